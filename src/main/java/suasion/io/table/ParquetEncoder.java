package suasion.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.hadoop.ParquetFileWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.OutputFile;
import org.apache.parquet.io.PositionOutputStream;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.xerial.snappy.Snappy;

/**
 * Writes rows as a Parquet file. The values are in columns already, so it gives parquet-java whole
 * pages: the library's writer of records would take them apart again value by value, and needs
 * Hadoop's settings.
 */
public final class ParquetEncoder {
  private static final int PAGE_ROWS = 1 << 15;
  private static final int GROUP_ROWS = 1 << 20;

  /** Fewer rows than this are written in less time than Snappy's native library takes to load. */
  private static final int COMPRESSED_FROM_ROWS = 1 << 16;

  /**
   * Most doubles do not shrink. A column is compressed if its first page falls below this share.
   */
  private static final double WORTH_COMPRESSING = 0.8;

  /** How many bytes of a text the statistics keep. */
  private static final int STATISTICS_BYTES = 64;

  /** The rows of a batch that make one page in each column. */
  private record RowRange(RowBatch batch, int from, int to) {}

  private final List<TableColumn> columns;
  private final MessageType schema;
  private final ParquetFileWriter file;
  private final List<RowRange> group = new ArrayList<>();
  private int groupRows;
  private boolean large;

  private ParquetEncoder(List<TableColumn> columns, PositionOutputStream out) throws IOException {
    this.columns = columns;
    this.schema = new MessageType("suasion", columns.stream().map(ParquetEncoder::type).toList());
    this.file =
        new ParquetFileWriter(
            new OpenStream(out),
            schema,
            ParquetFileWriter.Mode.CREATE,
            /* rowGroupSize= */ 0,
            /* maxPaddingSize= */ 0,
            STATISTICS_BYTES,
            STATISTICS_BYTES,
            /* pageWriteChecksumEnabled= */ true);
  }

  /** Returns the number of rows. */
  public static long write(
      List<TableColumn> columns, Iterator<RowBatch> batches, PositionOutputStream out)
      throws IOException {
    ParquetEncoder encoder = new ParquetEncoder(columns, out);
    encoder.file.start();
    long rows = 0;
    while (batches.hasNext()) {
      RowBatch batch = batches.next();
      encoder.add(batch);
      rows += batch.size();
    }
    encoder.endGroup();
    encoder.file.end(Map.of());
    return rows;
  }

  private void add(RowBatch batch) throws IOException {
    for (int from = 0; from < batch.size(); from += PAGE_ROWS) {
      int rows = Math.min(PAGE_ROWS, batch.size() - from);
      group.add(new RowRange(batch, from, from + rows));
      groupRows += rows;
      if (groupRows >= GROUP_ROWS) {
        endGroup();
      }
    }
  }

  private void endGroup() throws IOException {
    if (groupRows == 0) {
      return;
    }
    large |= groupRows >= COMPRESSED_FROM_ROWS;
    file.startBlock(groupRows);
    for (int column = 0; column < columns.size(); column++) {
      writeColumn(column);
    }
    file.endBlock();
    group.clear();
    groupRows = 0;
  }

  private void writeColumn(int column) throws IOException {
    ColumnDescriptor descriptor = schema.getColumns().get(column);
    boolean compress = false;
    for (int place = 0; place < group.size(); place++) {
      RowRange range = group.get(place);
      ParquetPage page =
          ParquetPage.of(
              columns.get(column),
              descriptor.getPrimitiveType(),
              range.batch().columns().get(column),
              range.from(),
              range.to());
      if (place == 0) {
        compress =
            large && Snappy.compress(page.bytes()).length < WORTH_COMPRESSING * page.bytes().length;
        file.startColumn(
            descriptor,
            groupRows,
            compress ? CompressionCodecName.SNAPPY : CompressionCodecName.UNCOMPRESSED);
      }
      int rows = range.to() - range.from();
      file.writeDataPage(
          rows,
          page.bytes().length,
          BytesInput.from(compress ? Snappy.compress(page.bytes()) : page.bytes()),
          page.statistics(),
          rows,
          Encoding.RLE,
          Encoding.RLE,
          Encoding.PLAIN);
    }
    file.endColumn();
  }

  /** The types that Spark's own writer gives. */
  private static Type type(TableColumn column) {
    PrimitiveTypeName stored =
        switch (column.type()) {
          case TINYINT, SMALLINT, INT -> PrimitiveTypeName.INT32;
          case BIGINT -> PrimitiveTypeName.INT64;
          case DOUBLE -> PrimitiveTypeName.DOUBLE;
          case STRING -> PrimitiveTypeName.BINARY;
        };
    LogicalTypeAnnotation meaning =
        switch (column.type()) {
          case TINYINT -> LogicalTypeAnnotation.intType(Byte.SIZE, true);
          case SMALLINT -> LogicalTypeAnnotation.intType(Short.SIZE, true);
          case STRING -> LogicalTypeAnnotation.stringType();
          default -> null;
        };
    return Types.primitive(
            stored, column.nullable() ? Type.Repetition.OPTIONAL : Type.Repetition.REQUIRED)
        .as(meaning)
        .named(column.name());
  }

  /** A stream that is open already, as parquet-java wants it. */
  private record OpenStream(PositionOutputStream out) implements OutputFile {
    @Override
    public PositionOutputStream create(long blockSize) {
      return out;
    }

    @Override
    public PositionOutputStream createOrOverwrite(long blockSize) {
      return out;
    }

    @Override
    public boolean supportsBlockSize() {
      return false;
    }

    @Override
    public long defaultBlockSize() {
      return 0;
    }
  }
}
