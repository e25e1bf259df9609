package suasion.io.table;

import java.io.IOException;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import suasion.model.ColumnType;

/**
 * Some values of one column in Parquet's plain encoding. Few values of a result repeat, so a
 * dictionary would be built only to be dropped.
 */
record ParquetPage(byte[] bytes, Statistics<?> statistics) {
  private static final int FIRST_SLAB_BYTES = 1 << 10;
  private static final int PAGE_BYTES = 1 << 20;

  static ParquetPage of(
      TableColumn column, PrimitiveType type, ColumnValues cells, int from, int to)
      throws IOException {
    Statistics<?> statistics = Statistics.createStats(type);
    HeapByteBufferAllocator heap = HeapByteBufferAllocator.getInstance();
    // A nullable column starts with a bit for each row, which says whether it has a value.
    ValuesWriter present =
        new RunLengthBitPackingHybridValuesWriter(1, FIRST_SLAB_BYTES, PAGE_BYTES, heap);
    ValuesWriter values = new PlainValuesWriter(FIRST_SLAB_BYTES, PAGE_BYTES, heap);
    for (int row = from; row < to; row++) {
      Object value = cells.get(row, column);
      present.writeBoolean(value != null);
      if (value != null) {
        append(column.type(), value, values, statistics);
      } else if (column.nullable()) {
        statistics.incrementNumNulls();
      } else {
        throw new IllegalArgumentException("the column " + column.name() + " lacks a value");
      }
    }
    BytesInput levels = column.nullable() ? present.getBytes() : BytesInput.empty();
    return new ParquetPage(BytesInput.concat(levels, values.getBytes()).toByteArray(), statistics);
  }

  private static void append(
      ColumnType type, Object value, ValuesWriter values, Statistics<?> statistics) {
    switch (type) {
      case TINYINT, SMALLINT, INT -> {
        values.writeInteger(((Number) value).intValue());
        statistics.updateStats(((Number) value).intValue());
      }
      case BIGINT -> {
        values.writeLong(((Number) value).longValue());
        statistics.updateStats(((Number) value).longValue());
      }
      case DOUBLE -> {
        values.writeDouble(((Number) value).doubleValue());
        statistics.updateStats(((Number) value).doubleValue());
      }
      case STRING -> {
        Binary text = Binary.fromString((String) value);
        values.writeBytes(text);
        statistics.updateStats(text);
      }
    }
  }
}
