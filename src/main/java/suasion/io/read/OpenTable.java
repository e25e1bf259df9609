package suasion.io.read;

import java.util.Optional;
import java.util.function.LongConsumer;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.collect.EdgeCollector;
import suasion.io.collect.ScanSettings;
import suasion.io.format.GraphDocument;
import suasion.io.source.DataFile;
import suasion.io.source.RowEstimate;
import suasion.model.ColumnType;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * A source whose format and columns are known, and whose rows are yet to be read.
 *
 * @param notes what the driver learnt in opening it
 * @param idType the type of its ids, if they have an integer or a string type
 * @param files unless it is a Dataset or a table of the catalog
 * @param rows reads it
 */
record OpenTable(
    Source source,
    TableKind kind,
    Options options,
    String format,
    Tally notes,
    Optional<ColumnType> idType,
    Optional<FileTable> files,
    OpenTable.Reading rows) {

  /** Gives, for each part, its batches and then one {@link Tally}. */
  interface Reading {
    /**
     * Plans the reading, and reads nothing yet.
     *
     * @param onDriver if files are to be read by the driver's threads, takes the bytes as they come
     * @param sliced whether big files may be cut into slices
     */
    Parts<Object> read(ScanSettings settings, Optional<LongConsumer> onDriver, boolean sliced);
  }

  static OpenTable open(Host host, Source source, TableKind kind, Options options) {
    if (!numbersRows(kind, options)) {
      return openAs(host, source, kind, options);
    }
    OpenTable table = openAs(host, source, kind.withoutId(), options);
    RowNumbers.requireOneFile(table);
    table.notes.setColumn(ColumnRole.ID, "row number from " + options.get(kind.firstId()));
    TableKind whole = table.kind.guarded() ? kind.guardedIds() : kind;
    return new OpenTable(
        source, whole, options, table.format, table.notes, table.idType, table.files, table.rows);
  }

  static boolean numbersRows(TableKind kind, Options options) {
    return kind.id().isPresent() && options.has(kind.firstId());
  }

  private static OpenTable openAs(Host host, Source source, TableKind kind, Options options) {
    if (source instanceof Source.OfDataset given) {
      return SparkTable.of(given.rows(), source, "dataset", kind, options);
    }
    if (source instanceof Source.KnownAgents known) {
      Reading reading =
          (settings, onDriver, sliced) ->
              known.ids().mapParts((part, ids) -> EdgeCollector.declaring(ids, settings));
      return new OpenTable(
          source,
          kind,
          options,
          "loaded",
          new Tally(),
          Optional.empty(),
          Optional.empty(),
          reading);
    }
    if (source instanceof Source.Catalog table) {
      return SparkTable.of(SparkTable.lookUp(host, table), source, "table", kind, options);
    }
    return FileTable.open(host, (Source.Location) source, kind, options);
  }

  String name() {
    return source.name();
  }

  /** For a table in files. */
  RowEstimate estimate() {
    return files.orElseThrow().estimate();
  }

  long fileBytes() {
    return files.stream()
        .flatMap(table -> table.files().stream())
        .mapToLong(DataFile::length)
        .sum();
  }

  boolean isText() {
    return files.filter(table -> table.format().isText()).isPresent();
  }

  /** Whether it is a graph whose nodes may go by several names. */
  boolean isDocument() {
    return files.filter(table -> table.layout() instanceof GraphDocument).isPresent();
  }
}
