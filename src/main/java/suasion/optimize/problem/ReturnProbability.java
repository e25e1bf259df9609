package suasion.optimize.problem;

import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.engine.Step;

/**
 * The chance ρ that a walk from an agent returns to it, which says how its influence feeds back on
 * itself. Because of that feedback, opening an agent up pays more and more: the gradient undersells
 * agents not yet changed, and oversells those that are. One sweep finds the returns within two
 * steps, which give a better measure than the gradient of what a whole change is worth.
 */
public final class ReturnProbability {
  private static final Field RETURNS = new Field("returns", 1);
  private static final Field OPENNESS = Field.message("openness", Weighting.MUTUAL);

  private ReturnProbability() {}

  /** Estimates ρ at the current plan. */
  public static void measure(Problem problem) {
    mutualSums(problem, (now, i) -> now.opinions().openness(i), RETURNS, true);
  }

  /**
   * One sweep for Σⱼ WᵢⱼWⱼᵢ xⱼ / dᵢ.
   *
   * @param loops whether a self-loop returns at once, or is left out
   */
  static void mutualSums(Problem problem, PlanRule x, Field into, boolean loops) {
    double self = loops ? 1 : 0;
    Step sum =
        (block, vectors, totals) -> {
          double[] chance = vectors.get(into);
          double[] t = vectors.exchanged();
          for (int i = block.from(); i < block.to(); i++) {
            chance[i] = block.agents().inverseStrength()[i] * returns(block, t, i, self);
          }
        };
    problem.engine().sweep(problem.writing(OPENNESS, x), OPENNESS, sum);
  }

  /**
   * The <i>chord</i>: the loss's slope from a variable's initial value to another, all else held.
   */
  public static double chord(PlanView now, int variable, double value) {
    double here = escape(now, variable, now.value(variable));
    return now.gradient(variable)
        * here
        * here
        / (escape(now, variable, now.initial(variable)) * escape(now, variable, value));
  }

  /** The chance that a walk from a variable's agent never returns, were the variable set so. */
  static double escape(PlanView now, int variable, double value) {
    return 1 - (1 - now.resistance(variable, value)) * now.get(RETURNS)[now.agent(variable)];
  }

  /** The chance that a walk from an agent never returns, at the current plan. */
  public static double escape(PlanView now, int agent) {
    return 1 - (1 - now.opinions().resistance(agent)) * now.get(RETURNS)[agent];
  }

  /** Σⱼ Wᵢⱼ tⱼ Wⱼᵢ, by merging the agent's row and column, which are the same or both sorted. */
  private static double returns(Block block, double[] openness, int agent, double self) {
    Links out = block.listens();
    Links in = block.listeners();
    double sum = 0;
    int back = in.begin(agent);
    int end = in.end(agent);
    for (int entry = out.begin(agent); entry < out.end(agent); entry++) {
      int other = out.column()[entry];
      while (back < end && in.column()[back] < other) {
        back++;
      }
      if (back < end && in.column()[back] == other) {
        sum += out.weight(entry) * (other == agent ? self : openness[other] * in.weight(back));
        back++;
      }
    }
    return sum;
  }
}
