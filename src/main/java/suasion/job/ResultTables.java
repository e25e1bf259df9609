package suasion.job;

import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.StructType;
import suasion.io.table.RowBatch;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.model.ColumnType;
import suasion.runtime.Addressed;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.summary.Json;

/** Makes the tables of a result from records, and Datasets from those tables. */
public final class ResultTables {
  private static final Map<Class<?>, ColumnType> TYPES =
      Map.of(
          int.class, ColumnType.INT,
          long.class, ColumnType.BIGINT,
          Long.class, ColumnType.BIGINT,
          double.class, ColumnType.DOUBLE,
          Double.class, ColumnType.DOUBLE);

  private ResultTables() {}

  /** A few rows, with a column for each of the record's components. */
  public static <R extends Record> TypedTable of(Host host, Class<R> type, List<R> rows) {
    List<TableColumn> columns = new ArrayList<>();
    for (RecordComponent field : type.getRecordComponents()) {
      ColumnType held = TYPES.getOrDefault(field.getType(), ColumnType.STRING);
      columns.add(TableColumn.optional(Json.snakeCase(field.getName()), held));
    }
    return TypedTable.ofRows(
        host,
        columns,
        rows.stream().map(row -> new ArrayList<>(Json.members(row).values())).toList());
  }

  /**
   * A Dataset that outlives the run, with nothing cached. Batches that are {@code borrowed} from
   * the run's caches move to shuffle files, which Spark deletes with the last reference.
   */
  static Dataset<Row> dataset(Host host, TypedTable table, boolean borrowed) {
    Parts<RowBatch> batches = table.batches();
    if (borrowed && !batches.isInProcess()) {
      batches =
          batches.shuffle(
              batches.count(),
              batch -> List.of(new Addressed<>(TaskContext.getPartitionId(), batch)).iterator());
      batches.rdd().count();
    }
    List<TableColumn> columns = table.columns();
    JavaRDD<Row> rows = batches.flatMap(batch -> rows(batch, columns)).rdd();
    return host.spark().createDataFrame(rows, StructType.fromDDL(TableColumn.ddl(columns)));
  }

  private static Iterator<Row> rows(RowBatch batch, List<TableColumn> columns) {
    return IntStream.range(0, batch.size())
        .mapToObj(row -> RowFactory.create(batch.row(row, columns)))
        .iterator();
  }
}
