package suasion.graph.placement;

import java.util.Arrays;
import suasion.graph.Votes;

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
    int[] line = Communities.line(level);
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
    float toStay = votes.of(own) * (load[own] > MOST_WORK * mean ? 0.5f : 1);
    int best =
        votes.winner(own, toStay, other -> other != own && load[other] + work <= MOST_WORK * mean);
    votes.clear();
    load[own] -= work;
    load[best] += work;
    block[node] = best;
  }
}
