package suasion.io.format;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import suasion.io.collect.Cell;
import suasion.io.collect.NumberRows;
import suasion.io.collect.RowCollector;

/**
 * Decodes Parquet a column at a time, where every wanted column holds plain integers or doubles.
 */
record ParquetNumbers(List<ColumnDescriptor> fields, NumberRows rows) {
  static Optional<ParquetNumbers> of(List<ColumnDescriptor> fields, Cell[] cells) {
    if (fields.isEmpty()
        || Set.copyOf(fields).size() < fields.size()
        || !fields.stream().allMatch(ParquetNumbers::isPlain)) {
      return Optional.empty();
    }
    return Optional.of(
        new ParquetNumbers(
            fields,
            new NumberRows(
                cells, column -> stored(fields.get(column)) != PrimitiveTypeName.DOUBLE)));
  }

  /** Gives the collector some of the rows that are left in a row group, and returns how many. */
  int read(IntFunction<ColumnReader> readers, long left, RowCollector collector) {
    int count = (int) Math.min(left, NumberRows.CAPACITY);
    rows.gaps.clear();
    for (int column = 0; column < fields.size(); column++) {
      read(readers.apply(column), column, count);
    }
    collector.addRows(rows, count);
    return count;
  }

  private void read(ColumnReader reader, int column, int count) {
    int defined = fields.get(column).getMaxDefinitionLevel();
    PrimitiveTypeName stored = stored(fields.get(column));
    for (int row = 0; row < count; row++) {
      if (reader.getCurrentDefinitionLevel() < defined) {
        rows.gaps.set(column * NumberRows.CAPACITY + row);
      } else if (stored == PrimitiveTypeName.DOUBLE) {
        rows.reals[column][row] = reader.getDouble();
      } else {
        rows.integers[column][row] =
            stored == PrimitiveTypeName.INT64 ? reader.getLong() : reader.getInteger();
      }
      reader.consume();
    }
  }

  private static boolean isPlain(ColumnDescriptor field) {
    LogicalTypeAnnotation meaning = field.getPrimitiveType().getLogicalTypeAnnotation();
    return field.getMaxRepetitionLevel() == 0
        && Set.of(PrimitiveTypeName.INT32, PrimitiveTypeName.INT64, PrimitiveTypeName.DOUBLE)
            .contains(stored(field))
        && (meaning == null
            || (meaning instanceof IntLogicalTypeAnnotation integer && integer.isSigned()));
  }

  private static PrimitiveTypeName stored(ColumnDescriptor field) {
    return field.getPrimitiveType().getPrimitiveTypeName();
  }
}
