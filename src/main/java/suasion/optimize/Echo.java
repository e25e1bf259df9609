package suasion.optimize;

import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.model.Block;
import suasion.model.Links;
import suasion.model.Sorting;

/**
 * How an agent's influence feeds back on itself. Along one coordinate the loss is a ratio of linear
 * functions, fixed by the gradient and by the chance ρ that a walk from the agent returns to it. So
 * opening an agent up pays more and more, and the gradient undersells agents not yet changed and
 * oversells those that are. Returns within two steps give a lower bound on ρ, in one sweep, and
 * with it a better measure than the gradient of what a whole change is worth.
 */
final class Echo {
  private static final Field RETURNS = new Field("echo", 1);
  private static final Field OPENNESS = new Field("openness", 1);

  private Echo() {}

  /** Estimates ρ at the current plan. */
  static void measure(Engine engine) {
    AgentRule openness = (now, i) -> (1 - now.resistance()[i]) * now.agents().inverseStrength()[i];
    engine.sweep(
        openness.into(OPENNESS),
        OPENNESS,
        (block, vectors, totals) -> {
          double[] echo = vectors.write(RETURNS);
          double[] t = vectors.exchanged();
          for (int i = block.from(); i < block.to(); i++) {
            echo[i] =
                block.agents().inverseStrength()[i]
                    * (block.symmetric() ? returns(block.listens(), t, i) : returns(block, t, i));
          }
        });
  }

  /** The slope of the loss from an agent's initial resistance to another, all else held. */
  static double chord(Aim aim, Standing now, int agent, double resistance) {
    double echo = now.read(RETURNS)[agent];
    double here = 1 - (1 - now.resistance()[agent]) * echo;
    return aim.gradient(now.opinions(), agent)
        * here
        * here
        / ((1 - (1 - now.initial(agent)) * echo) * (1 - (1 - resistance) * echo));
  }

  /** Σⱼ Wᵢⱼ² tⱼ, where a self-loop returns at once. */
  private static double returns(Links links, double[] openness, int agent) {
    double sum = 0;
    for (int entry = links.start()[agent]; entry < links.start()[agent + 1]; entry++) {
      int other = links.column()[entry];
      double weight = links.weight()[entry];
      sum += weight * (other == agent ? 1 : openness[other] * weight);
    }
    return sum;
  }

  /** Σⱼ Wᵢⱼ tⱼ Wⱼᵢ, found by merging the agent's row and column, which are both in id order. */
  private static double returns(Block block, double[] openness, int agent) {
    Links out = block.listens();
    Links in = block.heard();
    double sum = 0;
    int back = in.start()[agent];
    int end = in.start()[agent + 1];
    for (int entry = out.start()[agent]; entry < out.start()[agent + 1]; entry++) {
      int other = out.column()[entry];
      while (back < end
          && in.column()[back] != other
          && Sorting.compare(block.ids(), in.column()[back], other) < 0) {
        back++;
      }
      if (back < end && in.column()[back] == other) {
        sum += out.weight()[entry] * (other == agent ? 1 : openness[other] * in.weight()[back]);
        back++;
      }
    }
    return sum;
  }
}
