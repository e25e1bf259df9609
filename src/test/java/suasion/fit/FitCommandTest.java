package suasion.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.Result;
import suasion.Suasion;
import suasion.Tables;
import suasion.TestSpark;
import suasion.cli.Invocation;
import suasion.load.EngineKind;

/** Ann, of resistance 0.75 and opinion 0.2, and Bob, of 0.5 and 1, listen to each other. */
class FitCommandTest {
  private static final String LONG =
      "id,time,opinion\nann,0,0.2\nbob,0,1\nann,1,0.4\nbob,1,0.6\nann,2,0.3\nbob,2,0.7\nann,3,0.325\nbob,3,0.65\n";

  @TempDir Path folder;

  @BeforeEach
  void writeTheGraph() throws IOException {
    Files.writeString(folder.resolve("edges.csv"), "source,target\nann,bob\nbob,<b>\n");
  }

  @Test
  void optimizeReadsTheFittedAgentsAndMayLeaveTheirIntervals() throws IOException {
    JsonNode summary = fit("--observations", LONG, "--json").json();
    assertThat(summary.at("/held_out/model").asDouble(1)).isLessThan(1e-4);
    assertThat(summary.at("/held_out/nobody_changes").asDouble())
        .isCloseTo(Math.hypot(0.025, 0.05) / Math.sqrt(2), within(1e-9));
    assertThat(Files.readString(folder.resolve("fitted/report.html")))
        .contains("id=\"held-out\"", "{\"id\":\"ann\",\"resistance\":0.7");
    assertThat(summary.get("warnings").toString()).contains("Only 2 opinions could be held out");
    assertThat(agents().get(0)).startsWith("<b>,");
    assertThat(column(6, "<b>")).containsExactly(0);
    assertThat(column(2, "ann", "bob")).containsExactly(new double[] {0.75, 0.5}, within(1e-4));
    JsonNode plan =
        Invocation.in(
                folder,
                "optimize --edges @edges.csv --agents @fitted/agents --output @plan --budget 0.3 --json")
            .json();
    assertThat(plan.get("budget_used").asDouble()).isCloseTo(0.3, within(1e-6));
    assertThat(plan.get("warnings")).hasSize(2);
    assertThat(plan.get("warnings").toString())
        .contains(FitVerdict.UNTESTED.sentence(), "--draws 100");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,w10,w1,w2,w3|ann,0.325,0.2,0.4,0.3|bob,0.65,1,0.6,0.7|false",
        "id,2024-04-01,2024-01-01,2024-02-01,2024-03-01|ann,0.325,0.2,0.4,0.3|bob,0.65,1,0.6,0.7|false",
        "id,w1,w2,w3,w4,w5|ann,0.2,0.4,0.3,0.325,NA|bob,1,0.6,0.7,0.65,|false",
        "id,start,early,late,end|ann,0.2,0.4,0.3,0.325|bob,1,0.6,0.7,0.65|true"
      })
  void aWideTableIsOrderedByItsNamesOrElseAsItStands(
      String header, String ann, String bob, boolean warned) throws IOException {
    Invocation run = fit("--observations", String.join("\n", header, ann, bob), "");
    assertThat(column(2, "ann", "bob")).containsExactly(new double[] {0.75, 0.5}, within(1e-4));
    assertThat((run.out() + run.err()).contains("waves in this order")).isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --observations | id,time,opinion;ann,1,0;ann,soon,1 | '' | 3 | line 3: time is 'soon'
          --observations | id,time,opinion;ann,1,0;ann,2,7 | '' | 3 | --opinion-range
          --observations | id,time,opinion;ann,1,0 | --agents @said.csv | 2 | needs either
          --agents | id,expressed;ann,0.5 | --period 1d | 2 | --period only with --observations
          --agents | id,expressed;ann,0.5 | '' | 3 | one snapshot cannot tell both
          --agents | id,opinion;ann,0.5 | '' | 3 | no values in a column 'expressed'
          --agents | id,opinion,resistance,expressed;ann,0,1,0 | '' | 3 | nothing is left to recover
          """)
  void whatCannotBeFittedIsRefused(String option, String table, String more, int code, String cause)
      throws IOException {
    Invocation run = fit(option, table.replace(';', '\n'), more);
    assertThat(run.err()).contains(cause);
    assertThat(run.code()).isEqualTo(code);
  }

  @Test
  void aTopicOnWhichOnlyStrangersSpeakCannotBeChosen() throws IOException {
    String table = LONG.replace("\n", ",tax\n").replaceFirst("tax", "topic") + "cy,0,0.5,war\n";
    Invocation run = fit("--observations", table, "--topic war");
    assertThat(run.code()).isEqualTo(3);
    assertThat(run.err()).contains("no agent of the graph speaks on the topic 'war'");
  }

  @Test
  void aSnapshotRaisesAResistanceJustEnoughAndSaysWhatItCannotTell() throws IOException {
    Invocation run = fit("--agents", "id,resistance,expressed\nann,0.1,0.2\nbob,0.75,0.6\n", "");
    // Ann: 0.2 = α × 0 + (1 − α) × 0.6. Bob: 0.6 = 0.75 s + 0.25 × 0.2.
    assertThat(column(2, "ann", "bob"))
        .containsExactly(new double[] {2.0 / 3, 0.75}, within(1e-12));
    assertThat(column(1, "ann", "bob", "<b>"))
        .containsExactly(new double[] {0, 0.55 / 0.75, 0.4}, within(1e-12));
    assertThat(run.out() + run.err())
        .contains(
            "cannot test the model",
            FitVerdict.SNAPSHOT.sentence(),
            "too low to explain the opinion of 1 agent",
            "no expressed opinion for 1 agent");
  }

  @ParameterizedTest
  @EnumSource(names = {"LOCAL", "SPARK"})
  void datasetsGiveADatasetThatOutlivesTheRun(EngineKind engine) {
    Dataset<Row> said =
        Tables.table(
                "id STRING, day INT, opinion DOUBLE",
                LONG.lines()
                    .skip(1)
                    .map(line -> line.split(",", -1))
                    .map(
                        cells ->
                            RowFactory.create(
                                cells[0], Integer.valueOf(cells[1]), Double.valueOf(cells[2])))
                    .toList())
            .selectExpr("id", "cast(date_add(date'2024-02-28', day) as timestamp) time", "opinion");
    int cached = TestSpark.session().sparkContext().getPersistentRDDs().size();
    Result result =
        Suasion.fit(
                Tables.table(
                    "source STRING, target STRING", List.of(RowFactory.create("ann", "bob"))),
                said)
            .option("period", "1d")
            .engine(engine)
            .execute();
    assertThat(TestSpark.session().sparkContext().getPersistentRDDs().size()).isEqualTo(cached);
    assertThat(result.summary().advice()).isEqualTo(FitVerdict.Advice.DO_NOT_PLAN);
    assertThat(result.summary().verdict()).contains("too few");
    Row ann = result.agents().where("id = 'ann'").first();
    assertThat(ann.<Double>getAs("resistance")).isCloseTo(0.75, within(1e-4));
    assertThat(ann.<Long>getAs("observations")).isEqualTo(4);
  }

  private Invocation fit(String option, String table, String more) throws IOException {
    Files.writeString(folder.resolve("said.csv"), table);
    return Invocation.in(
        folder,
        "fit --edges @edges.csv --output @fitted --format csv " + option + " @said.csv " + more);
  }

  /** The rows of the result, sorted. */
  private List<String> agents() throws IOException {
    List<String> rows = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder.resolve("fitted/agents"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".csv")).toList()) {
        List<String> lines = Files.readAllLines(file);
        assertThat(lines.get(0))
            .isEqualTo(
                "id,opinion,resistance,resistance_low,resistance_high,inertia,observations,draw_sd,draw_shift,draw_stretch,draw_opinion_slope,draw_opinion_sd");
        rows.addAll(lines.subList(1, lines.size()));
      }
    }
    return rows.stream().sorted().toList();
  }

  private double[] column(int column, String... ids) throws IOException {
    List<String> rows = agents();
    return Stream.of(ids)
        .flatMap(id -> rows.stream().filter(row -> row.startsWith(id + ",")))
        .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[column]))
        .toArray();
  }
}
