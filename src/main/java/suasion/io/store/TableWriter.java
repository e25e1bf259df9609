package suasion.io.store;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.regexp_replace;

import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;

/** Writes one table as a folder of parts. */
final class TableWriter {
  /**
   * The start of a text that a spreadsheet would run; a negative integer is harmless. Text that
   * already looks guarded is guarded again, so that two ids never become one.
   */
  private static final String FORMULA = "\\A(?!-[0-9]+\\z)(?='*\\s*[=+\\-@\\t\\r])";

  private TableWriter() {}

  static void write(Dataset<Row> table, Format format, Folder target) {
    // Rows that the driver holds are few, and read best as one file in their order.
    Dataset<Row> parts = table.isLocal() ? table.coalesce(1) : table;
    String path = target.path().toString();
    switch (format) {
      // Few values repeat, so Parquet would build each dictionary only to drop it.
      case PARQUET -> writer(parts).option("parquet.enable.dictionary", false).parquet(path);
      case CSV ->
          writer(guardFormulas(parts))
              .option("header", true)
              .option("escape", "\"")
              .option("lineSep", "\n")
              .option("ignoreLeadingWhiteSpace", false)
              .option("ignoreTrailingWhiteSpace", false)
              .csv(path);
    }
  }

  /**
   * A table gets no _SUCCESS of its own, which would vouch for it while it is half moved. Version 2
   * of the committer would let a killed task leave parts behind.
   */
  private static DataFrameWriter<Row> writer(Dataset<Row> table) {
    return table
        .write()
        .option("mapreduce.fileoutputcommitter.marksuccessfuljobs", false)
        .option("mapreduce.fileoutputcommitter.algorithm.version", 1);
  }

  private static Dataset<Row> guardFormulas(Dataset<Row> table) {
    return table.select(
        Stream.of(table.schema().fields()).map(TableWriter::guard).toArray(Column[]::new));
  }

  private static Column guard(StructField field) {
    Column column = col(field.name());
    return field.dataType().equals(DataTypes.StringType)
        ? regexp_replace(column, FORMULA, "'").as(field.name())
        : column;
  }
}
