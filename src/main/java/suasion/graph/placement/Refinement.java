package suasion.graph.placement;

import java.io.Serializable;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import suasion.graph.Votes;
import suasion.model.ArrayOps;
import suasion.model.Hashes;

/**
 * One round of moving single agents to where most of their neighbours are. Each block works out its
 * members' wishes; the driver adds them up, and grants each block the share of its applicants that
 * it has room for, as in Martella et al.'s Spinner.
 *
 * @param cells of every node, before the round
 * @param wishes for each member, the cell that it would rather be in
 */
record Refinement(int[] cells, int[] wishes, Flows flows) implements Serializable {
  private static final double MOST_WORK = 1.03;

  /** If all moved at once, neighbours would only swap places. */
  private static final double MOST_GRANTED = 0.8;

  /** The share of those who wish to leave a block that it can count on leaving. */
  private static final double EXPECTED_LEAVERS = 0.5;

  /**
   * For each block, the work that it has, and that would come and go. Of the entries that no hub
   * delegates, how many there are and how many cross between blocks.
   */
  record Flows(double[] load, double[] coming, double[] going, long entries, long crossing)
      implements Serializable {
    Flows plus(Flows other) {
      return new Flows(
          MathArrays.ebeAdd(load, other.load),
          MathArrays.ebeAdd(coming, other.coming),
          MathArrays.ebeAdd(going, other.going),
          entries + other.entries,
          crossing + other.crossing);
    }

    /** For each block, the chance that an applicant is let in. */
    double[] chances(double meanLoad) {
      IntToDoubleFunction room =
          block -> MOST_WORK * meanLoad - load[block] + EXPECTED_LEAVERS * going[block];
      return ArrayOps.doubles(
          load.length,
          block -> Math.min(MOST_GRANTED, room.applyAsDouble(block) / Math.max(1, coming[block])));
    }
  }

  static Refinement wish(RankedDraft ranked, Level.Labelled share) {
    Level level = share.level();
    int[] cells = share.labels();
    int blocks = ranked.draft().share().blocks();
    double[] load = new double[blocks];
    double[] coming = new double[blocks];
    double[] going = new double[blocks];
    Votes forBlocks = new Votes();
    Votes forCells = new Votes();
    int[] wishes = new int[level.members().length];
    long entries = 0;
    long crossing = 0;
    for (int i = 0; i < wishes.length; i++) {
      int agent = level.members()[i];
      int own = cells[agent] % blocks;
      for (int entry = level.start()[agent]; entry < level.start()[agent + 1]; entry++) {
        int other = level.other()[entry];
        if (other != agent && !ranked.delegates(agent, other) && !ranked.delegates(other, agent)) {
          forCells.add(cells[other], 1);
        }
      }
      for (int k = 0; k < forCells.count(); k++) {
        int cell = forCells.candidate(k);
        forBlocks.add(cell % blocks, forCells.sum(k));
        entries += (long) forCells.sum(k);
        crossing += cell % blocks == own ? 0 : (long) forCells.sum(k);
      }
      int block = forBlocks.winner(own, forBlocks.of(own), any -> true);
      float toStay = block == own ? forCells.of(cells[agent]) : 0;
      wishes[i] = forCells.winner(cells[agent], toStay, cell -> cell % blocks == block);
      load[own] += level.work()[i];
      if (block != own) {
        coming[block] += level.work()[i];
        going[own] += level.work()[i];
      }
      forCells.clear();
      forBlocks.clear();
    }
    return new Refinement(cells, wishes, new Flows(load, coming, going, entries, crossing));
  }

  /** The cells after the round. Those of ghosts are as they were. */
  int[] grant(Level level, double[] chances) {
    int blocks = chances.length;
    int[] next = cells.clone();
    for (int i = 0; i < wishes.length; i++) {
      int agent = level.members()[i];
      int block = wishes[i] % blocks;
      double draw = Hashes.fraction(Hashes.combine(0, level.names()[agent]));
      if (draw < (block == cells[agent] % blocks ? MOST_GRANTED : chances[block])) {
        next[agent] = wishes[i];
      }
    }
    return next;
  }
}
