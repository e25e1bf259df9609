package suasion.solve;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import suasion.block.GraphFacts;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.MovingWeights;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.model.OpinionRange;
import suasion.solve.Proof.Ending;

/**
 * Solves for the equilibrium and the adjoint together, each time from the last solution. An
 * iteration is one sweep with one reduction.
 *
 * <p>A loose solve stops when both residuals have fallen by a given factor. A tight one stops on a
 * proof: M⁻¹ ≥ 0 and M1 = α, so every opinion is within max |r| / α of its limit, with r computed
 * afresh. It also holds the adjoint's residual, relative to v, within the tolerance.
 */
public final class Solver {
  private static final int SWEEP_LIMIT = 200_000;
  private static final int LOOSE_SWEEP_LIMIT = 2_000;
  private static final double FINEST_ADJOINT_TOLERANCE = 1e-11;

  /** Errors this small cannot matter to a step, whatever they started at. */
  private static final double NEGLIGIBLE = 1e-10;

  /** A proof costs a sweep, so it is tried only when the predicted error is well inside. */
  private static final double MARGIN = 0.5;

  /** The sweeps that a tiny problem may struggle for before it is solved directly. */
  private static final int DIRECT_AFTER = 100;

  /** Folding costs up to five sweeps, so it is done only if the error is still large by now. */
  private static final int FOLD_AFTER = 4;

  /** Preconditioning makes sweeps dearer, so it is switched on only after a solve this long. */
  private static final int PRECONDITION_AFTER = 16;

  /** Errors of this many times the opinions' size show that the iteration has run away. */
  private static final double RUNAWAY = 1e15;

  /** A lane with less relative error holds only rounding, and cannot serve as BiCG's shadow. */
  private static final double SPENT = 1e-12;

  /** Long rows round more coarsely, so a lane may stop improving as early as this. */
  private static final double NEARLY_SPENT = 1e-10;

  private static final int MOST_STIRS = 8;

  private static final double FAR = 1e3;

  private static final Step AT_REST =
      Step.fill(SolverVectors.RESISTANCE, (block, vectors) -> block.agents().initial());

  private final Engine engine;
  private final boolean symmetric;
  private final long agents;
  private final boolean tiny;
  private final boolean leafy;
  private boolean preconditioned;
  private Magnitudes scale;
  private RightSides sides;
  private @Nullable Proof proof;
  private double provedTolerance;

  /** Starts at the initial resistances. A slope of its own is zero until {@link #setSlope}. */
  public Solver(Engine engine, GraphFacts graph, OpinionRange range, RightSides sides) {
    this.sides = sides;
    this.engine = engine;
    this.symmetric = !graph.directed();
    this.agents = graph.agents();
    this.tiny = graph.agents() <= DirectSolve.MOST_AGENTS;
    this.leafy = symmetric && graph.leaves() > 0;
    double largestOpinion = Math.max(Math.abs(range.low()), Math.abs(range.high()));
    this.scale = new Magnitudes(largestOpinion, graph.audience() / graph.agents());
    engine.defer(AT_REST);
    try (Loan unused = borrowScratch()) {
      engine.sweep(Kernels.start(sides), SolverVectors.SOLUTION, Kernels.REFRESH);
    }
  }

  public RightSides sides() {
    return sides;
  }

  /** From now on the innate opinions are {@link SolverVectors#INNATE}, which starts as given. */
  public void freeOpinions() {
    if (!sides.ownOpinions()) {
      sides = new RightSides(true, sides.ownSlope());
      engine.defer(Step.fill(SolverVectors.INNATE, (block, vectors) -> block.agents().opinion()));
    }
  }

  /** Queues a step that writes {@link SolverVectors#SLOPE}, with values of about this size. */
  public void setSlope(Step step, double typical) {
    scale = new Magnitudes(scale.opinion(), typical);
    change(step);
  }

  /** The proof of the current solution, if it has one. */
  public Optional<Proof> proof() {
    return Optional.ofNullable(proof);
  }

  /** Whether {@link #prove} has nothing left to do for this tolerance. */
  public boolean isProved(double tolerance) {
    return proof != null && (provedTolerance <= tolerance || proof.ending() != Ending.CONVERGED);
  }

  /** Queues a step that writes the resistances or the innate opinions. */
  public void change(Step step) {
    proof = null;
    engine.defer(step);
  }

  /** Runs a step that writes {@link MovingWeights#WANTED}, and takes those over. Two sweeps. */
  public void reweigh(Step write) {
    MovingWeights.set(engine, write);
    change(AT_REST);
    if (preconditioned) {
      engine.defer(GaussSeidel::plan);
    }
    engine.sweep(Step.NONE, SolverVectors.SOLUTION, Kernels.REFRESH);
  }

  /** A sweep whose step finds each column's opinion at twice its number in what was exchanged. */
  public Totals sweepOpinions(Step step) {
    return engine.sweep(Step.NONE, SolverVectors.SOLUTION, step);
  }

  /**
   * Copies the solution into a vector of pairs. The action that it returns brings the solution and
   * its proof back in one sweep, once the caller has put back the values that it was solved for.
   */
  public Runnable save(Field copy) {
    Proof itsProof = proof;
    double itsTolerance = provedTolerance;
    boolean wasPreconditioned = preconditioned;
    engine.defer(Step.copy(SolverVectors.SOLUTION, copy));
    return () -> {
      engine.sweep(
          Step.copy(copy, SolverVectors.SOLUTION), SolverVectors.SOLUTION, Kernels.REFRESH);
      proof = itsProof;
      provedTolerance = itsTolerance;
      preconditioned = wasPreconditioned;
    };
  }

  /** Moves each opinion half way to its value in a vector, which unsolves it. One sweep. */
  public void moveHalfWayTo(Field opinions) {
    proof = null;
    engine.sweep(
        (block, vectors, totals) -> {
          double[] solution = vectors.get(SolverVectors.SOLUTION);
          double[] others = vectors.get(opinions);
          for (int i = block.from(); i < block.to(); i++) {
            solution[2 * i] = (solution[2 * i] + others[i]) / 2;
          }
        },
        SolverVectors.SOLUTION,
        Kernels.REFRESH);
  }

  /** Cuts both residuals to the given share of what they are now. */
  public void reduce(double share) {
    reduce(share, share);
  }

  /** The same for the adjoint's residual, whatever becomes of the other. */
  public void reduceAdjoint(double share) {
    reduce(Float.MAX_VALUE, share);
  }

  private void reduce(double opinionShare, double adjointShare) {
    if (proof == null) {
      try (Loan unused = borrowScratch()) {
        solveLoosely(opinionShare, adjointShare);
      }
    }
  }

  private void solveLoosely(double opinionShare, double adjointShare) {
    Run run = new Run();
    double[] target = {opinionShare * opinionShare, adjointShare * adjointShare};
    boolean done = false;
    while (!done && run.sweeps < LOOSE_SWEEP_LIMIT && !run.policy.stalled()) {
      Totals sums = run.sweep();
      done = sums.max(SolverTotal.PINNED_ERROR) <= NEGLIGIBLE || run.sweeps > 1;
      for (int lane = 0; lane < 2; lane++) {
        if (run.sweeps == 1) {
          target[lane] *= sums.sum(SolverTotal.U_U, lane);
        }
        done &=
            run.move.squared(lane) <= target[lane]
                || sums.max(SolverTotal.error(lane)) <= NEGLIGIBLE
                || lane == run.stirred;
      }
    }
    engine.defer(Kernels.advance(run.move));
  }

  /** Solves until every opinion is proved to be within the tolerance, or that proves impossible. */
  public Proof prove(double tolerance) {
    if (proof == null || !isProved(tolerance)) {
      try (Loan unused = borrowScratch()) {
        proof = solveTightly(tolerance);
      }
      provedTolerance = tolerance;
    }
    return new Proof(
        proof.errorBound(),
        proof.errorBound() <= tolerance && provedTolerance < tolerance
            ? Ending.CONVERGED
            : proof.ending());
  }

  public Magnitudes scale() {
    return scale;
  }

  private Loan borrowScratch() {
    Loan loan = engine.loan("a solve");
    loan.borrow(SolverVectors.DIRECTION);
    loan.borrow(SolverVectors.PRODUCT);
    return loan;
  }

  private Proof solveTightly(double tolerance) {
    double[] tolerances = {tolerance, Math.max(tolerance, FINEST_ADJOINT_TOLERANCE)};
    Run run = new Run();
    int wait = 0;
    int failedProofs = 0;
    while (true) {
      Totals sums = run.sweep();
      if (run.sweeps == FOLD_AFTER
          && leafy
          && sums.max(SolverTotal.OPINION_ERROR) > FAR * tolerance) {
        run.restart();
        run.levels = TreeFolding.fold(engine, sides, agents);
        continue;
      }
      boolean last = run.policy.stalled() || run.sweeps == SWEEP_LIMIT;
      if (last
          || (--wait < 0
              && (nearlyProved(sums, run.move, tolerances) || run.policy.struggling()))) {
        Totals errors = verify(run.move, run.levels, tolerance);
        run.move = run.move.taken();
        double bound = errors.max(SolverTotal.OPINION_ERROR);
        boolean adjointDone = errors.max(SolverTotal.ADJOINT_ERROR) <= tolerances[1];
        if (adjointDone && bound <= tolerance) {
          return new Proof(bound, Ending.CONVERGED);
        }
        if (last
            || (adjointDone
                && Double.isFinite(bound)
                && errors.max(SolverTotal.IMPROVABLE_ERROR) <= tolerance)) {
          return new Proof(
              bound, run.sweeps == SWEEP_LIMIT ? Ending.SWEEP_LIMIT : Ending.PRECISION_LIMIT);
        }
        wait = ++failedProofs;
      }
    }
  }

  /** Whether the errors, falling like the residuals' norms, will be within the tolerances. */
  private static boolean nearlyProved(Totals sums, Move move, double[] tolerances) {
    for (int lane = 0; lane < 2; lane++) {
      double now = sums.sum(SolverTotal.U_U, lane);
      double fall = now > 0 ? Math.sqrt(move.squared(lane) / now) : 0;
      if (fall * sums.max(SolverTotal.error(lane)) > MARGIN * tolerances[lane]) {
        return false;
      }
    }
    return true;
  }

  private Totals iterate(Move move, boolean folded) {
    Magnitudes magnitudes = scale;
    RightSides right = sides;
    boolean byGaussSeidel = preconditioned;
    return engine.sweep(
        (block, vectors, totals) -> {
          Kernels.redirect(block, vectors, totals, move, right, magnitudes, folded);
          if (byGaussSeidel) {
            new GaussSeidel(block, vectors).redirect(vectors, right, totals);
          }
        },
        SolverVectors.DIRECTION,
        (block, vectors, totals) -> {
          Kernels.multiply(block, vectors, totals, right, folded);
          if (byGaussSeidel) {
            new GaussSeidel(block, vectors).measure(vectors, totals);
          }
        });
  }

  private Totals verify(Move move, int levels, double tolerance) {
    Magnitudes magnitudes = scale;
    RightSides right = sides;
    engine.defer(Kernels.advance(move));
    if (levels > 0) {
      TreeFolding.unfold(engine, sides, levels);
    }
    Step prove =
        (block, vectors, totals) ->
            Kernels.prove(block, vectors, totals, right, magnitudes, tolerance);
    return engine.sweep(Step.NONE, SolverVectors.SOLUTION, prove.after(Kernels.REFRESH));
  }

  /** The sweeps of one solve, and the remedies for those that go badly. */
  private final class Run {
    private MovePolicy policy = new MovePolicy(symmetric);
    private Move move = Move.RESTART;
    private Totals sums = new Totals();
    private int sweeps;
    private int levels;
    private int stirs;

    /** A solved lane that was disturbed so that BiCG can use it, or -1. Its error is ignored. */
    private int stirred = -1;

    Totals sweep() {
      if (sweeps > 0) {
        remedy();
      }
      sweeps++;
      sums = iterate(move, levels > 0);
      move = policy.next(sums, move);
      return sums;
    }

    /** Takes the pending move, and forgets the directions so far. */
    void restart() {
      engine.defer(Kernels.advance(move));
      policy = new MovePolicy(symmetric);
      move = Move.RESTART;
    }

    private void remedy() {
      double opinions = sums.max(SolverTotal.OPINION_ERROR) / scale.opinion();
      double adjoint = sums.max(SolverTotal.ADJOINT_ERROR);
      double least = Math.min(opinions, adjoint);
      double most = Math.max(opinions, adjoint);
      if (!policy.hasGivenUp()
          && !(most < RUNAWAY && Double.isFinite(move.squared0() + move.squared1()))) {
        // Agents of tiny strength count for nothing in the inner products, and can diverge unseen.
        policy.giveUp();
        solveFrom(Kernels.start(sides));
      } else if (tiny && policy.struggling() && sweeps % DIRECT_AFTER == 0) {
        DirectSolve.run(engine, sides);
        solveFrom(Step.NONE);
      } else if (!symmetric && !preconditioned && sweeps >= PRECONDITION_AFTER) {
        restart();
        engine.defer(GaussSeidel::plan);
        preconditioned = true;
      } else if (!symmetric
          && least < NEARLY_SPENT
          && most > 1e4 * Math.max(least, SPENT)
          && stirs++ < MOST_STIRS) {
        stirred = opinions < adjoint ? 0 : 1;
        restart();
        solveFrom(Kernels.stir(stirred, sides, scale));
      }
    }

    /** Goes on from the solution that a step leaves. */
    private void solveFrom(Step step) {
      engine.sweep(step, SolverVectors.SOLUTION, Kernels.REFRESH);
      move = Move.RESTART;
      levels = 0;
    }
  }
}
