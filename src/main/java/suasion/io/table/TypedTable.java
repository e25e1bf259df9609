package suasion.io.table;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import suasion.model.AgentColumns;
import suasion.model.ColumnType;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * A table to store. Each part becomes one file, written where the part is computed: in a Spark
 * task, or on the driver's threads.
 */
public record TypedTable(List<TableColumn> columns, Parts<RowBatch> batches) {
  /** A column {@code id}, and a column of doubles for each name. */
  public static TypedTable ofAgents(
      Parts<AgentColumns> agents, ColumnType idType, List<String> names) {
    return of(agents.map(RowBatch::of), List.of("id"), idType, names);
  }

  /** Columns of ids, and then columns of doubles. */
  public static TypedTable of(
      Parts<RowBatch> rows, List<String> ids, ColumnType idType, List<String> numbers) {
    List<TableColumn> columns = new ArrayList<>();
    ids.forEach(name -> columns.add(TableColumn.required(name, idType)));
    numbers.forEach(name -> columns.add(TableColumn.required(name, ColumnType.DOUBLE)));
    return new TypedTable(columns, rows);
  }

  /** A few rows of boxed values, which the driver writes as one file. */
  public static TypedTable ofRows(
      Host host, List<TableColumn> columns, List<? extends List<? extends @Nullable Object>> rows) {
    List<ColumnValues> cells = new ArrayList<>();
    for (int column = 0; column < columns.size(); column++) {
      List<@Nullable Object> values = new ArrayList<>();
      for (List<? extends @Nullable Object> row : rows) {
        values.add(row.get(column));
      }
      cells.add(new ColumnValues.Boxed(values));
    }
    return new TypedTable(
        columns, Parts.inProcess(host, List.of(new RowBatch(rows.size(), cells))));
  }
}
