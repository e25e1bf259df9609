package suasion.engine;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Runs steps on every block. A <i>round</i> is an aggregate or a sweep: on Spark, one job. */
public abstract class Engine implements AutoCloseable {
  private final List<Step> deferred = new ArrayList<>();
  private final Map<Field, Loan> lent = new HashMap<>();
  private long rounds;
  private long sweeps;

  /** Opens a scope in which to borrow scratch vectors. The borrower's name is for errors. */
  public final Loan loan(String borrower) {
    return new Loan(lent, borrower);
  }

  /** Queues a step whose totals nobody needs. It runs at the start of the next round. */
  public final void defer(Step step) {
    deferred.add(step);
  }

  /** Runs a step and merges its totals. */
  public final Totals aggregate(Step step) {
    return run(withDeferred(step));
  }

  /**
   * One pass over the edges: runs {@code prepare}, gives each block its neighbours' values of the
   * operand, and runs {@code finish}, which must not write the operand. Both add to one set of
   * totals.
   */
  public final Totals sweep(Step prepare, Field operand, Step finish) {
    sweeps++;
    return exchange(withDeferred(prepare), operand, finish);
  }

  /** The same as {@link #collect(View)}, for a view that reads the operand of a sweep. */
  public final <T extends Serializable> List<T> collect(
      Step prepare, Field operand, View<T> view, Class<T> type) {
    Step finish =
        (block, vectors, totals) -> {
          // In process the first slice reads the whole graph, as a view does.
          if (block.from() == 0) {
            totals.keep(view.of(block.slice(0, block.agents().size()), vectors));
          }
        };
    return sweep(prepare, operand, finish).kept().stream().map(type::cast).toList();
  }

  /** Brings something small from each block to the driver, in block order. */
  public final <T extends Serializable> List<T> collect(View<T> view) {
    flush();
    return gather(view);
  }

  public final long rounds() {
    return rounds;
  }

  public final long sweeps() {
    return sweeps;
  }

  /** How often the engine has lost state and brought it back by itself. */
  public int recoveries() {
    return 0;
  }

  /** Drops all vectors and counts, and keeps the blocks. It then runs as a new engine would. */
  public final void reset() {
    deferred.clear();
    lent.clear();
    rounds = 0;
    sweeps = 0;
    dropVectors();
  }

  /** Releases every thread and cache. */
  @Override
  public abstract void close();

  protected final void flush() {
    if (!deferred.isEmpty()) {
      aggregate(Step.NONE);
    }
  }

  protected abstract void dropVectors();

  protected abstract Totals run(Step step);

  protected abstract Totals exchange(Step prepare, Field operand, Step finish);

  protected abstract <T extends Serializable> List<T> gather(View<T> view);

  private Step withDeferred(Step last) {
    rounds++;
    Step all = last.after(deferred.toArray(Step[]::new));
    deferred.clear();
    return all;
  }
}
