package suasion.graph.placement;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
  record Flows(float[] load, float[] coming, float[] going, long entries, long crossing)
      implements Serializable {
    static Flows sum(List<Flows> parts) {
      int blocks = parts.size();
      Flows all =
          new Flows(
              new float[blocks],
              new float[blocks],
              new float[blocks],
              parts.stream().mapToLong(Flows::entries).sum(),
              parts.stream().mapToLong(Flows::crossing).sum());
      for (Flows part : parts) {
        for (int block = 0; block < blocks; block++) {
          all.load[block] += part.load[block];
          all.coming[block] += part.coming[block];
          all.going[block] += part.going[block];
        }
      }
      return all;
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
    float[] load = new float[blocks];
    float[] coming = new float[blocks];
    float[] going = new float[blocks];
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
      int block = forBlocks.winner(own);
      wishes[i] = bestCell(forCells, cells[agent], block, blocks);
      load[own] += (float) level.work()[i];
      if (block != own) {
        coming[block] += (float) level.work()[i];
        going[own] += (float) level.work()[i];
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

  private static int bestCell(Votes votes, int current, int block, int blocks) {
    int best = current;
    float most = current % blocks == block ? votes.of(current) : 0;
    for (int k = 0; k < votes.count(); k++) {
      int cell = votes.candidate(k);
      if (votes.sum(k) > most && cell % blocks == block) {
        best = cell;
        most = votes.sum(k);
      }
    }
    return best;
  }
}
