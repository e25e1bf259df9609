package suasion.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import suasion.TestSpark;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.components.Components;
import suasion.model.EdgeBatch;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Workers;
import suasion.options.Options;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

@Timeout(60)
class SparkComponentsTest {
  private final JavaSparkContext spark = TestSpark.host().context();

  @Test
  void aLongPathTakesFewJobs() {
    int before = spark.sc().dagScheduler().numTotalJobs();
    try (Scope scope = new Scope()) {
      SparkComponents found = new SparkComponents(drafts(paths(50_000), 4), scope);
      assertThat(found.count()).isEqualTo(new Components(1, 50_000));
    }
    // log2(50,000) is 16. Labels passed along the path take thousands.
    assertThat(spark.sc().dagScheduler().numTotalJobs() - before).isLessThan(20);
  }

  @Test
  void keepsTheLargestComponentWithTheLeastIdAndLeavesNothingCached() {
    List<List<Long>> paths = paths(300, 1, 2, 300, 299, 1, 300, 7, 40, 3);
    List<Long> winner =
        Collections.min(
            paths.stream().filter(path -> path.size() == 300).toList(),
            (a, b) -> Collections.min(a).compareTo(Collections.min(b)));
    Set<Integer> cached = Set.copyOf(spark.getPersistentRDDs().keySet());

    try (Scope scope = new Scope()) {
      SparkComponents found = new SparkComponents(drafts(paths, 3), scope);
      assertThat(found.count()).isEqualTo(new Components(10, 300));
      assertThat(
              found.largest().collect().stream()
                  .flatMap(draft -> draft.members().stream().mapToObj(draft.ids()::key)))
          .containsExactlyInAnyOrderElementsOf(winner);
    }
    assertThat(spark.getPersistentRDDs().keySet()).isSubsetOf(cached);
  }

  @Test
  void oneBlockNeedsNoContraction() {
    try (Scope scope = new Scope()) {
      SparkComponents found = new SparkComponents(drafts(paths(3, 1, 9), 1), scope);
      assertThat(found.count()).isEqualTo(new Components(3, 9));
    }
  }

  /** Separate paths with so many agents each, whose ids are shuffled. */
  private static List<List<Long>> paths(int... sizes) {
    List<Long> ids =
        new ArrayList<>(LongStream.range(0, Arrays.stream(sizes).sum()).boxed().toList());
    Collections.shuffle(ids, new Random(1));
    List<List<Long>> paths = new ArrayList<>();
    int start = 0;
    for (int size : sizes) {
      paths.add(ids.subList(start, start + size));
      start += size;
    }
    return paths;
  }

  private Parts<Draft> drafts(List<List<Long>> paths, int blocks) {
    return Parts.of(
        spark.parallelize(
            IntStream.range(0, blocks).mapToObj(block -> draft(paths, block, blocks)).toList(),
            blocks));
  }

  private static Draft draft(List<List<Long>> paths, int block, int blocks) {
    Ids.Builder sources = new Ids.Builder();
    Ids.Builder targets = new Ids.Builder();
    Ids.Builder declared = new Ids.Builder();
    for (List<Long> path : paths) {
      for (int i = 0; i < path.size(); i++) {
        boolean owned = Hashes.owner(path.get(i), blocks) == block;
        if (owned) {
          declared.add(path.get(i));
        }
        if (i > 0 && (owned || Hashes.owner(path.get(i - 1), blocks) == block)) {
          sources.add(path.get(i - 1));
          targets.add(path.get(i));
        }
      }
    }
    double[] weights = new double[sources.size()];
    Arrays.fill(weights, 1);
    return Draft.of(
        new HashShare(block, blocks),
        GraphRules.of(Options.NONE, false),
        List::of,
        () -> List.of(new EdgeBatch(sources.build(), targets.build(), weights, declared.build())),
        Workers.SERIAL);
  }
}
