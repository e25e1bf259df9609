package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.TestSpark;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Progress;

class InputTest extends ReadingFiles {
  private final SparkSession spark = TestSpark.session();

  @ParameterizedTest
  @CsvSource({"parquet,snappy", "orc,snappy", "json,lz4", "csv,deflate", "csv,snappy"})
  void readsThePartitionedFoldersThatSparkWrites(String format, String compression) {
    Path edges = folder.resolve("edges [1]");
    spark
        .sql("values ('007', 1, 0.5), ('7', 2, 1.5) t(Src, Dst, Weight)")
        .write()
        .format(format)
        .option("header", true)
        .option("compression", compression)
        .partitionBy("Src")
        .save(edges.toString());
    Loaded read = Loaded.of(edges);
    assertThat(read.edges()).containsExactlyInAnyOrder("007>1:0.5", "7>2:1.5");
    assertThat(read.facts().edges().columns())
        .containsExactly(
            Map.entry("source", "Src"), Map.entry("target", "Dst"), Map.entry("weight", "Weight"));
  }

  @Test
  void readsAlikeInAnyLocale() throws IOException {
    Locale locale = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag("tr-TR-u-nu-arab"));
    try {
      assertThat(agents("ID,OPINION,RESISTANCE\n1,0.5,0.25\n").agents())
          .containsExactly("1:0.5 0.25 0.001 0.999 1 1");
      assertRefused(() -> edges("1,2,-1.5\n".repeat(1000)), "line 1: weight is -1.5", "1,000 such");
    } finally {
      Locale.setDefault(locale);
    }
  }

  @Test
  void refusesDamagedParquet() throws IOException {
    Path table = folder.resolve("e");
    spark.range(0, 1000, 1, 1).selectExpr("id src", "id + 1 dst").write().parquet(table.toString());
    byte[] bytes =
        Files.readAllBytes(
            Path.of(
                Source.at(table.toString())
                    .paths(TestSpark.host(spark))
                    .get(0)
                    .substring("file:".length())));
    assertRefused(() -> Loaded.of(write("cut", Arrays.copyOf(bytes, 200))), "cut cannot be read");
    Arrays.fill(bytes, 8, 300, (byte) 7);
    assertRefused(() -> Loaded.of(write("spoilt", bytes)), "spoilt cannot be read");
  }

  @Test
  void readsACatalogTable() {
    spark.sql("select 1 `from`, 2 `to`").createOrReplaceGlobalTempView("ties");
    assertThat(Loaded.of(Source.at("table:global_temp.ties"), Optional.empty()).edges())
        .containsExactly("1>2:1");
    spark.catalog().dropGlobalTempView("ties");
    assertRefused(
        () -> Loaded.of(Source.at("table:global_temp.ties"), Optional.empty()),
        "table:global_temp.ties cannot be read");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      tinyint       | 1,1   | tinyint
      int           | 1,1   | int
      string        | 1,1   | string
      double        | 1,1   | bigint
      decimal(20,2) | 1,1   | bigint
      tinyint       | 1,128 | bigint
      int           | 1,x   | string
      """)
  void givesIdsBackInTheTypeOfTheAgentsTableIfAllFit(String type, String edges, String expected)
      throws IOException {
    Dataset<Row> agents =
        spark.sql("select cast(1 as " + type + ") `a.b`, 0.1f opinion, '0.5' alpha");
    Loaded read =
        Loaded.of(
            Source.at(write("e", edges).toString()),
            Optional.of(Source.of(agents, "agents")),
            "id-column=a.b");
    assertThat(read.agents()).containsExactly("1:0.1 0.5 0.001 0.999 1 1");
    assertThat(read.facts().idType().name()).isEqualToIgnoringCase(expected);
  }

  @Test
  void namesABadRowOfADatasetByItsIds() {
    assertRefused(
        () ->
            read(
                "values (1d, 2, -1), (1.5d, 2, 1), (1e17d, 2, 1), (3d, null, 1) t(src, dst, weight)"),
        "ties: weight of the edge from 1 to 2 is -1",
        "source is 1.5",
        "2 such rows",
        "target is missing");
    assertRefused(
        () -> read("select 1 src, 2 dst, current_date() weight"),
        "type date",
        "--weight-column none");
  }

  @Test
  void skipsEmptyRowsAndRefusesADatasetWithoutAny() {
    assertThat(read("values (1, 2), (null, null) t(src, dst)").edges()).containsExactly("1>2:1");
    Dataset<Row> agents = spark.sql("select 1 id, 0 opinion, 1 resistance");
    Source edges = Source.of(spark.sql("select 1 src, 2 dst where false"), "ties");
    assertThat(Loaded.of(edges, Optional.of(Source.of(agents, "people"))).warnings())
        .contains("no edges");
    assertRefused(
        () -> Loaded.of(edges, Optional.of(Source.of(agents.limit(0), "people"))),
        "people has no rows");
  }

  @Test
  void namesBothMissingFiles() {
    assertRefused(
        () -> Loaded.of(folder.resolve("e*.csv"), folder.resolve("a.csv")),
        "e*.csv does not exist",
        "a.csv does not exist");
  }

  @Test
  void readsOnceAndLeavesNothingCached() throws IOException {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    Set<Integer> before = Set.copyOf(context.getPersistentRDDs().keySet());
    Path file = write("e", "1,2\n");
    try (Input input =
        Input.read(
            TestSpark.host(spark),
            Source.at(file.toString()),
            Optional.empty(),
            Optional.empty(),
            Options.NONE,
            any -> true)) {
      Files.delete(file);
      assertThat(input.edges().collect().get(0).size()).isEqualTo(1);
      assertThat(input.agents().collect()).isEmpty();
    }
    Source bad = Source.at(write("bad", "1,2,-1\n").toString());
    assertRefused(() -> Loaded.of(TestSpark.host(spark), bad, Optional.empty()), "weight is -1");
    assertThat(context.getPersistentRDDs().keySet()).isSubsetOf(before);
  }

  @Test
  void readsTextAndParquetWithoutSparkAsItDoesWithIt() throws IOException {
    spark.range(0, 70_000, 1, 2).selectExpr("id src", "id + 1 dst").write().parquet(folder + "/e");
    Source edges = Source.at(folder + "/e");
    Optional<Source> agents =
        Optional.of(Source.at(write("a", "id,opinion,alpha\n0.0,0,1\n1.0,1,1\n").toString()));
    List<Double> shares = new CopyOnWriteArrayList<>();
    Progress progress =
        new Progress() {
          @Override
          public void note(String line) {}

          @Override
          public void loaded(double share) {
            shares.add(share);
          }
        };
    Host alone =
        Loaded.inProcess(
            () -> {
              throw new AssertionError("Spark was started");
            },
            progress);
    Loaded read = Loaded.of(alone, edges, agents);
    assertThat(read.agents()).startsWith("0:0 1 0.001 1 1 1");
    assertThat(read).isEqualTo(Loaded.of(TestSpark.host(spark), edges, agents));
    assertThat(shares).anyMatch(share -> share < 0.9).anyMatch(share -> share > 0.9);
    try (Input large =
        Input.read(
            Loaded.IN_PROCESS,
            edges,
            agents,
            Optional.empty(),
            Options.NONE,
            size -> size.edges() + size.agents() < 10_000)) {
      assertThat(large.edges().isInProcess()).isFalse();
    }
  }

  @Test
  void listsTheFilesThatASourceReads() throws IOException {
    String file = "file:" + write("in put/e.csv", "1,2\n");
    assertThat(Source.at(folder + "/in*").paths(TestSpark.host(spark))).containsExactly(file);
    assertThat(Source.of(spark.read().text(file), "e").paths(TestSpark.host(spark)))
        .containsExactly(file);
    assertThat(Source.at("table:absent").paths(TestSpark.host(spark))).isEmpty();
  }

  private Loaded read(String query) {
    return Loaded.of(Source.of(spark.sql(query), "ties"), Optional.empty());
  }
}
