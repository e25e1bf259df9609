package suasion.graph;

import java.io.Serializable;
import suasion.options.GraphOptions;
import suasion.options.Options;

/**
 * How rows become a graph.
 *
 * @param reversed whether the target listens to the source
 * @param sumRepeats whether a repeated edge weighs the sum of its rows, or else the largest
 * @param fingerprinted whether the census is to have the sums that a checkpoint is matched by
 * @param defaultOpinion for an agent who has no row
 * @param defaultResistance likewise
 */
public record GraphRules(
    boolean directed,
    boolean reversed,
    boolean sumRepeats,
    boolean keepLoops,
    boolean fingerprinted,
    double defaultOpinion,
    double defaultResistance)
    implements Serializable {

  /** Stands in for a missing value, where the run is then refused or never solves. */
  private static final double PLACEHOLDER = 0.5;

  public static GraphRules of(Options options, boolean weighted) {
    return new GraphRules(
        GraphOptions.directed(options),
        options.get(GraphOptions.REVERSE),
        options.get(GraphOptions.DUPLICATES) == GraphOptions.Duplicates.SUM,
        options
            .find(GraphOptions.SELF_LOOPS)
            .map(GraphOptions.SelfLoops.KEEP::equals)
            .orElse(weighted),
        !options.get(GraphOptions.NO_FINGERPRINT),
        options.find(GraphOptions.DEFAULT_OPINION).orElse(PLACEHOLDER),
        options.find(GraphOptions.DEFAULT_RESISTANCE).orElse(PLACEHOLDER));
  }

  /** The rules for rows that come from a graph to which these have been applied. */
  public GraphRules applied() {
    return new GraphRules(directed, false, false, true, false, PLACEHOLDER, PLACEHOLDER);
  }
}
