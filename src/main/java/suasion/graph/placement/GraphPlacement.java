package suasion.graph.placement;

import java.util.Optional;
import org.apache.commons.lang3.math.NumberUtils;
import suasion.graph.Ordering;
import suasion.graph.placement.Level.Labelled;
import suasion.graph.placement.Level.Size;
import suasion.graph.placement.Refinement.Flows;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Keeps neighbours together, in three steps. {@link LabelPropagation} finds clusters, which are
 * contracted until one task can hold them all. {@link CoarseCut} places those. {@link Refinement}
 * then moves single agents. Each step is a few exchanges of one number for each ghost.
 *
 * @param mayGiveUp whether it leaves a graph without structure to the hash
 */
public record GraphPlacement(boolean mayGiveUp) {
  private static final int CLUSTERING_ROUNDS = 3;

  private static final int MOST_LEVELS = 8;

  // What the one task of the coarsest level is given.
  private static final long MOST_COARSE_NODES = 1 << 18;
  private static final long MOST_COARSE_ENTRIES = 1 << 21;

  /** Clusters that hold less of the edges than this are no more than chance would make. */
  private static final double LEAST_INSIDE = 0.05;

  /** Moving the rows must save at least this share of a sweep, by a rough measure of its cost. */
  private static final double LEAST_SAVING = 0.07;

  /** Names must fit 31 bits, with room for blocks that the hash fills above the mean. */
  private static final long MOST_AGENTS = 1_500_000_000;

  /**
   * For each draft, the cell of every agent that it names, ghosts included; or nothing, if the
   * agents should stay where the hash put them. A <i>cell</i> is a stretch of a block's agents that
   * lie together in memory, and its number is {@code stretch · blocks + block}. The answer depends
   * on the graph and the number of blocks alone.
   *
   * @param drafts one in each part, cached
   * @param scope takes every cache and shuffle that the answer rests on
   */
  public Optional<Parts<int[]>> place(Parts<RankedDraft> drafts, Scope scope) {
    Parts<Level> agents =
        drafts.pair(scope.cache(drafts.map(RankedDraft::work), "suasion work"), RankedDraft::level);
    Size size = Size.of(agents);
    double cellWork = Ordering.STRETCH * size.work() / size.nodes();
    Optional<Parts<int[]>> cells =
        size.nodes() == 0 || size.nodes() > MOST_AGENTS
            ? Optional.empty()
            : cellsOf(agents, size, cellWork, 0, scope);
    return cells.flatMap(found -> refine(drafts, agents, found, size, scope));
  }

  /** The cells of a level's members, or nothing if the graph does not contract. */
  private Optional<Parts<int[]>> cellsOf(
      Parts<Level> level, Size size, double cellWork, int depth, Scope scope) {
    Parts<Labelled> labelled = level.map(share -> new Labelled(share, share.names()));
    int blocks = size.blocks();
    if (size.nodes() <= MOST_COARSE_NODES && (depth > 0 || size.entries() <= MOST_COARSE_ENTRIES)) {
      int mostTies =
          size.entries() <= MOST_COARSE_ENTRIES
              ? Integer.MAX_VALUE
              : (int) (MOST_COARSE_ENTRIES / size.nodes());
      Coarsening whole = new Coarsening(labelled, 1, mostTies, scope);
      return Optional.of(
          whole.expand(whole.level().map(all -> CoarseCut.cells(all, blocks, cellWork))));
    }
    if (depth == MOST_LEVELS) {
      return Optional.empty();
    }
    for (int round = 0; round < CLUSTERING_ROUNDS; round++) {
      labelled =
          Level.exchange(
              level,
              labelled.map(share -> LabelPropagation.round(share.level(), share.labels(), size)),
              scope);
    }
    labelled =
        level.pair(scope.cache(labelled.map(Labelled::labels), "suasion labels"), Labelled::new);
    Coarsening clusters = new Coarsening(labelled, blocks, Integer.MAX_VALUE, scope);
    Size contracted = Size.of(clusters.level());
    if (mayGiveUp && contracted.ties() > (1 - LEAST_INSIDE) * size.volume()) {
      return Optional.empty();
    }
    return cellsOf(clusters.level(), contracted, cellWork, depth + 1, scope).map(clusters::expand);
  }

  /** The cells of all the drafts' agents, or nothing if the hash would do as well. */
  private Optional<Parts<int[]>> refine(
      Parts<RankedDraft> drafts, Parts<Level> agents, Parts<int[]> start, Size size, Scope scope) {
    Parts<Labelled> before = Level.exchange(agents, start, scope);
    Parts<Refinement> wishes = scope.cache(drafts.pair(before, Refinement::wish), "suasion wishes");
    Flows flows = wishes.reduce(Refinement::flows, Flows::plus);
    if (mayGiveUp && !beatsTheHash(flows, size)) {
      return Optional.empty();
    }
    double[] chances = flows.chances(size.blockWork());
    Parts<int[]> cells = agents.pair(wishes, (share, wished) -> wished.grant(share, chances));
    return Optional.of(Level.exchange(agents, cells, scope).map(Labelled::labels));
  }

  /** A sweep waits for the fullest block, and an entry that crosses costs about twice. */
  private static boolean beatsTheHash(Flows flows, Size size) {
    double fullest = NumberUtils.max(flows.load());
    double crossing = (double) flows.crossing() / Math.max(1, flows.entries());
    double hashCrossing = flows.entries() == 0 ? 0 : 1 - 1.0 / size.blocks();
    return fullest * (1 + crossing) < (1 - LEAST_SAVING) * size.mostWork() * (1 + hashCrossing);
  }
}
