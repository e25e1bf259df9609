package suasion.io.format;

import java.io.IOException;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.io.function.IOSupplier;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.TypedColumn;
import suasion.io.collect.Cell;
import suasion.io.collect.RowCollector;
import suasion.io.source.DataFile;
import suasion.io.source.FileAccess;
import suasion.io.source.InputSplit;
import suasion.io.source.OpenFile;
import suasion.io.source.ReadFailures;
import suasion.io.source.RowEstimate;
import suasion.io.source.StoredBytes;
import suasion.io.text.Messages;
import suasion.model.ColumnType;
import suasion.model.Workers;

/**
 * The layout of the formats that store columns, Parquet and ORC. Only the columns that play a role
 * are read, straight into cells. The files' schemas are merged by name: where a file lacks a
 * column, its cells are empty.
 *
 * @param schema of all the files
 * @param rows in all the files
 */
record Columnar(Columnar.Library library, List<TypedColumn> schema, Columns columns, long rows)
    implements FileLayout {
  /** Footers are small, so reading one is mostly waiting. */
  private static final int FOOTERS_AT_ONCE = 16;

  /** Opens a file's footer, for the rows that a split holds. */
  interface Library extends Serializable {
    Footer open(StoredBytes bytes, InputSplit split) throws IOException;
  }

  /** What a file says of itself. */
  interface Footer {
    List<TypedColumn> schema();

    long rows();

    /** Gives the collector the rows of the columns at these positions, in these cells. */
    Rows read(int[] positions, Cell[] cells, RowCollector collector) throws IOException;
  }

  private record Contents(List<TypedColumn> schema, long rows) {}

  /** Text may start with the same letters, but has no control characters after them. */
  static boolean startsWith(FileSurvey survey, String magic) {
    String signature = survey.head().signature();
    return signature.startsWith(magic)
        && signature
            .chars()
            .limit(magic.length() + 65)
            .anyMatch(c -> c < '\t' || (c > '\r' && c < ' '));
  }

  static Columnar survey(FileSurvey survey, Library library) {
    List<Contents> contents =
        Workers.map(
            FOOTERS_AT_ONCE, survey.files(), file -> contents(file, survey.access(), library));
    Map<String, TypedColumn> merged = new LinkedHashMap<>();
    long rows = 0;
    for (Contents file : contents) {
      rows += file.rows;
      file.schema.forEach(
          column ->
              merged.merge(
                  column.name(), column, (a, b) -> a.values().compareTo(b.values()) < 0 ? b : a));
    }
    List<TypedColumn> schema = List.copyOf(merged.values());
    List<String> names = survey.head().file().allNames(List.copyOf(merged.keySet()));
    Columns columns =
        TypedColumn.match(
            survey.head().name(), schema, names, survey.kind(), survey.options(), survey.notes());
    return new Columnar(library, schema, columns, rows);
  }

  @Override
  public boolean splits() {
    return true;
  }

  @Override
  public Optional<ColumnType> idType() {
    return TypedColumn.idType(schema, columns);
  }

  @Override
  public RowEstimate estimate(FileSurvey survey) {
    return new RowEstimate(rows, true, idType().equals(Optional.of(ColumnType.STRING)));
  }

  @Override
  public Optional<String> checkRows(String table, long found) {
    return found == rows
        ? Optional.empty()
        : Optional.of(
            "%s has %s, but its footers promise %s."
                .formatted(table, Messages.counted(found, "row"), Messages.count(rows)));
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) {
    String file = part.file().name();
    Footer footer = guarded(file, () -> library.open(part.stored(), part.split()));
    List<String> own = guarded(file, footer::schema).stream().map(TypedColumn::name).toList();
    Map<ColumnRole, String> wanted = columns.byRole();
    wanted.keySet().forEach(role -> collector.cell(role).set(Cell.Content.EMPTY));
    collector.fillFromFolders(columns, part.file().partition());
    wanted.values().retainAll(own);
    int[] positions = wanted.values().stream().mapToInt(own::indexOf).toArray();
    Cell[] cells = wanted.keySet().stream().map(collector::cell).toArray(Cell[]::new);
    Rows values = guarded(file, () -> footer.read(positions, cells, collector));
    IOSupplier<Boolean> advance = values::advance;
    return () -> guarded(file, advance);
  }

  private static Contents contents(DataFile file, FileAccess access, Library library) {
    try (StoredBytes bytes = access.open(file)) {
      return guarded(
          file.name(),
          () -> {
            Footer footer = library.open(bytes, InputSplit.whole(List.of(file)));
            return new Contents(footer.schema(), footer.rows());
          });
    }
  }

  /** The libraries throw exceptions of every type at a damaged file, and wrap the storage's. */
  private static <T> T guarded(String file, IOSupplier<T> call) {
    try {
      return call.get();
    } catch (IOException | RuntimeException e) {
      ReadFailures.rethrowOwn(e);
      throw Messages.unreadable(file, e);
    }
  }
}
