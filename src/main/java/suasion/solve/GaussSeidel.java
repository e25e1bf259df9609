package suasion.solve;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import suasion.block.Block;
import suasion.block.Links;
import suasion.engine.Field;
import suasion.engine.Totals;
import suasion.engine.Vectors;

/**
 * Preconditions BiCG on a directed graph. K keeps the entries by which an agent listens to earlier
 * agents of its own block, and all those within a short run of agents who listen to no later one.
 * Blocks line agents up so that the listened-to come first. One pass then solves any acyclic part,
 * and the small closed circles that otherwise converge slowest are solved exactly.
 *
 * <p>Lane 1 takes the transpose of K, so the lanes stay each other's shadows. It uses only a
 * block's own values, so it needs no exchange, and does not depend on the threads. Its steps follow
 * those of {@link Kernels}, whose letters it uses, and turn their directions and sums into those of
 * preconditioned BiCG.
 */
final class GaussSeidel {
  /**
   * The entries of K in the order of a pass, as a flat list that a loop runs through without
   * mispredicted branches. A block's part starts with where they end, and has room for two an
   * agent. Each is its row and column packed into one double, and its weight. A column that is not
   * before the row stands for the whole run from the row to that column.
   */
  private static final Field ENTRIES = new Field("preconditioner entries", 4);

  private static final Field WORK = new Field("preconditioner work", 2);

  /** A run is eliminated afresh each time, at a cost that grows as the cube of its length. */
  private static final int LONGEST_RUN = 12;

  private final Block block;
  private final double[] alpha;
  private final double[] inverse;
  private final double[] entries;
  private final double[] work;
  private final double[][] dense = new double[LONGEST_RUN][LONGEST_RUN];

  GaussSeidel(Block block, Vectors vectors) {
    this.block = block;
    this.alpha = vectors.get(SolverVectors.RESISTANCE);
    this.inverse = block.agents().inverseStrength();
    this.entries = vectors.get(ENTRIES);
    this.work = vectors.get(WORK);
  }

  /** Lists the entries of K, leaving out the lightest until they fit. They do not depend on α. */
  static void plan(Block block, Vectors vectors, Totals unused) {
    double[] entries = vectors.get(ENTRIES);
    double least = 0;
    while (block.to() > block.from() && !list(block, entries, least)) {
      least = Math.max(1.0 / 64, 1.5 * least);
    }
  }

  /** Lists those that have at least this share of their row, and returns whether they fit. */
  private static boolean list(Block block, double[] entries, double least) {
    Links links = block.listens();
    DoubleBuffer list =
        DoubleBuffer.wrap(entries, 4 * block.from() + 2, 4 * (block.to() - block.from()) - 2);
    for (int first = block.from(), end; first < block.to(); first = end) {
      end = runEnd(block, first);
      for (int i = first; i < end; i++) {
        for (int entry = seek(links, i, block.from()), last = seek(links, i, first);
            entry < last;
            entry++) {
          if (links.weight(entry) * block.agents().inverseStrength()[i] >= least
              && !put(list, i, links.column()[entry], links.weight(entry))) {
            return false;
          }
        }
      }
      boolean coupled = seek(links, first, first) < seek(links, first, end);
      if (coupled && !put(list, first, end - 1, 0)) {
        return false;
      }
    }
    entries[4 * block.from()] = list.position();
    return true;
  }

  private static boolean put(DoubleBuffer list, int row, int column, double weight) {
    boolean fits = list.hasRemaining();
    if (fits) {
      list.put(Double.longBitsToDouble((long) row << Integer.SIZE | column)).put(weight);
    }
    return fits;
  }

  /** The end of the shortest run from here whose agents listen to no later one, if it is short. */
  private static int runEnd(Block block, int first) {
    Links links = block.listens();
    int end = first + 1;
    for (int i = first; i < end && end - first <= LONGEST_RUN; i++) {
      int last = seek(links, i, block.to()) - 1;
      end = last < links.begin(i) ? end : Math.max(end, links.column()[last] + 1);
    }
    return end - first <= LONGEST_RUN ? end : first + 1;
  }

  /** After the step that made P = U + β P: makes it K⁻¹U + β P, and the cross sum ⟨U₁, K⁻¹U₀⟩. */
  void redirect(Vectors vectors, RightSides sides, Totals totals) {
    Opinions now = new Opinions(block, vectors, sides);
    double[] p = vectors.get(SolverVectors.DIRECTION);
    for (int i = block.from(); i < block.to(); i++) {
      work[2 * i] = now.laneResidual(i, 0);
      work[2 * i + 1] = now.laneResidual(i, 1);
    }
    forward();
    double cross = 0;
    for (int i = block.from(); i < block.to(); i++) {
      double gained = work[2 * i] - now.laneResidual(i, 0);
      cross += work[2 * i + 1] * Kernels.metric(alpha[i], t(i)) * gained;
      p[2 * i] += gained;
      p[2 * i + 1] -= work[2 * i + 1];
    }
    backward();
    for (int i = block.from(); i < block.to(); i++) {
      p[2 * i + 1] += work[2 * i + 1];
    }
    totals.add(SolverTotal.CROSS_U_U, cross);
  }

  /** After the step that made Q: makes the cross sum ⟨AP₁, K⁻¹AP₀⟩. */
  void measure(Vectors vectors, Totals totals) {
    double[] p = vectors.exchanged();
    double[] q = vectors.get(SolverVectors.PRODUCT);
    for (int i = block.from(); i < block.to(); i++) {
      work[2 * i] = p[2 * i] - t(i) * q[2 * i];
      work[2 * i + 1] = p[2 * i + 1] - t(i) * q[2 * i + 1];
    }
    forward();
    double cross = 0;
    for (int i = block.from(); i < block.to(); i++) {
      cross +=
          work[2 * i + 1]
              * Kernels.metric(alpha[i], t(i))
              * (work[2 * i] - (p[2 * i] - t(i) * q[2 * i]));
    }
    totals.add(SolverTotal.CROSS_AP_AP, cross);
  }

  private void forward() {
    for (int at = 4 * block.from() + 2, end = listEnd(); at < end; at += 2) {
      apply(at, 0);
    }
  }

  private void backward() {
    for (int at = listEnd() - 2; at > 4 * block.from(); at -= 2) {
      apply(at, 1);
    }
  }

  private int listEnd() {
    return block.to() > block.from() ? (int) entries[4 * block.from()] : 0;
  }

  private void apply(int at, int lane) {
    long packed = Double.doubleToRawLongBits(entries[at]);
    int row = (int) (packed >> Integer.SIZE);
    int column = (int) packed;
    if (column >= row) {
      solveRun(lane, row, column + 1 - row);
    } else {
      int target = lane == 0 ? row : column;
      work[2 * target + lane] +=
          t(target) * entries[at + 1] * work[2 * (row + column - target) + lane];
    }
  }

  private void solveRun(int lane, int first, int size) {
    Links links = lane == 0 ? block.listens() : block.listeners();
    for (int i = first; i < first + size; i++) {
      double[] row = dense[i - first];
      Arrays.fill(row, 0, size, 0);
      for (int entry = seek(links, i, first);
          entry < links.end(i) && links.column()[entry] < first + size;
          entry++) {
        row[links.column()[entry] - first] = -t(i) * links.weight(entry);
      }
      row[i - first] += 1;
    }
    eliminate(lane, first, size);
  }

  /** Gaussian elimination. Every pivot is at least its agent's α, but for rounding. */
  private void eliminate(int lane, int first, int size) {
    int at = 2 * first + lane;
    for (int k = 0; k < size; k++) {
      dense[k][k] = Math.max(alpha[first + k], dense[k][k]);
      for (int i = k + 1; i < size; i++) {
        double factor = dense[i][k] / dense[k][k];
        for (int j = k + 1; j < size && factor != 0; j++) {
          dense[i][j] -= factor * dense[k][j];
        }
        work[at + 2 * i] -= factor * work[at + 2 * k];
      }
    }
    for (int k = size - 1; k >= 0; k--) {
      for (int j = k + 1; j < size; j++) {
        work[at + 2 * k] -= dense[k][j] * work[at + 2 * j];
      }
      work[at + 2 * k] /= dense[k][k];
    }
  }

  private double t(int agent) {
    return (1 - alpha[agent]) * inverse[agent];
  }

  /** The first entry of a row whose column is not before this one. */
  private static int seek(Links links, int row, int column) {
    int found = Arrays.binarySearch(links.column(), links.begin(row), links.end(row), column);
    return found < 0 ? -found - 1 : found;
  }
}
