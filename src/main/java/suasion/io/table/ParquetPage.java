package suasion.io.table;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.BitSet;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.bytes.HeapByteBufferAllocator;
import org.apache.parquet.column.statistics.Statistics;
import org.apache.parquet.column.values.ValuesWriter;
import org.apache.parquet.column.values.plain.PlainValuesWriter;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.PrimitiveType;
import suasion.model.ColumnType;
import suasion.model.Texts;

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
    if (!column.nullable()
        && column.type() == ColumnType.DOUBLE
        && cells instanceof ColumnValues.OfDoubles doubles) {
      // Most of a result is such columns, and the library's writer would take them value by value.
      ByteBuffer page =
          ByteBuffer.allocate((to - from) * Double.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      page.asDoubleBuffer().put(doubles.values(), from, to - from);
      addExtremes(doubles.values(), from, to, statistics);
      return new ParquetPage(page.array(), statistics);
    }
    if (column.type() == ColumnType.BIGINT
        && !column.nullable()
        && cells instanceof ColumnValues.OfIds ids) {
      ByteBuffer page =
          ByteBuffer.allocate((to - from) * Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
      for (int row = from; row < to; row++) {
        page.putLong(ids.ids().key(row));
        statistics.updateStats(ids.ids().key(row));
      }
      return new ParquetPage(page.array(), statistics);
    }
    if (cells instanceof ColumnValues.OfTexts texts) {
      return ofTexts(texts.texts(), from, to, statistics);
    }
    HeapByteBufferAllocator heap = HeapByteBufferAllocator.getInstance();
    BitSet present = new BitSet();
    ValuesWriter values = new PlainValuesWriter(FIRST_SLAB_BYTES, PAGE_BYTES, heap);
    for (int row = from; row < to; row++) {
      Object value = cells.get(row, column);
      present.set(row - from, value != null);
      if (value != null) {
        append(column.type(), value, values, statistics);
      } else if (column.nullable()) {
        statistics.incrementNumNulls();
      } else {
        throw new IllegalArgumentException("the column " + column.name() + " lacks a value");
      }
    }
    // A nullable column starts with a bit for each row, which says whether it has a value.
    BytesInput levels = column.nullable() ? levels(present, to - from) : BytesInput.empty();
    return new ParquetPage(BytesInput.concat(levels, values.getBytes()).toByteArray(), statistics);
  }

  /** Gives the statistics only the values that may change them. A NaN is among those. */
  private static void addExtremes(double[] values, int from, int to, Statistics<?> statistics) {
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int row = from; row < to; row++) {
      double value = values[row];
      if (!(least < value && value < greatest)) {
        statistics.updateStats(value);
        least = Math.min(least, value);
        greatest = Math.max(greatest, value);
      }
    }
  }

  /** They are UTF-8 already, and need not become strings. */
  private static ParquetPage ofTexts(Texts texts, int from, int to, Statistics<?> statistics)
      throws IOException {
    int[] starts = texts.starts();
    BitSet present = new BitSet();
    ByteBuffer values =
        ByteBuffer.allocate(starts[to] - starts[from] + (to - from) * Integer.BYTES)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int row = from; row < to; row++) {
      int length = starts[row + 1] - starts[row];
      if (length > 0) {
        present.set(row - from);
        values.putInt(length).put(texts.bytes(), starts[row], length);
        statistics.updateStats(Binary.fromConstantByteArray(texts.bytes(), starts[row], length));
      } else {
        statistics.incrementNumNulls();
      }
    }
    BytesInput page = BytesInput.concat(levels(present, to - from), BytesInput.from(values.flip()));
    return new ParquetPage(page.toByteArray(), statistics);
  }

  /** One bit-packed run, after its length. The library's encoder would load 300 packing classes. */
  private static BytesInput levels(BitSet present, int rows) {
    int bytes = (rows + Byte.SIZE - 1) / Byte.SIZE;
    BytesInput run =
        BytesInput.concat(
            BytesInput.fromUnsignedVarInt(bytes << 1 | 1),
            BytesInput.from(Arrays.copyOf(present.toByteArray(), bytes)));
    return BytesInput.concat(BytesInput.fromInt((int) run.size()), run);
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
