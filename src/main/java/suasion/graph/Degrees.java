package suasion.graph;

import java.util.BitSet;
import java.util.List;
import suasion.block.Links;
import suasion.graph.Census.Count;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * What the edges of a draft add up to for each of its members.
 *
 * @param neighbours the other agents that it has an edge with
 * @param speakers those of them that it listens to; the same array if undirected
 * @param listeners those of them that listen to it; likewise
 * @param looped whether it has a self-loop
 * @param strength the total weight that it listens to. Stored fingerprints depend on its last bit,
 *     so it is summed in the order of ids
 */
public record Degrees(
    int[] neighbours, int[] speakers, int[] listeners, BitSet looped, double[] strength) {
  /** The members and their edges join the census. */
  public static Degrees of(Draft draft, Census census, Workers workers) {
    int size = draft.ids().size();
    PairRows pairs = draft.pairs();
    int[] neighbours = new int[size];
    Degrees degrees =
        new Degrees(
            neighbours,
            pairs.directed() ? new int[size] : neighbours,
            pairs.directed() ? new int[size] : neighbours,
            new BitSet(),
            new double[size]);
    // The two sums each wait for memory, so they go on two threads.
    List<Census> counted =
        workers.map(
            2 + (draft.rules().fingerprinted() ? pairs.chunks().size() : 0),
            task ->
                switch (task) {
                  case 0 -> degrees.count(draft);
                  case 1 -> degrees.weigh(pairs);
                  default -> fingerprint(draft, pairs.chunks().get(task - 2));
                });
    counted.forEach(census::merge);
    for (int agent = 0, end = pairs.isWeighted() ? 0 : size; agent < end; agent++) {
      degrees.strength[agent] = degrees.speakers[agent] + degrees.loops(agent);
    }
    return degrees;
  }

  /**
   * Whether it listens to another. A self-loop alone would only slow the solves, and is left out.
   */
  boolean listens(int agent) {
    return speakers[agent] > 0;
  }

  int loops(int agent) {
    return looped.get(agent) ? 1 : 0;
  }

  /** The entries of its row of W, and of the transpose. */
  int entries(int agent, boolean transposed) {
    return (transposed ? listeners : speakers)[agent] + (listens(agent) ? loops(agent) : 0);
  }

  private Census weigh(PairRows pairs) {
    for (Links chunk : pairs.isWeighted() ? pairs.chunks() : List.<Links>of()) {
      weigh(chunk, pairs.directed());
    }
    return new Census();
  }

  private void weigh(Links chunk, boolean directed) {
    int[] agents = PairRows.agents(chunk);
    int[] keys = chunk.column();
    for (int entry = 0; entry < keys.length; entry++) {
      int other = PairRows.other(keys[entry]);
      strength[PairRows.otherListens(keys[entry]) ? other : agents[entry]] += chunk.weight(entry);
      if (!directed && other != agents[entry]) {
        strength[other] += chunk.weight(entry);
      }
    }
  }

  private void count(Links chunk, boolean directed) {
    int[] agents = PairRows.agents(chunk);
    int[] keys = chunk.column();
    for (int entry = 0; entry < keys.length; entry++) {
      int agent = agents[entry];
      int other = PairRows.other(keys[entry]);
      if (agent == other) {
        looped.set(agent);
        continue;
      }
      boolean reversed = PairRows.otherListens(keys[entry]);
      speakers[reversed ? other : agent]++;
      listeners[reversed ? agent : other]++;
      // The second direction of a pair follows the first.
      if (directed
          && (entry == 0
              || agents[entry - 1] != agent
              || PairRows.other(keys[entry - 1]) != other)) {
        neighbours[agent]++;
        neighbours[other]++;
      }
    }
  }

  private Census count(Draft draft) {
    draft.pairs().chunks().forEach(chunk -> count(chunk, draft.rules().directed()));
    Census census = new Census();
    BitSet members = draft.members();
    for (int agent = members.nextSetBit(0); agent >= 0; agent = members.nextSetBit(agent + 1)) {
      census.addAgent(neighbours[agent]);
      census.add(Count.EDGES, draft.pairs().edges(agent));
      census.add(Count.AGENTS_LISTENING_TO_NOBODY, listens(agent) ? 0 : 1);
      if (draft.rows()[agent] < 0) {
        census.addExample(Count.AGENTS_WITHOUT_ROW, draft.ids().text(agent));
      }
    }
    return census;
  }

  private static Census fingerprint(Draft draft, Links chunk) {
    Census census = new Census();
    Ids ids = draft.ids();
    draft
        .pairs()
        .forEach(
            chunk,
            (agent, other, out, in) -> {
              if (draft.members().get(agent)) {
                long ends = Hashes.combine(ids.key(agent), ids.key(other));
                census.checks.add(
                    Census.Check.FINGERPRINT,
                    Hashes.combineBits(Hashes.combineBits(ends, out), in));
              }
            });
    return census;
  }
}
