package suasion.solve;

import java.util.Arrays;
import java.util.Optional;
import suasion.engine.Totals;

/**
 * Chooses each move of one solve. It uses BiCG, in its symmetric form where it can. When that
 * breaks down, explodes or stops gaining, it runs the dynamics for a while and restarts; after
 * several such failures without progress it stays with the dynamics, which always converge.
 */
final class MovePolicy {
  private static final int FAILURES = 4;
  private static final int PATIENCE = 200;
  private static final double EXPLOSION = 1e10;
  private static final double PROGRESS = 1e-2;

  /** A pinned agent's error, relative to the others', at which it is worth a sweep. */
  private static final double PINNED_SHARE = 1e-4;

  private final boolean symmetric;
  private final double[] best = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
  private double errorAtFailure = Double.POSITIVE_INFINITY;
  private final double[] bestError = best.clone();
  private int sinceBest;
  private int failures;
  private long dynamicsLeft;

  MovePolicy(boolean symmetric) {
    this.symmetric = symmetric;
  }

  /** The move after a sweep with these sums, whose direction the previous move made. */
  Move next(Totals sums, Move previous) {
    double error =
        Math.max(sums.max(SolverTotal.OPINION_ERROR), sums.max(SolverTotal.ADJOINT_ERROR));
    track(sums);
    if (dynamicsLeft == 0
        && sums.max(SolverTotal.PINNED_ERROR) > PINNED_SHARE * error
        && previous.length0() != 1) {
      dynamicsLeft = 1;
    }
    if (dynamicsLeft == 0) {
      Optional<Move> move =
          symmetric
              ? Optional.of(Move.conjugateGradient(sums))
              : Move.biconjugateGradient(sums).filter(this::tame);
      if (move.isPresent() && sinceBest < PATIENCE) {
        return move.get();
      }
      fail(error);
    }
    if (!previous.forgets()) {
      return new Move(0, 0, 0, 0, sums.sum(SolverTotal.U_U), sums.sum(SolverTotal.U_U, 1));
    }
    dynamicsLeft--;
    return Move.dynamics(sums, symmetric);
  }

  /** Whether even the dynamics have stopped gaining, which only rounding can cause. */
  boolean stalled() {
    return failures >= FAILURES && sinceBest >= PATIENCE;
  }

  /** Stays with the dynamics from now on. */
  void giveUp() {
    failures = FAILURES;
    fail(Double.POSITIVE_INFINITY);
  }

  boolean hasGivenUp() {
    return failures >= FAILURES;
  }

  /** Whether BiCG has failed at least once. */
  boolean struggling() {
    return failures > 0;
  }

  private void track(Totals sums) {
    sinceBest++;
    for (int lane = 0; lane < 2; lane++) {
      if (sums.sum(SolverTotal.U_U, lane) < best[lane]) {
        best[lane] = sums.sum(SolverTotal.U_U, lane);
        sinceBest = 0;
      }
      // Agents of tiny strength barely count in the norm, so their progress shows only here.
      if (failures >= FAILURES && sums.max(SolverTotal.error(lane)) < bestError[lane]) {
        bestError[lane] = sums.max(SolverTotal.error(lane));
        sinceBest = 0;
      }
    }
  }

  private boolean tame(Move move) {
    return move.squared0() <= EXPLOSION * best[0] && move.squared1() <= EXPLOSION * best[1];
  }

  private void fail(double error) {
    failures = error < PROGRESS * errorAtFailure ? 1 : failures + 1;
    errorAtFailure = error;
    dynamicsLeft = failures >= FAILURES ? Long.MAX_VALUE : 1L << (2 * failures - 1);
    sinceBest = 0;
    Arrays.fill(best, Double.POSITIVE_INFINITY);
  }
}
