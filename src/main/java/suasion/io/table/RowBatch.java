package suasion.io.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import suasion.model.AgentColumns;
import suasion.model.Ids;

/** Some rows of a table, column by column. */
public record RowBatch(int size, List<ColumnValues> columns) implements Serializable {

  /** Columns of ids, and then columns of doubles. */
  public static RowBatch of(List<Ids> ids, double[]... numbers) {
    List<ColumnValues> columns = new ArrayList<>();
    for (Ids column : ids) {
      columns.add(new ColumnValues.OfIds(column));
    }
    for (double[] column : numbers) {
      columns.add(new ColumnValues.OfDoubles(column));
    }
    return new RowBatch(ids.get(0).size(), columns);
  }

  public static RowBatch of(AgentColumns agents) {
    return of(List.of(agents.ids()), agents.values());
  }

  /** One row, boxed as Spark's Row holds it. */
  public @Nullable Object[] row(int row, List<TableColumn> schema) {
    @Nullable Object[] values = new Object[columns.size()];
    for (int column = 0; column < values.length; column++) {
      values[column] = columns.get(column).get(row, schema.get(column));
    }
    return values;
  }
}
