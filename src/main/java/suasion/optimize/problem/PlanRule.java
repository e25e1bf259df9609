package suasion.optimize.problem;

import java.io.Serializable;

/** A number for each variable or each agent, worked out from the current plan and its solution. */
@FunctionalInterface
public interface PlanRule extends Serializable {
  double of(PlanView now, int index);
}
