package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.TestSpark;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.io.text.Messages;
import suasion.job.table.ObservationTable;
import suasion.options.Options;

class KeyedTableTest extends ReadingFiles {
  static final TableKind SAID = ObservationTable.KIND;
  private static final TableKind PLAN =
      TableKind.keyed("plan", ColumnRole.ID, ColumnRole.number("resistance_after", "").optional())
          .prefixed();

  @Test
  void readsALongTableByNamesOrByPositions() throws IOException {
    assertThat(rows(SAID, "Score;Topic;ID;Date\n0,5;tax;a;2024-01-31\n;tax;7;3\n"))
        .containsExactly(
            "a time=2024-01-31 topic=tax opinion=0.5", "7 time=3 topic=tax opinion=NaN");
    assertThat(rows(SAID, "1.0 2.5 0.25\n2.0 3 1\n2 4 1\n"))
        .containsExactlyInAnyOrder(
            "1 time=2.5 opinion=0.25", "2 time=3 opinion=1", "2 time=4 opinion=1");
    assertThat(rows(SAID, "1,0,0.25\n2,0,1\n"))
        .containsExactly("1 time=0 opinion=0.25", "2 time=0 opinion=1");
    assertThat(rows(SAID, "{\"id\": 1, \"time\": 1706659200000, \"opinion\": 1e-1}\n"))
        .containsExactly("1 time=1706659200000 opinion=0.1");
  }

  @Test
  void joinsIdsThatHaveADecimalComma() throws IOException {
    assertThat(rows(PLAN, "id;resistance_after\n7,0;0,5\n"))
        .containsExactly("7 resistance_after=0.5");
  }

  @Test
  void saysThatADatasetHasNoColumns() {
    assertRefused(
        () -> read(SAID, Source.of(TestSpark.session().emptyDataFrame(), "said"), Options.NONE),
        "said has no columns.");
  }

  @Test
  void readsEveryWaveOfAWideTable() throws IOException {
    assertThat(rows(SAID, "id,2020,2019\na,0.5,\n")).containsExactly("a 2020=0.5 2019=NaN");
    assertThat(rows(SAID, ",id,name,topic,w1,w2\n0,7,Ann,tax,0,1\n"))
        .containsExactly("7 topic=tax w1=0 w2=1");
    assertRefused(() -> rows(SAID, "id,w1,w1\na,0,1\n"), "two columns called 'w1'");
    assertRefused(
        () -> rows(SAID, "id,w1,w2\na,0,2\n"), "line 2: column 'w2' is 2", "--opinion-range");
    assertRefused(() -> rows(SAID, "id,when,opinion\na,0,1\n"), "no time column", "--time-column");
  }

  @Test
  void leavesOutOfAWideTableWhatIsNotNamedByATime() throws IOException {
    String survey = "id,soon,w1,w2\na,35,0,1\n";
    assertThat(rows(SAID, survey)).containsExactly("a w1=0 w2=1");
    try (KeyedTable table = read(SAID, Source.at(write("t", survey).toString()), Options.NONE)) {
      assertThat(table.warnings()).singleElement().asString().contains("left out: 'soon'");
    }
  }

  @Test
  void readsAnyOtherTableFromItsDescriptionAlone() throws IOException {
    TableKind pairs =
        TableKind.keyed("pairs", ColumnRole.SOURCE, ColumnRole.TARGET, ColumnRole.COST).prefixed();
    assertThat(rows(pairs, "Our pairs\nTo;From;Costs\n7.0;1.0;0,5\n"))
        .containsExactly("1>7 cost=0.5");
    assertRefused(() -> rows(pairs, "from,to,cost\n1,7,0\n"), "line 2", "costs must be above 0");
  }

  @Test
  void reportsBadRowsWithTheirLines() {
    assertRefused(
        () -> rows(SAID, "id,time,opinion\n1,soon,0\n1,,0\n,1,0\n"),
        "line 2: time is 'soon', but times must be numbers or valid dates",
        "line 3: time is missing",
        "line 4: id is missing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"dataset", "parquet", "orc"})
  void givesTypedTimesAsIsoText(String format) throws IOException {
    Dataset<Row> rows =
        TestSpark.session()
            .sql(
                "select 1 id, timestamp'2024-01-31 10:00:00Z' time, 0.5 opinion, date'2024-02-01' topic");
    Source source = Source.of(rows, "said");
    if (!format.equals("dataset")) {
      rows.write().format(format).save(folder + "/t");
      source = Source.at(folder + "/t");
    }
    assertThat(rows(SAID, source, Options.NONE))
        .containsExactly("1 time=2024-01-31T10:00:00Z topic=2024-02-01 opinion=0.5");
  }

  @Test
  void takesTheGuardOffAnIdOnlyWhereItIsToldTo() throws IOException {
    String plan = "id,resistance_after\n'=a,1\n''=a,1\n'tis,1\n#x,1\n-7,1\n";
    assertThat(rows(PLAN.guardedIds(), plan))
        .map(row -> row.replaceFirst(" .*", ""))
        .containsExactly("=a", "'=a", "'tis", "#x", "-7");
    Options who =
        Options.NONE
            .with(PLAN.roles().get(0).option(), "who")
            .with(ColumnRole.ID.option(), "absent");
    assertThat(rows(PLAN, Source.at(write("p", "who,resistance_after\n'=a,1\n").toString()), who))
        .containsExactly("'=a resistance_after=1");
  }

  private List<String> rows(TableKind kind, String content) throws IOException {
    return rows(kind, Source.at(write("table", content).toString()), Options.NONE);
  }

  private KeyedTable read(TableKind kind, Source source, Options options) throws IOException {
    Source edges = Source.at(write("edges", "from,to\na,7\n1,2\n").toString());
    Optional<KeyedTable.Wanted> wanted = Optional.of(new KeyedTable.Wanted(source, kind, options));
    try (Input input =
        Input.read(Loaded.IN_PROCESS, edges, Optional.empty(), wanted, options, any -> true)) {
      return input.keyed().orElseThrow();
    }
  }

  private List<String> rows(TableKind kind, Source source, Options options) throws IOException {
    List<String> rows = new ArrayList<>();
    try (KeyedTable table = read(kind, source, options)) {
      for (ColumnBatch batch : table.batches().collect()) {
        for (int row = 0; row < batch.size(); row++) {
          int at = row;
          StringBuilder text =
              new StringBuilder(
                  Stream.of(batch.ids()).map(ids -> ids.text(at)).collect(Collectors.joining(">")));
          for (int i = 0; i < batch.labels().length; i++) {
            text.append(' ')
                .append(table.labels().get(i).name())
                .append('=')
                .append(batch.labels()[i].text(row));
          }
          for (int i = 0; i < batch.numbers().length; i++) {
            text.append(' ')
                .append(table.numbers().get(i).name())
                .append('=')
                .append(Messages.number(batch.numbers()[i][row]));
          }
          rows.add(text.toString());
        }
      }
    }
    return rows;
  }
}
