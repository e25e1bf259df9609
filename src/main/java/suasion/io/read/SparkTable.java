package suasion.io.read;

import java.math.BigDecimal;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.jspecify.annotations.Nullable;
import suasion.model.BadInputException;
import suasion.model.Options;

/**
 * Typed rows, by way of Spark SQL: Datasets, catalog tables, Parquet and ORC. Nothing is cast in
 * SQL, so the session's ANSI mode and time zone play no part.
 */
final class SparkTable {
  /** The integer types, narrowest first. */
  static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

  private SparkTable() {}

  static Dataset<Row> lookUp(SparkSession spark, Source.Catalog source) {
    try {
      return spark.table(source.table());
    } catch (Exception e) { // Scala throws checked exceptions without declaring them.
      if (e instanceof AnalysisException) {
        throw Messages.unreadable(source.name(), e);
      }
      throw e;
    }
  }

  static Table of(Dataset<Row> rows, String name, String format, Kind kind, Options options) {
    StructField[] fields = rows.schema().fields();
    Columns columns = Columns.named(name, List.of(rows.columns()), kind, options);
    Set<DataType> idTypes = new HashSet<>();
    columns
        .positions()
        .forEach(
            (role, position) -> {
              checkType(name, role, fields[position]);
              if (role.isId()) {
                idTypes.add(fields[position].dataType());
              }
            });
    Role[] roles = columns.positions().keySet().toArray(Role[]::new);
    JavaRDD<Object> pieces =
        select(rows, columns)
            .javaRDD()
            .mapPartitions(part -> read(part, name, roles, kind, options));
    return new Table(name, format, columns.byRole(), widest(idTypes), pieces);
  }

  /** Selects by position, since names may repeat or hold dots and backticks. */
  private static Dataset<Row> select(Dataset<Row> rows, Columns columns) {
    String[] plain =
        IntStream.range(0, columns.names().size()).mapToObj(i -> "c" + i).toArray(String[]::new);
    return rows.toDF(plain)
        .select(
            columns.positions().values().stream()
                .map(position -> functions.col(plain[position]))
                .toArray(Column[]::new));
  }

  private static void checkType(String table, Role role, StructField field) {
    DataType type = field.dataType();
    if (!(type instanceof NumericType
        || type instanceof StringType
        || type.equals(DataTypes.NullType))) {
      throw new BadInputException(
          "%s: column %s has type %s, but the %s must be a number or text. %s"
              .formatted(
                  table,
                  Messages.quote(field.name()),
                  type.simpleString(),
                  role,
                  role == Role.WEIGHT
                      ? EdgeCollector.IGNORE_WEIGHTS
                      : "Name another with " + role.option() + "."));
    }
  }

  private static Optional<DataType> widest(Set<DataType> types) {
    if (types.stream().anyMatch(StringType.class::isInstance)) {
      return Optional.of(DataTypes.StringType);
    }
    return INTEGERS.containsAll(types)
        ? types.stream().max(Comparator.comparingInt(DataType::defaultSize))
        : Optional.empty();
  }

  private static Iterator<Object> read(
      Iterator<Row> rows, String name, Role[] roles, Kind kind, Options options) {
    Collector collector = Collector.of(kind, options);
    collector.inFile(name);
    return new Pieces(
        collector,
        () -> {
          if (!rows.hasNext()) {
            return false;
          }
          Row row = rows.next();
          for (int i = 0; i < roles.length; i++) {
            fill(collector.cell(roles[i]), row.get(i), roles[i].isId());
          }
          collector.addRow();
          return true;
        });
  }

  private static void fill(Cell cell, @Nullable Object value, boolean isId) {
    if (value == null) {
      cell.set(Cell.Content.EMPTY);
    } else if (value instanceof Double real) {
      fillReal(cell, real, isId && Math.ulp(real) <= 1);
    } else if (value instanceof Float real) {
      // By its shortest decimal form, so that a bound of 0.1f equals a resistance of 0.1.
      fillReal(cell, Double.parseDouble(real.toString()), isId && Math.ulp(real) <= 1);
    } else if (value instanceof BigDecimal decimal) {
      if (isId) {
        cell.setText(decimal.stripTrailingZeros().toPlainString());
      } else {
        cell.setReal(decimal.doubleValue());
      }
    } else if (value instanceof Number integer) {
      cell.setInteger(integer.longValue());
    } else {
      cell.setText(value.toString());
    }
  }

  private static void fillReal(Cell cell, double value, boolean exactIfWhole) {
    if (exactIfWhole && value == Math.rint(value)) {
      cell.setInteger((long) value);
    } else {
      cell.setReal(value);
    }
  }
}
