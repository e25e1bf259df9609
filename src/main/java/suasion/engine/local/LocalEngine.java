package suasion.engine.local;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import suasion.block.Block;
import suasion.block.Scatter;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.MovingWeights;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.engine.View;
import suasion.model.Workers;

/**
 * Runs slices of one block on several threads. Vectors are shared and changed in place, so an
 * exchange is just a barrier. The slices do not depend on the threads, and neither do the results.
 */
public final class LocalEngine extends Engine {
  /** Work in a slice: small enough that its vectors stay in a core's cache between two steps. */
  private static final int SLICE_WORK = 1 << 15;

  private static final int LONGEST_RUN = 8;

  private final Block whole;
  private final List<Block> slices;
  private final Optional<Integer> count;
  private final Workers workers;
  private final Shared vectors = new Shared();

  /** A sweep's operand, and after it the copies of far values that the rows read. */
  private double[] withCopies = new double[0];

  /**
   * Takes over the workers, and closes them.
   *
   * @param segments runs of one block's agents, in order, each with the arrays of its own rows
   * @param count of the slices, or nothing to cut them to a cache. Each segment has at least one
   */
  public LocalEngine(List<Block> segments, Optional<Integer> count, Workers workers) {
    long work = segments.stream().mapToLong(Block::work).sum();
    double each = (double) work / count.orElse((int) (1 + work / SLICE_WORK));
    this.whole = segments.get(0).slice(0, segments.get(0).agents().size());
    this.slices =
        segments.stream()
            .flatMap(
                segment -> segment.slices(Math.max(1, Math.round(segment.work() / each))).stream())
            .toList();
    this.count = count;
    this.workers = workers;
  }

  /** The work of each slice. */
  public long[] work() {
    return slices.stream().mapToLong(Block::work).toArray();
  }

  /** An engine like this one, with threads of its own, on another block. */
  public LocalEngine on(List<Block> segments) {
    return new LocalEngine(segments, count, new Workers(workers.threads()));
  }

  /** Reads something out of the whole graph at once: its rows only if it has one segment. */
  public <T> T view(View<T> view) {
    flush();
    return view.of(MovingWeights.applied(whole, vectors), vectors);
  }

  @Override
  protected void dropVectors() {
    vectors.arrays.clear();
    vectors.exchanged = new double[0];
    withCopies = new double[0];
  }

  @Override
  protected Totals run(Step step) {
    List<Totals> totals = Stream.generate(Totals::new).limit(slices.size()).toList();
    // A thread takes a run of slices, since neighbouring ones read many of the same values.
    int run = Math.max(1, Math.min(LONGEST_RUN, slices.size() / (4 * workers.threads())));
    workers.run(
        slices.size(),
        run,
        i -> step.run(MovingWeights.applied(slices.get(i), vectors), vectors, totals.get(i)));
    return Totals.merge(totals);
  }

  @Override
  protected Totals exchange(Step prepare, Field operand, Step finish) {
    Scatter copies = whole.routing().copies();
    int width = operand.width();
    double[] values = vectors.get(operand);
    if (copies.size() > 0 && withCopies.length < width * (long) whole.routing().columns()) {
      withCopies = new double[Math.multiplyExact(width, whole.routing().columns())];
    }
    vectors.exchanged = copies.size() > 0 ? withCopies : values;
    Totals prepared =
        run(
            (slice, shared, totals) -> {
              prepare.run(slice, shared, totals);
              if (copies.size() > 0) {
                int first = width * slice.from();
                System.arraycopy(values, first, withCopies, first, width * slice.to() - first);
                copies.copy(values, withCopies, width, slice.from(), slice.to());
              }
            });
    return Totals.merge(List.of(prepared, run(finish)));
  }

  @Override
  protected <T extends Serializable> List<T> gather(View<T> view) {
    return List.of(view(view));
  }

  @Override
  public void close() {
    workers.close();
  }

  private final class Shared implements Vectors {
    private final Map<Field, double[]> arrays = new ConcurrentHashMap<>();
    private double[] exchanged = new double[0];

    @Override
    public double[] get(Field field) {
      double[] values = arrays.get(field);
      return values != null
          ? values
          : arrays.computeIfAbsent(field, first -> first.allocate(whole));
    }

    @Override
    public double[] exchanged() {
      return exchanged;
    }
  }
}
