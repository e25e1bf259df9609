package suasion.io.format;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntSupplier;
import org.apache.commons.io.function.Uncheck;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;
import suasion.io.collect.NumberRows;

/**
 * Decodes the pages of a Parquet column of plain integers or doubles into arrays. The library's
 * column reader takes ten times as long, since it goes value by value through several layers.
 */
final class ParquetNumbers {
  private final ColumnDescriptor field;
  private final PrimitiveTypeName stored;
  private final PageReader pages;
  private final @Nullable Dictionary dictionary;

  // Of the current page. Values in the plain encoding are read from their bytes.
  private IntSupplier levels = () -> 0;
  private @Nullable ValuesReader values;
  private ByteBuffer plain = ByteBuffer.allocate(0);
  private int left;

  /** For the column in one row group. */
  ParquetNumbers(ColumnDescriptor field, PageReader pages) throws IOException {
    this.field = field;
    this.stored = field.getPrimitiveType().getPrimitiveTypeName();
    this.pages = pages;
    DictionaryPage page = pages.readDictionaryPage();
    dictionary = page == null ? null : page.getEncoding().initDictionary(field, page);
  }

  static boolean suits(ColumnDescriptor field) {
    LogicalTypeAnnotation meaning = field.getPrimitiveType().getLogicalTypeAnnotation();
    return field.getMaxRepetitionLevel() == 0
        && Set.of(PrimitiveTypeName.INT32, PrimitiveTypeName.INT64, PrimitiveTypeName.DOUBLE)
            .contains(field.getPrimitiveType().getPrimitiveTypeName())
        && (meaning == null
            || (meaning instanceof IntLogicalTypeAnnotation integer && integer.isSigned()));
  }

  static boolean holdsIntegers(ColumnDescriptor field) {
    return field.getPrimitiveType().getPrimitiveTypeName() != PrimitiveTypeName.DOUBLE;
  }

  /** Fills the first rows of one column with the next values. */
  void read(NumberRows rows, int column, int count) throws IOException {
    int defined = field.getMaxDefinitionLevel();
    for (int row = 0; row < count; ) {
      while (left == 0) {
        openPage(Objects.requireNonNull(pages.readPage(), "a column ends before its row group"));
      }
      int end = Math.min(count, row + left);
      left -= end - row;
      for (int gap = row; defined > 0 && gap < end; gap++) {
        if (levels.getAsInt() < defined) {
          take(rows.integers[column], rows.reals[column], row, gap);
          rows.gaps.set(column * NumberRows.CAPACITY + gap);
          row = gap + 1;
        }
      }
      take(rows.integers[column], rows.reals[column], row, end);
      row = end;
    }
  }

  private void take(long[] integers, double[] reals, int from, int to) {
    ValuesReader encoded = values;
    if (encoded == null && stored != PrimitiveTypeName.INT32) {
      if (stored == PrimitiveTypeName.DOUBLE) {
        plain.asDoubleBuffer().get(reals, from, to - from);
      } else {
        plain.asLongBuffer().get(integers, from, to - from);
      }
      plain.position(plain.position() + Long.BYTES * (to - from));
      return;
    }
    for (int row = from; row < to; row++) {
      if (encoded == null) {
        integers[row] = plain.getInt();
      } else if (stored == PrimitiveTypeName.DOUBLE) {
        reals[row] = encoded.readDouble();
      } else {
        integers[row] =
            stored == PrimitiveTypeName.INT64 ? encoded.readLong() : encoded.readInteger();
      }
    }
  }

  private void openPage(DataPage page) throws IOException {
    left = page.getValueCount();
    if (page instanceof DataPageV1 first) {
      ByteBufferInputStream bytes = first.getBytes().toInputStream();
      first
          .getRlEncoding()
          .getValuesReader(field, ValuesType.REPETITION_LEVEL)
          .initFromPage(left, bytes);
      ValuesReader definitions =
          first.getDlEncoding().getValuesReader(field, ValuesType.DEFINITION_LEVEL);
      definitions.initFromPage(left, bytes);
      levels = definitions::readInteger;
      openValues(first.getValueEncoding(), bytes);
    } else {
      DataPageV2 second = (DataPageV2) page;
      RunLengthBitPackingHybridDecoder definitions =
          new RunLengthBitPackingHybridDecoder(
              BytesUtils.getWidthFromMaxInt(field.getMaxDefinitionLevel()),
              second.getDefinitionLevels().toInputStream());
      levels = () -> Uncheck.get(definitions::readInt);
      openValues(second.getDataEncoding(), second.getData().toInputStream());
    }
  }

  private void openValues(Encoding encoding, ByteBufferInputStream bytes) throws IOException {
    if (encoding == Encoding.PLAIN) {
      values = null;
      plain = bytes.slice(bytes.available()).order(ByteOrder.LITTLE_ENDIAN);
      return;
    }
    ValuesReader reader =
        encoding.usesDictionary()
            ? encoding.getDictionaryBasedValuesReader(
                field,
                ValuesType.VALUES,
                Objects.requireNonNull(dictionary, "a column lacks its dictionary"))
            : encoding.getValuesReader(field, ValuesType.VALUES);
    reader.initFromPage(left, bytes);
    values = reader;
  }
}
