package suasion.io.table;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import suasion.model.ColumnType;
import suasion.model.Ids;
import suasion.model.Texts;

/** The values of one column in a {@link RowBatch}. */
public sealed interface ColumnValues extends Serializable {

  /** A value, boxed as Spark's Row holds the column's type; null where it is missing. */
  @Nullable Object get(int row, TableColumn column);

  /** Agent ids, for a column of integers or of strings. */
  record OfIds(Ids ids) implements ColumnValues {

    @Override
    public Object get(int row, TableColumn column) {
      return switch (column.type()) {
        case BIGINT -> Long.valueOf(ids.key(row));
        case INT -> Integer.valueOf((int) ids.key(row));
        case SMALLINT -> Short.valueOf((short) ids.key(row));
        case TINYINT -> Byte.valueOf((byte) ids.key(row));
        default -> ids.text(row);
      };
    }
  }

  /** For a nullable column of strings. */
  record OfTexts(Texts texts) implements ColumnValues {
    @Override
    public @Nullable Object get(int row, TableColumn column) {
      String text = texts.get(row);
      return text.isEmpty() ? null : text;
    }
  }

  /** For a column of doubles or longs. In a nullable one of doubles, NaN is a missing value. */
  record OfDoubles(double[] values) implements ColumnValues {

    @Override
    public @Nullable Object get(int row, TableColumn column) {
      if (column.type() == ColumnType.BIGINT) {
        return (long) values[row];
      }
      return column.nullable() && Double.isNaN(values[row]) ? null : values[row];
    }
  }

  /** Boxed values of the column's type, for tables of few rows. */
  record Boxed(List<@Nullable Object> values) implements ColumnValues {

    @Override
    public @Nullable Object get(int row, TableColumn column) {
      return values.get(row);
    }
  }
}
