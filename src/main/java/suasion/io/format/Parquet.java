package suasion.io.format;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.HadoopReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import suasion.io.check.TypedColumn;
import suasion.io.collect.Cell;
import suasion.io.collect.NumberRows;
import suasion.io.collect.RowCollector;
import suasion.io.source.InputSplit;
import suasion.io.source.StoredBytes;
import suasion.io.text.Utf8;

/** A Parquet file, by parquet-java's column readers. A split has the row groups centred in it. */
final class Parquet implements Columnar.Footer {
  private static final long JULIAN_EPOCH = 2_440_588;
  private static final long SECONDS_A_DAY = 86_400;

  private final ParquetFileReader file;
  private final MessageType type;

  /** What one type holds, and how the current value of such a column is put into a cell. */
  private record TypeReader(TypedColumn.Values values, BiConsumer<ColumnReader, Cell> decoder) {}

  private Parquet(StoredBytes bytes, InputSplit split) throws IOException {
    file =
        ParquetFileReader.open(
            new Stored(bytes),
            HadoopReadOptions.builder(new Configuration(false))
                .withRange(split.after(), split.last())
                .usePageChecksumVerification(true)
                .build());
    type = file.getFileMetaData().getSchema();
  }

  static FileLayout survey(FileSurvey survey) {
    return Columnar.survey(survey, Parquet::new);
  }

  @Override
  public List<TypedColumn> schema() {
    return type.getColumns().stream().map(this::describe).toList();
  }

  @Override
  public long rows() {
    return file.getRecordCount();
  }

  @Override
  public FileLayout.Rows read(int[] positions, Cell[] cells, RowCollector collector) {
    List<ColumnDescriptor> leaves = type.getColumns();
    List<ColumnDescriptor> fields = IntStream.of(positions).mapToObj(leaves::get).toList();
    MessageType wanted = new MessageType(type.getName(), pruned(type, List.of(), fields));
    file.setRequestedSchema(wanted);
    boolean numbers =
        !fields.isEmpty()
            && Set.copyOf(fields).size() == fields.size()
            && fields.stream().allMatch(ParquetNumbers::suits);
    return numbers
        ? new NumberGroups(fields, cells, collector)
        : new RowGroups(wanted, fields, cells, collector);
  }

  /** A nested field is named by its path, and whatever lies in a list or a map by that. */
  private TypedColumn describe(ColumnDescriptor leaf) {
    TypedColumn.Values values = reading(leaf.getPrimitiveType()).values;
    for (int depth = 1; ; depth++) {
      String[] path = Arrays.copyOf(leaf.getPath(), depth);
      Type field = type.getType(path);
      if (field.isPrimitive()
          || field.getLogicalTypeAnnotation() != null
          || field.isRepetition(Type.Repetition.REPEATED)) {
        if (leaf.getMaxRepetitionLevel() > 0) {
          boolean alone =
              type.getPaths().stream()
                      .filter(other -> Arrays.equals(path, Arrays.copyOf(other, path.length)))
                      .count()
                  == 1;
          values =
              alone && leaf.getMaxRepetitionLevel() == 1
                  ? values.inLists()
                  : TypedColumn.Values.OTHER;
        } else if (!field.isPrimitive()) {
          values = TypedColumn.Values.OTHER;
        }
        return new TypedColumn(String.join(".", path), values, typeName(field));
      }
    }
  }

  /** The fields of a group, without those that lead to no wanted column. */
  private static List<Type> pruned(
      GroupType group, List<String> path, List<ColumnDescriptor> wanted) {
    List<Type> kept = new ArrayList<>();
    for (Type field : group.getFields()) {
      List<String> own = Stream.concat(path.stream(), Stream.of(field.getName())).toList();
      if (wanted.stream()
          .anyMatch(leaf -> Collections.indexOfSubList(List.of(leaf.getPath()), own) == 0)) {
        kept.add(
            field.isPrimitive()
                ? field
                : field.asGroupType().withNewFields(pruned(field.asGroupType(), own, wanted)));
      }
    }
    return kept;
  }

  /** Goes through the row groups a column at a time, where all that is wanted is numbers. */
  private final class NumberGroups implements FileLayout.Rows {
    private final List<ColumnDescriptor> fields;
    private final RowCollector collector;
    private final NumberRows rows;
    private final ParquetNumbers[] columns;
    private long left;

    NumberGroups(List<ColumnDescriptor> fields, Cell[] cells, RowCollector collector) {
      this.fields = fields;
      this.collector = collector;
      rows = new NumberRows(cells, column -> ParquetNumbers.holdsIntegers(fields.get(column)));
      columns = new ParquetNumbers[cells.length];
    }

    @Override
    public boolean advance() throws IOException {
      while (left == 0) {
        PageReadStore pages = nextRowGroup();
        if (pages == null) {
          return false;
        }
        for (int i = 0; i < columns.length; i++) {
          columns[i] = new ParquetNumbers(fields.get(i), pages.getPageReader(fields.get(i)));
        }
        left = pages.getRowCount();
      }
      int count = (int) Math.min(left, NumberRows.CAPACITY);
      rows.gaps.clear();
      for (int i = 0; i < columns.length; i++) {
        columns[i].read(rows, i, count);
      }
      collector.addRows(rows, count);
      left -= count;
      return true;
    }
  }

  /** Goes through the row groups row by row, with a reader for each column. */
  private final class RowGroups implements FileLayout.Rows {
    private final MessageType wanted;
    private final Cell[] cells;
    private final TypeReader[] types;

    /** For each cell, its column among the wanted ones: two roles may share one. */
    private final int[] sources;

    private final ColumnReader[] readers;
    private final int[] defined;
    private final boolean[] listed;
    private final RowCollector collector;

    private long left;

    RowGroups(
        MessageType wanted, List<ColumnDescriptor> fields, Cell[] cells, RowCollector collector) {
      this.collector = collector;

      this.wanted = wanted;
      this.cells = cells;
      types =
          fields.stream()
              .map(field -> reading(field.getPrimitiveType()))
              .toArray(TypeReader[]::new);
      sources = fields.stream().mapToInt(wanted.getColumns()::indexOf).toArray();
      defined =
          wanted.getColumns().stream().mapToInt(ColumnDescriptor::getMaxDefinitionLevel).toArray();
      readers = new ColumnReader[defined.length];
      listed = new boolean[defined.length];
      IntStream.range(0, cells.length)
          .forEach(i -> listed[sources[i]] = fields.get(i).getMaxRepetitionLevel() > 0);
    }

    @Override
    public boolean advance() throws IOException {
      while (left == 0) {
        PageReadStore pages = nextRowGroup();
        if (pages == null) {
          return false;
        }
        ColumnReadStoreImpl store =
            new ColumnReadStoreImpl(
                pages,
                new DummyRecordConverter(wanted).getRootConverter(),
                wanted,
                file.getFileMetaData().getCreatedBy());
        Arrays.setAll(readers, i -> store.getColumnReader(wanted.getColumns().get(i)));
        left = pages.getRowCount();
      }

      for (int i = 0; i < cells.length; i++) {
        ColumnReader reader = readers[sources[i]];
        if (listed[sources[i]]) {
          readList(reader, i);
        } else if (reader.getCurrentDefinitionLevel() == defined[sources[i]]) {
          types[i].decoder.accept(reader, cells[i]);
        } else {
          cells[i].set(Cell.Content.EMPTY);
        }
      }
      for (int i = 0; i < readers.length; i++) {
        if (!listed[i]) {
          readers[i].consume();
        }
      }
      left--;
      collector.addRow();
      return true;
    }

    /** Leaves the reader at the first item of the next row. */
    private void readList(ColumnReader reader, int cell) {
      List<String> items = new ArrayList<>();
      do {
        if (reader.getCurrentDefinitionLevel() == defined[sources[cell]]) {
          types[cell].decoder.accept(reader, cells[cell]);
          items.add(cells[cell].written());
        }
        reader.consume();
      } while (reader.getCurrentRepetitionLevel() > 0);
      cells[cell].setList(items);
    }
  }

  /** After the last one it closes the file, and gives null. */
  private @Nullable PageReadStore nextRowGroup() throws IOException {
    PageReadStore pages = file.readNextRowGroup();
    if (pages == null) {
      file.close();
    }
    return pages;
  }

  private static String typeName(Type field) {
    Object name = field.getLogicalTypeAnnotation();
    if (name == null) {
      name = field.isPrimitive() ? field.asPrimitiveType().getPrimitiveTypeName() : "struct";
    }
    return name.toString()
        .toLowerCase(Locale.ROOT)
        .replace("int96", "timestamp")
        .replaceFirst("\\(.*", "");
  }

  private static TypeReader reading(PrimitiveType field) {
    TypeReader other =
        new TypeReader(TypedColumn.Values.OTHER, (column, cell) -> cell.set(Cell.Content.NESTED));

    LogicalTypeAnnotation logical = field.getLogicalTypeAnnotation();
    PrimitiveType.PrimitiveTypeName stored = field.getPrimitiveTypeName();
    if (logical instanceof DecimalLogicalTypeAnnotation decimal) {
      return new TypeReader(
          TypedColumn.Values.FRACTIONS,
          (column, cell) ->
              cell.setDecimal(new BigDecimal(unscaled(column, stored), decimal.getScale())));
    }
    if (logical instanceof DateLogicalTypeAnnotation) {
      return new TypeReader(
          TypedColumn.Values.TIMES,
          (column, cell) -> cell.setText(LocalDate.ofEpochDay(column.getInteger()).toString()));
    }
    if (logical instanceof TimestampLogicalTypeAnnotation time) {
      ChronoUnit unit = ChronoUnit.valueOf(time.getUnit().name());
      return new TypeReader(
          TypedColumn.Values.TIMES,
          (column, cell) -> cell.setText(Instant.EPOCH.plus(column.getLong(), unit).toString()));
    }
    if (logical instanceof IntLogicalTypeAnnotation integer) {
      return integers(integer.getBitWidth(), integer.isSigned());
    }
    String name = typeName(field);
    return switch (name) {
      case "int32" -> integers(Integer.SIZE, true);
      case "int64" -> integers(Long.SIZE, true);
      case "float" ->
          new TypeReader(
              TypedColumn.Values.FRACTIONS, (column, cell) -> cell.setFloat(column.getFloat()));
      case "double" ->
          new TypeReader(
              TypedColumn.Values.FRACTIONS, (column, cell) -> cell.setDouble(column.getDouble()));
      case "string", "enum", "json", "binary" ->
          new TypeReader(
              TypedColumn.Values.STRING, (column, cell) -> cell.setText(text(column.getBinary())));
      case "timestamp" ->
          new TypeReader(
              TypedColumn.Values.TIMES,
              (column, cell) -> cell.setText(int96(column.getBinary()).toString()));
      case "boolean" ->
          new TypeReader(
              TypedColumn.Values.FLAGS,
              (column, cell) -> cell.setText(String.valueOf(column.getBoolean())));
      case "unknown" -> new TypeReader(TypedColumn.Values.NULLS, other.decoder);
      default -> other;
    };
  }

  /** An unsigned type comes back as the next wider one. */
  private static TypeReader integers(int bits, boolean signed) {
    TypedColumn.Values values =
        switch (signed ? bits : 2 * bits) {
          case Byte.SIZE -> TypedColumn.Values.TINYINT;
          case Short.SIZE -> TypedColumn.Values.SMALLINT;
          case Integer.SIZE -> TypedColumn.Values.INT;
          default -> TypedColumn.Values.BIGINT;
        };
    if (bits < Long.SIZE) {
      long mask = signed ? -1 : 0xFFFF_FFFFL;
      return new TypeReader(values, (column, cell) -> cell.setInteger(column.getInteger() & mask));
    }
    return new TypeReader(
        values,
        (column, cell) -> {
          long value = column.getLong();
          if (signed || value >= 0) {
            cell.setInteger(value);
          } else {
            cell.setText(Long.toUnsignedString(value));
          }
        });
  }

  private static BigInteger unscaled(ColumnReader column, PrimitiveType.PrimitiveTypeName stored) {
    return switch (stored) {
      case INT32 -> BigInteger.valueOf(column.getInteger());
      case INT64 -> BigInteger.valueOf(column.getLong());
      default -> new BigInteger(column.getBinary().getBytes());
    };
  }

  private static String text(Binary value) {
    byte[] bytes = value.getBytesUnsafe();
    return Utf8.text(bytes, 0, bytes.length);
  }

  /** The old form of a timestamp: the nanoseconds of the day, and then the Julian day. */
  private static Instant int96(Binary value) {
    ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
    long nanos = bytes.getLong();
    return Instant.ofEpochSecond((bytes.getInt() - JULIAN_EPOCH) * SECONDS_A_DAY, nanos);
  }

  /** The bytes as parquet-java wants them. Whoever opened them closes them. */
  private record Stored(StoredBytes bytes) implements InputFile {
    @Override
    public long getLength() {
      return bytes.length();
    }

    @Override
    public SeekableInputStream newStream() {
      return new DelegatingSeekableInputStream(bytes) {
        @Override
        public long getPos() {
          return bytes.position();
        }

        @Override
        public void seek(long position) {
          bytes.seek(position);
        }

        @Override
        public void close() {}
      };
    }

    @Override
    public String toString() {
      return "it";
    }
  }
}
