package suasion.io.table;

import java.io.Serializable;
import java.util.List;
import java.util.stream.Collectors;
import suasion.model.ColumnType;

/** The name and type of a stored column. */
public record TableColumn(String name, ColumnType type, boolean nullable) implements Serializable {
  public static TableColumn required(String name, ColumnType type) {
    return new TableColumn(name, type, false);
  }

  public static TableColumn optional(String name, ColumnType type) {
    return new TableColumn(name, type, true);
  }

  /** The columns as {@code StructType.fromDDL} reads them. */
  public static String ddl(List<TableColumn> columns) {
    return columns.stream()
        .map(
            column ->
                "`"
                    + column.name.replace("`", "``")
                    + "` "
                    + column.type
                    + (column.nullable ? "" : " NOT NULL"))
        .collect(Collectors.joining(","));
  }
}
