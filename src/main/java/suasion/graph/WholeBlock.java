package suasion.graph;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * Lays out a draft of the whole graph as one block, which has no ghosts.
 *
 * <p>The draft holds each edge once. Its rows are first put in the block's order, and the draft is
 * let go. Each segment then grows to its full length, and last every entry is copied into the row
 * of its other end. So nothing is ever held beside the matrix but a few segments.
 */
public final class WholeBlock {
  /**
   * The entries at which a segment is cut in process: so few that no collector minds its arrays.
   */
  public static final int SEGMENT_ENTRIES = 1 << 19;

  private final GraphRules rules;
  private final Degrees degrees;
  private final Workers workers;

  /** The draft's number of each agent, in the block's order. */
  private final int[] agents;

  private final int[] columnOf;

  private WholeBlock(Draft draft, Degrees degrees, Workers workers) {
    this.rules = draft.rules();
    this.degrees = degrees;
    this.workers = workers;
    this.agents = order(draft, degrees, workers);
    this.columnOf = new int[draft.ids().size()];
    for (int column = 0; column < agents.length; column++) {
      columnOf[agents[column]] = column;
    }
  }

  /** Empties the draft of its edges, so that they are freed whoever still holds it. */
  public static BuiltBlock of(Draft draft, long segmentEntries, Workers workers) {
    Census census = new Census().merge(draft.census());
    WholeBlock whole = new WholeBlock(draft, Degrees.of(draft, census, workers), workers);
    Members members = Members.of(draft, whole.degrees, whole.agents, workers);
    List<Links> halves = whole.reorder(draft.pairs(), whole.cuts(members.degree(), segmentEntries));
    Collections.fill(draft.pairs().chunks(), Links.NONE);
    SegmentRows listens = new SegmentRows(halves);
    SegmentRows listeners = whole.rules.directed() ? new SegmentRows(halves) : listens;
    workers.run(
        halves.size(),
        s -> {
          Links half = halves.set(s, Links.NONE);
          listens.grow(s, half, false, row -> whole.degrees.entries(whole.agents[row], false));
          if (whole.rules.directed()) {
            listeners.grow(s, half, true, row -> whole.degrees.entries(whole.agents[row], true));
          }
        });
    listens.mirrorInto(listeners, workers);
    if (whole.rules.directed()) {
      listeners.mirrorInto(listens, workers);
      listens.sortRows(workers);
      listeners.sortRows(workers);
    }
    return BuiltBlock.finish(
        members,
        members.values().ids(),
        listens.segments(),
        listeners.segments(),
        Routing.alone(members.size()),
        whole.rules,
        census,
        workers);
  }

  private static int[] order(Draft draft, Degrees degrees, Workers workers) {
    int[] byId = draft.members().stream().toArray();
    int[] stretches =
        byId.length < Ordering.FEWEST
            ? new int[byId.length]
            : ArrayOps.gather(Stretches.of(draft.pairs(), degrees.neighbours(), workers), byId);
    long heard =
        draft.rules().directed() ? Arrays.stream(degrees.speakers()).asLongStream().sum() : 0;
    if (!draft.rules().directed() || heard > Integer.MAX_VALUE - 8) {
      return ArrayOps.gather(
          byId,
          Ordering.byStretchAndDegree(stretches, ArrayOps.gather(degrees.neighbours(), byId)));
    }
    Links speakers =
        Links.collect(
            draft.ids().size(),
            false,
            into ->
                draft
                    .pairs()
                    .forEach(
                        (agent, other, out, in) -> {
                          if (out > 0) {
                            into.add(agent, other, 1);
                          }
                          if (in > 0 && other != agent) {
                            into.add(other, agent, 1);
                          }
                        }));
    int[] place = FlowOrder.places(speakers.start(), entry -> speakers.column()[entry]);
    return ArrayOps.gather(byId, Ordering.byStretch(stretches, i -> place[byId[i]]));
  }

  /** Where each segment begins; then where the last one ends. */
  private int[] cuts(int[] degree, long segmentEntries) {
    IntStream.Builder cuts = IntStream.builder().add(0);
    long entries = 0;
    for (int row = 0; row < degree.length; row++) {
      if (row % SegmentRows.TILE == 0 && entries >= segmentEntries) {
        cuts.add(row);
        entries = 0;
      }
      entries += degree[row];
    }
    return cuts.add(degree.length).build().toArray();
  }

  private List<Links> reorder(PairRows pairs, int[] cuts) {
    return workers.map(cuts.length - 1, s -> reorder(pairs, cuts[s], cuts[s + 1]));
  }

  /** Some rows of the draft, whose keys now name columns. A lone self-loop is dropped. */
  private Links reorder(PairRows pairs, int from, int to) {
    int[] start = new int[to - from + 1];
    int[] source = new int[to - from];
    boolean weighted = false;
    for (int row = 0; row < source.length; row++) {
      int agent = agents[from + row];
      Links chunk = pairs.chunkOf(agent);
      source[row] =
          chunk.begin(agent) + (degrees.loops(agent) > 0 && !degrees.listens(agent) ? 1 : 0);
      start[row + 1] = Math.addExact(start[row], chunk.end(agent) - source[row]);
      weighted |= chunk.weights().length > 0;
    }
    int[] keys = new int[start[source.length]];
    double[] weights = new double[weighted ? keys.length : 0];
    for (int row = 0; row < source.length; row++) {
      Links chunk = pairs.chunkOf(agents[from + row]);
      for (int entry = start[row], at = source[row]; entry < start[row + 1]; entry++, at++) {
        keys[entry] = chunk.column()[at];
        if (weighted) {
          weights[entry] = chunk.weight(at);
        }
      }
    }
    // In a loop of its own, in which the cache misses overlap.
    for (int entry = 0; entry < keys.length; entry++) {
      keys[entry] = columnOf[PairRows.other(keys[entry])] << 1 | (keys[entry] & 1);
    }
    return new Links(from, start, keys, Links.unlessAllOne(weights));
  }
}
