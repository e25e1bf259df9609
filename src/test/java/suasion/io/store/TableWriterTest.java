package suasion.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static suasion.io.store.StoreSamples.NO_SPARK;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Properties;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import suasion.TestSpark;
import suasion.io.table.RowBatch;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.model.ColumnType;
import suasion.model.Ids;
import suasion.options.Option;
import suasion.runtime.Parts;

/** What is written, as Spark and DuckDB read it. */
class TableWriterTest {
  private static final List<TableColumn> EVERY_TYPE =
      Stream.of(ColumnType.values()).map(type -> TableColumn.optional("a_" + type, type)).toList();
  private static final List<List<Object>> ROWS =
      List.of(
          List.of((byte) -128, (short) -32768, Integer.MIN_VALUE, Long.MIN_VALUE, -0.5, "é,\""),
          Arrays.asList(null, null, null, null, null, "#"),
          Arrays.asList((byte) 7, (short) 7, 7, Long.MAX_VALUE, Double.MIN_VALUE, null));

  @TempDir Path temp;

  private String write(TypedTable table, Format format) throws IOException {
    Folder root = Folder.at(NO_SPARK, temp.toString());
    TableWriter.write(table, format, root.child("drafts"), root.child("table"));
    return temp.resolve("table").toString();
  }

  private static List<List<Object>> duckDb(String query) throws SQLException {
    Properties offline = new Properties();
    offline.setProperty("autoinstall_known_extensions", "false");
    try (Connection db = DriverManager.getConnection("jdbc:duckdb:", offline);
        Statement statement = db.createStatement();
        ResultSet found = statement.executeQuery(query)) {
      List<List<Object>> rows = new ArrayList<>();
      while (found.next()) {
        List<Object> row = new ArrayList<>();
        for (int column = 1; column <= found.getMetaData().getColumnCount(); column++) {
          row.add(found.getObject(column));
        }
        rows.add(row);
      }
      return rows;
    }
  }

  @Test
  void parquetKeepsEveryTypeAndMissingValues() throws Exception {
    String table = write(TypedTable.ofRows(NO_SPARK, EVERY_TYPE, ROWS), Format.PARQUET);
    Dataset<Row> read = TestSpark.session().read().parquet(table);
    assertThat(read.schema()).isEqualTo(StructType.fromDDL(TableColumn.ddl(EVERY_TYPE)));
    assertThat(read.collectAsList())
        .isEqualTo(ROWS.stream().map(row -> RowFactory.create(row.toArray())).toList());
    assertThat(duckDb("FROM '" + table + "/*.parquet'")).isEqualTo(ROWS);
  }

  @Test
  void csvKeepsEveryValue() throws Exception {
    String table = write(TypedTable.ofRows(NO_SPARK, EVERY_TYPE, ROWS), Format.CSV);
    String types =
        EVERY_TYPE.stream().map(c -> "'" + c.type() + "'").collect(Collectors.joining(","));
    assertThat(duckDb("FROM read_csv('%s/*.csv', header=true, types=[%s])".formatted(table, types)))
        .isEqualTo(ROWS);
  }

  /** Filters rest on the statistics of pages and row groups, so wrong ones would lose rows. */
  @Test
  void aLargePartIsCompressedInSeveralRowGroupsThatFiltersCanTrust() throws Exception {
    long[] ids = LongStream.range(0, 1_100_000).toArray();
    double[] halves = LongStream.of(ids).mapToDouble(id -> id / 2.0).toArray();
    double[] gaps = LongStream.of(ids).mapToDouble(id -> id % 4 == 0 ? Double.NaN : 1).toArray();
    String table =
        write(
            new TypedTable(
                List.of(
                    TableColumn.required("id", ColumnType.BIGINT),
                    TableColumn.required("half", ColumnType.DOUBLE),
                    TableColumn.optional("gap", ColumnType.DOUBLE)),
                Parts.inProcess(
                    NO_SPARK, List.of(RowBatch.of(List.of(Ids.of(ids)), halves, gaps)))),
            Format.PARQUET);
    String files = "'" + table + "/*.parquet'";
    assertThat(duckDb("SELECT count(*), count(gap) FROM " + files + " WHERE id = 2 * half"))
        .containsExactly(List.of(1_100_000L, 825_000L));
    assertThat(
            duckDb(
                "SELECT DISTINCT row_group_id, compression FROM parquet_metadata(" + files + ")"))
        .containsExactlyInAnyOrder(List.of(0L, "SNAPPY"), List.of(1L, "SNAPPY"));
    assertThat(
            TestSpark.session()
                .read()
                .parquet(table)
                .where("id = 32767 OR half = 524288")
                .collectAsList())
        .containsExactly(
            RowFactory.create(32_767L, 16_383.5, 1.0),
            RowFactory.create(1_048_576L, 524_288.0, null));
  }

  @ParameterizedTest
  @EnumSource
  void aTableWithoutRowsStillNamesItsColumns(Format format) throws Exception {
    String table = write(new TypedTable(EVERY_TYPE, Parts.inProcess(NO_SPARK, List.of())), format);
    assertThat(
            duckDb(
                "SELECT column_name FROM (DESCRIBE FROM '"
                    + table
                    + "/*."
                    + Option.spell(format)
                    + "')"))
        .isEqualTo(EVERY_TYPE.stream().map(column -> List.of(column.name())).toList());
  }

  @Test
  void csvIsQuotedInTheStandardWayAndRunsNoFormula() throws IOException {
    String[] ids = {" a ", "b,\"c\"\\", "d\ne", "=1+1", "-7", "-7+1", "@x", " +1", "'=1+1", "é-"};
    write(StoreSamples.of(0.1 + 0.2, ids), Format.CSV);
    String expected =
        Stream.of(
                "\" a \"",
                "\"b,\"\"c\"\"\\\"",
                "\"d\ne\"",
                "'=1+1",
                "-7",
                "'-7+1",
                "'@x",
                "' +1",
                "''=1+1",
                "é-")
            .map(id -> id + ",0.30000000000000004\n")
            .collect(Collectors.joining("", "id,x\n", ""));
    assertThat(Files.readString(StoreSamples.files(temp, ".csv").get(0))).isEqualTo(expected);
  }

  @Test
  void parquetKeepsIdsUntouched() throws Exception {
    String table = write(StoreSamples.of(0.5, "=1+1", " a ", "007", "7"), Format.PARQUET);
    assertThat(duckDb("SELECT id FROM '" + table + "/*.parquet'"))
        .containsExactly(List.of("=1+1"), List.of(" a "), List.of("007"), List.of("7"));
  }

  @Test
  void theFileOfAnotherTryAtAPartStaysOutOfTheTable() throws IOException {
    Files.createDirectory(temp.resolve("drafts"));
    Files.writeString(temp.resolve("drafts/part-00000-speculated.csv"), "id,x\n0,1.0\n1,1.0\n");
    Path table = Path.of(write(StoreSamples.inTwoParts(StoreSamples.spark(), 1), Format.CSV));
    assertThat(StoreSamples.files(table, "").stream().map(Path::toFile))
        .satisfiesExactly(
            first -> assertThat(first).hasContent("id,x\n0,1.0\n1,1.0\n"),
            second -> assertThat(second).hasContent("id,x\n2,1.0\n3,1.0\n"));
  }
}
