package suasion.engine.local;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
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
  private static final int COPIED_RANGE = 1 << 16;

  private final Block whole;
  private final List<Block> slices;

  /** The runs of slices that share their copies of far values. */
  private final List<List<Block>> phases;

  /** Of the phase that has most. */
  private final int columns;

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
    this.phases =
        List.copyOf(
            slices.stream()
                .collect(
                    Collectors.groupingBy(
                        slice -> slice.routing().copies(), LinkedHashMap::new, Collectors.toList()))
                .values());
    this.columns =
        segments.stream().mapToInt(segment -> segment.routing().columns()).max().orElseThrow();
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
    return Totals.merge(run(step, slices));
  }

  @Override
  protected Totals exchange(Step prepare, Field operand, Step finish) {
    int width = operand.width();
    double[] values = vectors.get(operand);
    if (columns == whole.to()) {
      vectors.exchanged = values;
      return Totals.merge(List.of(run(prepare), run(finish)));
    }
    if (withCopies.length < width * (long) columns) {
      withCopies = new double[Math.multiplyExact(width, columns)];
    }
    vectors.exchanged = withCopies;
    // The first phase's copies are made while the slices are still in cache.
    Scatter first = whole.routing().copies().scatter();
    List<Totals> totals =
        new ArrayList<>(
            run(
                (slice, shared, sums) -> {
                  prepare.run(slice, shared, sums);
                  System.arraycopy(
                      values,
                      width * slice.from(),
                      withCopies,
                      width * slice.from(),
                      width * (slice.to() - slice.from()));
                  first.copy(values, withCopies, width, slice.from(), slice.to());
                },
                slices));
    for (List<Block> phase : phases) {
      if (phase.get(0).from() > 0) {
        Scatter copies = phase.get(0).routing().copies().scatter();
        workers.inRanges(
            whole.to(),
            COPIED_RANGE,
            (from, to) -> copies.copy(values, withCopies, width, from, to));
      }
      totals.addAll(run(finish, phase));
    }
    return Totals.merge(totals);
  }

  private List<Totals> run(Step step, List<Block> some) {
    List<Totals> totals = Stream.generate(Totals::new).limit(some.size()).toList();
    // A thread takes a run of slices, since neighbouring ones read many of the same values.
    int run = Math.max(1, Math.min(LONGEST_RUN, some.size() / (4 * workers.threads())));
    workers.run(
        some.size(),
        run,
        i -> step.run(MovingWeights.applied(some.get(i), vectors), vectors, totals.get(i)));
    return totals;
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
