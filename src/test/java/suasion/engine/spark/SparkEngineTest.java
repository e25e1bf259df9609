package suasion.engine.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.NotSerializableException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.IntConsumer;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import suasion.TestSpark;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Total;
import suasion.graph.BuiltBlock;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.runtime.Rdds;

class SparkEngineTest {
  private static final Field VALUES = new Field("values", 2);
  private static final Field SUMS = new Field("sums", 2);
  private static final AtomicBoolean FAIL_ONCE = new AtomicBoolean();

  /** Two for each core, so they share tasks until a change is lost. */
  private static final List<BuiltBlock> BLOCKS =
      PlacedGraph.of(
              PlacedGraph.groups(60, 3, 150, 0.3), false, 4, new HubRule(99), PlacementKind.HASH)
          .built();

  /** Running it twice, or leaving it out, changes every later total. */
  private static final Step GROW =
      (block, vectors, totals) -> {
        double[] values = vectors.get(VALUES);
        for (int at = 0; at < 2 * block.to(); at++) {
          values[at] += 1 + vectors.get(SUMS)[at] / 100;
          if (at == block.to() && FAIL_ONCE.getAndSet(false)) {
            throw new IllegalStateException(ExecutorFailures.OUT_OF_STEP + "half way");
          }
        }
      };

  private static final Step MULTIPLY =
      (block, vectors, totals) -> {
        block.multiply(vectors.exchanged(), vectors.get(SUMS), 0, block.to());
        totals.add(Named.FIRST_SUM, vectors.get(SUMS)[0]);
      };

  private final JavaSparkContext spark =
      JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext());

  private enum Named implements Total {
    FIRST_SUM
  }

  private record Run(List<Double> totals, int recoveries) {}

  private SparkEngine engine() {
    return new SparkEngine(Rdds.map(spark.parallelize(BLOCKS, 4).rdd(), block -> block), () -> {});
  }

  private Run run(IntConsumer beforeSweep) {
    List<Double> totals = new ArrayList<>();
    try (SparkEngine engine = engine()) {
      for (int sweep = 0; sweep < 4; sweep++) {
        engine.aggregate(GROW);
        beforeSweep.accept(sweep);
        totals.add(engine.sweep(GROW, VALUES, MULTIPLY).sum(Named.FIRST_SUM));
      }
      return new Run(totals, engine.recoveries());
    }
  }

  @Test
  void lostVectorsAndALostChangeCostOneRecoveryEachAndNoBit() {
    Set<Integer> cached = Set.copyOf(spark.getPersistentRDDs().keySet());
    Run calm = run(sweep -> {});
    Run disturbed =
        run(
            sweep -> {
              FAIL_ONCE.set(sweep == 3);
              spark.getPersistentRDDs().values().stream()
                  .filter(rdd -> sweep == 2 && "suasion vectors".equals(rdd.name()))
                  .forEach(rdd -> rdd.unpersist(true));
            });
    assertThat(calm.totals()).doesNotHaveDuplicates();
    assertThat(calm.recoveries()).isZero();
    assertThat(disturbed).isEqualTo(new Run(calm.totals(), 2));
    assertThat(cached).containsAll(spark.getPersistentRDDs().keySet());
  }

  @Test
  void aStepThatAlwaysFailsIsReportedWithItsOwnError() {
    try (SparkEngine engine = engine()) {
      assertThatThrownBy(
              () ->
                  engine.aggregate(
                      (block, vectors, totals) -> {
                        throw new ArithmeticException("always");
                      }))
          .hasMessageContaining("ArithmeticException: always");
    }
  }

  @Test
  void onlySmallBlocksOfOneExecutorShareATask() {
    TaskBundles small = TaskBundles.of(seats("abaaba", 1000), 4);
    assertThat(small.executors()).containsExactly("a", "a", "b", "b");
    assertThat(small.taskOf()).containsExactly(0, 2, 1, 0, 3, 1);
    assertThat(TaskBundles.of(seats("abaaba", 12_000_000), 4)).isSameAs(TaskBundles.NONE);
    assertThat(TaskBundles.of(seats("abaaba", 1000), 8)).isSameAs(TaskBundles.NONE);
  }

  private static List<TaskBundles.Seat> seats(String executors, long work) {
    return executors
        .chars()
        .mapToObj(name -> new TaskBundles.Seat("" + (char) name, work))
        .toList();
  }

  @Test
  void aRepeatedTaskChangesNothingAndAnyOtherRoundIsRefused() {
    Block block = BLOCKS.get(0).block();
    BlockVectors vectors = new BlockVectors(0, block.to());
    vectors.complete(1, Round.of(GROW), block, List.of());
    vectors.complete(1, Round.of(GROW), block, List.of());
    assertThatThrownBy(() -> vectors.complete(3, Round.of(GROW), block, List.of()))
        .as("a failure that Spark does not retry")
        .isInstanceOf(NotSerializableException.class)
        .hasMessageContaining("out of step");
    double[] values = vectors.view(1, (own, arrays) -> arrays.get(VALUES), block);
    assertThat(values).containsOnly(1);
  }
}
