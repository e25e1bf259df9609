package suasion.optimize.objective;

import java.util.List;
import suasion.engine.Loan;
import suasion.engine.Totals;
import suasion.model.Goal;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.solve.GatheredGraph;

/** The sum of the two, which Musco, Musco and Tsourakakis proposed. */
public record PolarizationDisagreement(Polarization first, Disagreement second)
    implements Objective {
  public PolarizationDisagreement(double centre) {
    this(new Polarization(centre), new Disagreement(centre));
  }

  @Override
  public Curvature curvature() {
    return Curvature.QUADRATIC;
  }

  @Override
  public void measure(PlanView now, double opinionError, Totals totals) {
    first.measure(now, opinionError, totals);
    second.measure(now, opinionError, totals);
  }

  @Override
  public Measurement measurement(Problem problem, Totals totals, double opinionError) {
    Measurement one = first.measurement(problem, totals, opinionError);
    Measurement other = second.measurement(problem, totals, opinionError);
    return new Measurement(one.value() + other.value(), one.error() + other.error());
  }

  @Override
  public double value(GatheredGraph graph, double[] audience, double[] z, double opinionError) {
    return first.value(graph, audience, z, opinionError)
        + second.value(graph, audience, z, opinionError);
  }

  @Override
  public List<Objective> terms() {
    return List.of(first, second);
  }

  @Override
  public LossScale scale(Problem problem, Goal goal) {
    return new LossScale(
        1 / (1 / first.scale(problem, goal).factor() + 1 / second.scale(problem, goal).factor()),
        0);
  }

  @Override
  public PlanRule slope(Problem problem, Loan loan) {
    PlanRule one = first.slope(problem, loan);
    PlanRule other = second.slope(problem, loan);
    return (now, i) -> one.of(now, i) + other.of(now, i);
  }

  @Override
  public double edgeShare() {
    return 1;
  }

  @Override
  public double ownRemainder(PlanView now, int agent, double shift) {
    return first.ownRemainder(now, agent, shift) + second.ownRemainder(now, agent, shift);
  }

  @Override
  public double listenerBend(PlanView now, int agent, double t) {
    return first.listenerBend(now, agent, t) + second.listenerBend(now, agent, t);
  }
}
