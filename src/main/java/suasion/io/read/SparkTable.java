package suasion.io.read;

import java.io.FileNotFoundException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.check.TypedColumn;
import suasion.io.collect.Cell;
import suasion.io.collect.RowCollector;
import suasion.io.collect.ScanSettings;
import suasion.io.source.ReadFailures;
import suasion.model.BadInputException;
import suasion.model.ColumnType;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * Typed rows, by way of Spark SQL: Datasets and catalog tables. Nothing is cast in SQL, so the
 * session's ANSI mode and time zone play no part.
 */
final class SparkTable {
  /** How Spark 4 and Spark 3 say which file they could not read. */
  private static final Pattern UNREADABLE =
      Pattern.compile(
          "(?:error while reading file|footer for file:?|cannot be converted in file) (\\S+?)\\.?(?:\\s|$)");

  private static final Pattern ABSENT = Pattern.compile("File (file:\\S+) does not exist");

  /** A column, or a field within one, and how to select it. */
  private record Leaf(TypedColumn column, Column value) {}

  private SparkTable() {}

  static Dataset<Row> lookUp(Host host, Source.Catalog source) {
    try {
      return host.spark().table(source.table());
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (e instanceof AnalysisException) {
        throw ReadFailures.ofSpark(source.name(), e);
      }
      throw e;
    }
  }

  /** Throws an error that names the file, if a job failed on one. */
  static void explain(Exception failure) {
    for (Throwable cause : ExceptionUtils.getThrowableList(failure)) {
      Matcher absent = ABSENT.matcher(String.valueOf(cause.getMessage()));
      if (cause instanceof FileNotFoundException && absent.find()) {
        throw new BadInputException(
            absent.group(1)
                + " is gone, or is on the driver's disk alone. Put the table on storage that all machines share.",
            failure);
      }
    }
    Matcher file = UNREADABLE.matcher(String.valueOf(failure.getMessage()));
    if (file.find()) {
      throw ReadFailures.ofSpark(file.group(1), failure);
    }
  }

  static OpenTable of(
      Dataset<Row> rows, Source source, String format, TableKind kind, Options options) {
    String name = source.name();
    List<Leaf> leaves = new ArrayList<>();
    StructField[] fields = rows.schema().fields();
    // By position, since names may repeat or hold dots and backticks.
    String[] plain =
        IntStream.range(0, fields.length).mapToObj(i -> "c" + i).toArray(String[]::new);
    for (int i = 0; i < fields.length; i++) {
      flatten(fields[i].name(), fields[i].dataType(), functions.col(plain[i]), leaves);
    }
    List<TypedColumn> schema = leaves.stream().map(Leaf::column).toList();
    Tally notes = new Tally();
    Columns columns =
        TypedColumn.match(
            name, schema, schema.stream().map(TypedColumn::name).toList(), kind, options, notes);
    ColumnRole[] roles = columns.positions().keySet().toArray(ColumnRole[]::new);
    Column[] wanted =
        columns.positions().values().stream()
            .map(i -> leaves.get(i).value())
            .toArray(Column[]::new);
    Parts<Row> selected = Parts.of(rows.toDF(plain).select(wanted).javaRDD());
    OpenTable.Reading reading =
        (settings, onDriver, sliced) ->
            selected.mapParts((n, part) -> read(part, name, roles, settings));
    Optional<ColumnType> idType = TypedColumn.idType(schema, columns);
    return new OpenTable(source, kind, options, format, notes, idType, Optional.empty(), reading);
  }

  private static void flatten(String name, DataType type, Column value, List<Leaf> leaves) {
    if (type instanceof StructType struct) {
      for (StructField field : struct.fields()) {
        flatten(name + "." + field.name(), field.dataType(), value.getField(field.name()), leaves);
      }
    } else {
      leaves.add(new Leaf(new TypedColumn(name, values(type), type.simpleString()), value));
    }
  }

  private static TypedColumn.Values values(DataType type) {
    if (type instanceof ArrayType list) {
      return values(list.elementType()).inLists();
    }
    return switch (type.simpleString()) {
      case "void" -> TypedColumn.Values.NULLS;
      case "tinyint", "smallint", "int", "bigint" ->
          TypedColumn.Values.valueOf(type.simpleString().toUpperCase(Locale.ROOT));
      case "boolean" -> TypedColumn.Values.FLAGS;
      case "date", "timestamp", "timestamp_ntz" -> TypedColumn.Values.TIMES;
      default ->
          type instanceof NumericType
              ? TypedColumn.Values.FRACTIONS
              : type instanceof StringType ? TypedColumn.Values.STRING : TypedColumn.Values.OTHER;
    };
  }

  private static Iterator<Object> read(
      Iterator<Row> rows, String name, ColumnRole[] roles, ScanSettings settings) {
    RowCollector collector = RowCollector.of(settings);
    collector.startFile(name);
    Cell[] cells = Stream.of(roles).map(collector::cell).toArray(Cell[]::new);
    return collector.drain(
        () -> {
          if (!rows.hasNext()) {
            return false;
          }
          Row row = rows.next();
          for (int i = 0; i < cells.length; i++) {
            fill(cells[i], row.get(i));
          }
          collector.addRow();
          return true;
        });
  }

  private static void fill(Cell cell, @Nullable Object value) {
    if (value == null) {
      cell.set(Cell.Content.EMPTY);
    } else if (value instanceof Double real) {
      cell.setDouble(real);
    } else if (value instanceof Float real) {
      cell.setFloat(real);
    } else if (value instanceof BigDecimal decimal) {
      cell.setDecimal(decimal);
    } else if (value instanceof Number integer) {
      cell.setInteger(integer.longValue());
    } else if (value instanceof scala.collection.Seq<?> list) {
      List<String> items = new ArrayList<>();
      for (var all = list.iterator(); all.hasNext(); ) {
        fill(cell, all.next());
        items.add(cell.written());
      }
      cell.setList(items);
    } else if (value instanceof java.sql.Timestamp time) {
      cell.setText(time.toInstant().toString());
    } else {
      cell.setText(value.toString());
    }
  }
}
