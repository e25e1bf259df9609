package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.SparkEnv;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import suasion.Suasion;
import suasion.TestSpark;
import suasion.load.EngineKind;
import suasion.optimize.Method;

/** Watches what a long run on the Spark engine holds on to. */
@Tag("long")
class FlatnessIT {
  private static final int SWEEPS = 5_000;

  /** By now Spark's own history of 1,000 jobs and stages is full. */
  private static final int SETTLED = 1_500;

  /** Files and blocks are deleted in the background, so a few may linger. */
  private static final int LINGERING = 20;

  private static final long HEAP_NOISE = 8 << 20;

  /** The state between two iterations; the lineage is the longest of any stage so far. */
  private record Sample(int sweeps, int lineage, int rdds, long blocks, int files, long heap) {}

  private final SparkSession spark = TestSpark.session();
  private final AtomicInteger sweeps = new AtomicInteger();
  private final AtomicInteger lineage = new AtomicInteger();
  private final List<Sample> samples = new ArrayList<>();

  @Test
  void nothingGrowsOverFiveThousandSweepsAndNothingStaysAfterAFailure() throws Exception {
    spark.sparkContext().addSparkListener(new Counter());
    // On a ring of open-minded agents every tight solve takes hundreds of sweeps.
    Dataset<Row> ring = spark.range(400).selectExpr("id source", "(id + 1) % 400 target");
    Dataset<Row> agents =
        spark.range(400).selectExpr("id", "(sin(id * id) + 1) / 2 opinion", "0.002D resistance");
    Suasion run =
        Suasion.optimize(ring, agents)
            .budget(0.2)
            .engine(EngineKind.SPARK)
            .partitions(2)
            .method(Method.PAPER)
            .option("stop-change", "0")
            .option("bisection-steps", "20")
            .progress(this::sampleOrCancel);
    assertThatThrownBy(run::execute).isInstanceOf(CancellationException.class);

    List<Sample> settled = samples.stream().filter(sample -> sample.sweeps() >= SETTLED).toList();
    Sample first = settled.get(0);
    System.out.println(first + "\n" + settled.get(settled.size() - 1));
    assertThat(first.sweeps()).isLessThan(SWEEPS / 2);
    for (Sample later : settled) {
      assertThat(later.lineage()).isEqualTo(first.lineage());
      assertThat(later.rdds()).isLessThanOrEqualTo(first.rdds());
      assertThat(later.blocks()).isLessThan(first.blocks() + LINGERING);
      assertThat(later.files()).isLessThan(first.files() + LINGERING);
      assertThat(later.heap()).isLessThan(first.heap() + HEAP_NOISE);
    }

    for (int wait = 0; wait < 300 && files() + blocks() > 0; wait++) {
      Thread.sleep(100);
    }
    assertThat(sample()).extracting("rdds", "blocks", "files").containsExactly(0, 0L, 0);
  }

  private void sampleOrCancel(String line) {
    samples.add(sample());
    if (samples.get(samples.size() - 1).sweeps() >= SWEEPS) {
      throw new CancellationException();
    }
  }

  private Sample sample() {
    // Counted before the collection, which lets Spark's cleaner make up for a leak.
    int rdds = spark.sparkContext().getPersistentRDDs().size();
    long blocks = blocks();
    int files = files();
    System.gc();
    long heap = ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    return new Sample(sweeps.get(), lineage.get(), rdds, blocks, files, heap);
  }

  private static long blocks() {
    return SparkEnv.get().blockManager().getMatchingBlockIds(id -> id.isRDD()).size();
  }

  private static int files() {
    return SparkEnv.get().blockManager().diskBlockManager().getAllFiles().size();
  }

  /** A sweep is a job with a shuffle, and so with two stages. */
  private final class Counter extends SparkListener {
    @Override
    public void onJobStart(SparkListenerJobStart job) {
      int stages = job.stageInfos().size();
      sweeps.addAndGet(stages > 1 ? 1 : 0);
      for (int stage = 0; stage < stages; stage++) {
        lineage.accumulateAndGet(job.stageInfos().apply(stage).rddInfos().size(), Math::max);
      }
    }
  }
}
