package suasion.optimize;

import java.io.Serializable;
import java.util.SplittableRandom;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.AbstractRandomGenerator;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.model.AgentBatch;
import suasion.model.Hashes;
import suasion.model.OpinionRange;
import suasion.model.OptionalColumn;

/**
 * One draw of what the agents may really be like. It depends on the key and each agent's id alone,
 * so every engine draws the same.
 *
 * <p>Where a fit has described its posterior, in the {@link OptionalColumn#DRAWS}, two errors of
 * the population move all the means together. Around its mean each resistance is beta distributed,
 * and so is the innate opinion given the resistance. An agent with an interval alone gets a normal
 * draw that has the interval's ends as its 5th and 95th percentiles.
 *
 * @param level in standard errors, that of the level of all resistances
 * @param stretch the same for their differences
 */
record AgentDraw(long key, double level, double stretch, OpinionRange range)
    implements Serializable {
  /** The 95th percentile of the standard normal distribution. */
  private static final double END = 1.6448536269514722;

  /** A deviation so small is drawn as none, since the beta distribution would lose its digits. */
  private static final double NEGLIGIBLE = 1e-6;

  static AgentDraw of(long seed, int number, OpinionRange range) {
    long key = Hashes.combine(seed, number);
    SplittableRandom shared = new SplittableRandom(key);
    return new AgentDraw(key, shared.nextGaussian(), shared.nextGaussian(), range);
  }

  static boolean hasInterval(Agents agents, int agent) {
    return !Double.isNaN(cell(agents, agent, OptionalColumn.RESISTANCE_LOW, Double.NaN))
        || !Double.isNaN(cell(agents, agent, OptionalColumn.RESISTANCE_HIGH, Double.NaN));
  }

  static double cell(Agents agents, int agent, OptionalColumn column, double ifEmpty) {
    double[] values = agents.optional(column);
    return values == null || Double.isNaN(values[agent]) ? ifEmpty : values[agent];
  }

  double resistance(Block block, int agent) {
    Agents agents = block.agents();
    double given = agents.initial()[agent];
    if (agents.inverseStrength()[agent] == 0 || !hasInterval(agents, agent)) {
      return given;
    }
    double low = cell(agents, agent, OptionalColumn.RESISTANCE_LOW, given);
    double high = cell(agents, agent, OptionalColumn.RESISTANCE_HIGH, given);
    double deviation = cell(agents, agent, OptionalColumn.DRAW_SD, Double.NaN);
    SplittableRandom random = new SplittableRandom(Hashes.combine(key, block.ids().key(agent)));
    double mean =
        given
            + level * cell(agents, agent, OptionalColumn.DRAW_SHIFT, 0)
            + stretch * cell(agents, agent, OptionalColumn.DRAW_STRETCH, 0);
    double drawn =
        Double.isNaN(deviation)
            ? (low + high + random.nextGaussian() / END * (high - low)) / 2
            : beta(random, mean, deviation);
    double least = low > 0 ? Math.min(low, AgentBatch.DEFAULT_LOWER) : AgentBatch.DEFAULT_LOWER;
    return Math.max(least, Math.min(1, drawn));
  }

  /** The innate opinion that goes with the agent's drawn resistance. */
  double opinion(Block block, int agent, double resistance) {
    Agents agents = block.agents();
    double moved =
        cell(agents, agent, OptionalColumn.DRAW_OPINION_SLOPE, 0)
            * (resistance - agents.initial()[agent]);
    double deviation = cell(agents, agent, OptionalColumn.DRAW_OPINION_SD, 0);
    if (moved == 0 && deviation == 0) {
      return agents.opinion()[agent];
    }
    SplittableRandom random = new SplittableRandom(Hashes.combine(~key, block.ids().key(agent)));
    double mean = (agents.opinion()[agent] + moved - range.low()) / range.width();
    return range.low() + range.width() * beta(random, mean, deviation / range.width());
  }

  /** From 0 to 1. Near an end, the deviation is at most the distance to it. */
  private static double beta(SplittableRandom random, double mean, double deviation) {
    double held = Math.min(deviation, 0.9 * Math.min(mean, 1 - mean));
    if (held < NEGLIGIBLE) {
      return Math.max(0, Math.min(1, mean));
    }
    double size = mean * (1 - mean) / (held * held) - 1;
    return new BetaDistribution(new Uniforms(random), mean * size, (1 - mean) * size).sample();
  }

  /** Lends the library a generator that is cheap to seed. */
  private static final class Uniforms extends AbstractRandomGenerator {
    private SplittableRandom random;

    Uniforms(SplittableRandom random) {
      this.random = random;
    }

    @Override
    public void setSeed(long seed) {
      random = new SplittableRandom(seed);
    }

    @Override
    public double nextDouble() {
      return random.nextDouble();
    }
  }
}
