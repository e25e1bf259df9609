package suasion.io.format;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.hive.ql.exec.vector.BytesColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.ColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DecimalColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.DoubleColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.LongColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.StructColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.TimestampColumnVector;
import org.apache.hadoop.hive.ql.exec.vector.VectorizedRowBatch;
import org.apache.orc.OrcFile;
import org.apache.orc.Reader;
import org.apache.orc.RecordReader;
import org.apache.orc.TypeDescription;
import org.apache.orc.util.StreamWrapperFileSystem;
import suasion.io.check.TypedColumn;
import suasion.io.collect.Cell;
import suasion.io.collect.RowCollector;
import suasion.io.source.InputSplit;
import suasion.io.source.StoredBytes;
import suasion.io.text.Utf8;

/** An ORC file, by the library's batches of columns. A split has the stripes that start in it. */
final class Orc implements Columnar.Footer {
  private final Reader file;
  private final InputSplit split;
  private final List<Leaf> leaves = new ArrayList<>();

  /** A column, or a field within one, and its place at each level. */
  private record Leaf(String name, TypeDescription type, int[] places) {

    ColumnVector in(VectorizedRowBatch batch) {
      ColumnVector column = batch.cols[places[0]];
      for (int level = 1; level < places.length; level++) {
        column = ((StructColumnVector) column).fields[places[level]];
      }
      return column;
    }
  }

  private Orc(StoredBytes bytes, InputSplit split) throws IOException {
    Configuration hadoop = new Configuration(false);
    Path path = new Path("it");
    FSDataInputStream stream = new FSDataInputStream(new Stored(bytes));
    this.split = split;
    file =
        OrcFile.createReader(
            path,
            OrcFile.readerOptions(hadoop)
                .filesystem(new StreamWrapperFileSystem(stream, path, bytes.length(), hadoop))
                .maxLength(bytes.length())
                .useUTCTimestamp(true)
                .convertToProlepticGregorian(true));
    flatten("", file.getSchema(), new int[0]);
  }

  private void flatten(String prefix, TypeDescription struct, int[] above) {
    for (int i = 0; i < struct.getChildren().size(); i++) {
      String name = prefix + struct.getFieldNames().get(i);
      TypeDescription field = struct.getChildren().get(i);
      int[] places = IntStream.concat(IntStream.of(above), IntStream.of(i)).toArray();
      if (field.getCategory() == TypeDescription.Category.STRUCT) {
        flatten(name + ".", field, places);
      } else {
        leaves.add(new Leaf(name, field, places));
      }
    }
  }

  static FileLayout survey(FileSurvey survey) {
    return Columnar.survey(survey, Orc::new);
  }

  @Override
  public List<TypedColumn> schema() {
    return leaves.stream()
        .map(
            leaf ->
                new TypedColumn(
                    leaf.name, values(leaf.type.getCategory()), leaf.type.getCategory().getName()))
        .toList();
  }

  @Override
  public long rows() {
    return file.getNumberOfRows();
  }

  @Override
  public FileLayout.Rows read(int[] positions, Cell[] cells, RowCollector collector)
      throws IOException {
    TypeDescription type = file.getSchema();
    boolean[] included = new boolean[type.getMaximumId() + 1];
    Leaf[] wanted = IntStream.of(positions).mapToObj(leaves::get).toArray(Leaf[]::new);
    included[0] = true;
    for (Leaf leaf : wanted) {
      for (TypeDescription field = leaf.type; field != null; field = field.getParent()) {
        included[field.getId()] = true;
      }
    }
    long length = Math.min(split.last(), file.getContentLength()) - split.after();
    RecordReader batches =
        file.rows(file.options().include(included).range(split.after(), Math.max(0, length)));
    VectorizedRowBatch batch = type.createRowBatch();
    return new FileLayout.Rows() {
      private int row;

      @Override
      public boolean advance() throws IOException {
        if (++row >= batch.size) {
          row = 0;
          if (!batches.nextBatch(batch)) {
            batches.close();
            return false;
          }
        }
        for (int i = 0; i < cells.length; i++) {
          ColumnVector column = wanted[i].in(batch);
          fill(cells[i], wanted[i].type.getCategory(), column, column.isRepeating ? 0 : row);
        }
        collector.addRow();
        return true;
      }
    };
  }

  private static TypedColumn.Values values(TypeDescription.Category category) {
    return switch (category) {
      case BYTE -> TypedColumn.Values.TINYINT;
      case SHORT -> TypedColumn.Values.SMALLINT;
      case INT -> TypedColumn.Values.INT;
      case LONG -> TypedColumn.Values.BIGINT;
      case FLOAT, DOUBLE, DECIMAL -> TypedColumn.Values.FRACTIONS;
      case STRING, VARCHAR, CHAR -> TypedColumn.Values.STRING;
      case DATE, TIMESTAMP, TIMESTAMP_INSTANT -> TypedColumn.Values.TIMES;
      case BOOLEAN -> TypedColumn.Values.FLAGS;
      default -> TypedColumn.Values.OTHER;
    };
  }

  private static void fill(
      Cell cell, TypeDescription.Category category, ColumnVector column, int row) {
    if (!column.noNulls && column.isNull[row]) {
      cell.set(Cell.Content.EMPTY);
      return;
    }
    switch (category) {
      case BYTE, SHORT, INT, LONG -> cell.setInteger(((LongColumnVector) column).vector[row]);
      case BOOLEAN -> cell.setText(String.valueOf(((LongColumnVector) column).vector[row] != 0));
      case FLOAT -> cell.setFloat((float) ((DoubleColumnVector) column).vector[row]);
      case DOUBLE -> cell.setDouble(((DoubleColumnVector) column).vector[row]);
      case DECIMAL ->
          cell.setDecimal(
              ((DecimalColumnVector) column).vector[row].getHiveDecimal().bigDecimalValue());
      case DATE ->
          cell.setText(LocalDate.ofEpochDay(((LongColumnVector) column).vector[row]).toString());
      case TIMESTAMP, TIMESTAMP_INSTANT ->
          cell.setText(
              ((TimestampColumnVector) column).asScratchTimestamp(row).toInstant().toString());
      default -> {
        BytesColumnVector texts = (BytesColumnVector) column;
        cell.setText(
            Utf8.text(texts.vector[row], texts.start[row], texts.start[row] + texts.length[row]));
      }
    }
  }

  /** The bytes as Hadoop's streams give them. Whoever opened them closes them. */
  private static final class Stored extends FSInputStream {
    private final StoredBytes bytes;

    Stored(StoredBytes bytes) {
      this.bytes = bytes;
    }

    @Override
    public void seek(long position) {
      bytes.seek(position);
    }

    @Override
    public long getPos() {
      return bytes.position();
    }

    @Override
    public boolean seekToNewSource(long position) {
      return false;
    }

    @Override
    public int read() throws IOException {
      return bytes.read();
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      return bytes.read(into, offset, length);
    }
  }
}
