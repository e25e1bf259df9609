package suasion.graph.placement;

import java.util.Arrays;
import suasion.model.ArrayOps;
import suasion.model.Sorting;

/**
 * Places the nodes of the coarsest level, which one task holds whole. It lines them up by
 * community, cuts the line into blocks of equal work, and then moves nodes to the blocks that they
 * are most tied to, while there is room.
 *
 * @param block of each node
 * @param load the work in each block, of which {@code mean} is an even share
 */
record CoarseCut(Level level, int[] block, double[] load, double mean) {
  private static final int PASSES = 4;
  private static final double MOST_WORK = 1.02;

  /** The cell of each node, where a cell holds about so much work. */
  static int[] cells(Level level, int blocks, double cellWork) {
    double mean = Arrays.stream(level.work()).sum() / blocks;
    CoarseCut cut = new CoarseCut(level, new int[level.members().length], new double[blocks], mean);
    int[] line = line(level);
    cut.cutEvenly(line);
    Votes votes = new Votes();
    for (int pass = 0; pass < PASSES; pass++) {
      for (int node = 0; node < line.length; node++) {
        cut.improve(node, votes);
      }
    }
    int[] cells = new int[line.length];
    double[] filled = new double[blocks];
    for (int node : line) {
      int own = cut.block[node];
      cells[node] = ((int) (filled[own] / cellWork)) * blocks + own;
      filled[own] += level.work()[node];
    }
    return cells;
  }

  private static int[] line(Level level) {
    long[] keys =
        ArrayOps.longs(
            level.members().length, node -> Long.MAX_VALUE - (long) level.volume()[node]);
    int[] byVolume = Sorting.sort(keys);
    int[] rank = Sorting.invert(byVolume);
    int[] start = new int[keys.length + 1];
    int[] other = new int[level.other().length];
    float[] ties = new float[other.length];
    for (int i = 0, end = 0; i < keys.length; i++) {
      for (int entry = level.start()[byVolume[i]];
          entry < level.start()[byVolume[i] + 1];
          entry++) {
        other[end] = rank[level.other()[entry]];
        ties[end++] = level.tie(entry);
      }
      start[i + 1] = end;
    }
    int[] place = Communities.places(start, other, ties, ArrayOps.gather(level.volume(), byVolume));
    return ArrayOps.gather(byVolume, Sorting.invert(place));
  }

  private void cutEvenly(int[] line) {
    double passed = 0;
    for (int node : line) {
      double work = level.work()[node];
      block[node] = (int) Math.min(load.length - 1, (passed + work / 2) / mean);
      load[block[node]] += work;
      passed += work;
    }
  }

  /** A node leaves an overfull block even at a loss. */
  private void improve(int node, Votes votes) {
    for (int entry = level.start()[node]; entry < level.start()[node + 1]; entry++) {
      votes.add(block[level.other()[entry]], level.tie(entry));
    }
    int own = block[node];
    double work = level.work()[node];
    int best = own;
    float most = votes.of(own) * (load[own] > MOST_WORK * mean ? 0.5f : 1);
    for (int i = 0; i < votes.count(); i++) {
      int other = votes.candidate(i);
      if (other != own && votes.sum(i) > most && load[other] + work <= MOST_WORK * mean) {
        best = other;
        most = votes.sum(i);
      }
    }
    votes.clear();
    load[own] -= work;
    load[best] += work;
    block[node] = best;
  }
}
