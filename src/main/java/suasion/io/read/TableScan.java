package suasion.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.collections4.IteratorUtils;
import org.jspecify.annotations.Nullable;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.check.TableWarnings;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.ColumnBatch;
import suasion.io.collect.ScanSettings;
import suasion.io.source.ReadFailures;
import suasion.io.source.RowEstimate;
import suasion.model.AgentBatch;
import suasion.model.BadInputException;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Progress;

/** One table, read into a cache, with what was found in it. */
final class TableScan implements AutoCloseable {
  /** The rows, a serialised copy on its way to the tasks, and room for all else. */
  private static final long BYTES_TO_SHIP_A_ROW = 150;

  private final Host host;
  private OpenTable table;
  private boolean respell;
  private long[] otherKeys = {};

  /** What was decided about the table after it was first read. */
  private final List<String> decisions = new ArrayList<>();

  private boolean onDriver;
  private boolean sliced;
  private @Nullable Parts<Object> pieces;
  private List<Tally> parts = List.of();
  private Tally tally;

  TableScan(Host host, OpenTable table, boolean onDriver) {
    this.host = host;
    this.table = table;
    this.onDriver = onDriver;
    tally = table.notes();
    sliced = !OpenTable.numbersRows(table.kind(), table.options());
  }

  /** Whether the driver's threads can read these tables, so that no Spark need start. */
  static boolean needNoSpark(Host host, List<OpenTable> tables) {
    return host.inProcess() && tables.stream().allMatch(table -> table.files().isPresent());
  }

  /**
   * Whether the driver can read a table in files, and then ship it. Text ids take thrice the room.
   */
  static boolean fitsHeap(OpenTable table) {
    RowEstimate size = table.estimate();
    return size.rows() * (size.textIds() ? 3 : 1)
        <= Runtime.getRuntime().maxMemory() / BYTES_TO_SHIP_A_ROW;
  }

  /**
   * Reads tables into their caches, as a rule in one job. A table is read again if the executors do
   * not see its files as the driver does, or if a quoted line break falls on the cut between two
   * slices.
   */
  static void run(List<TableScan> scans) {
    try {
      for (List<TableScan> due = scans; !due.isEmpty(); ) {
        read(due);
        due = due.stream().filter(TableScan::changesCourse).toList();
      }
    } catch (Exception e) { // Scala throws SparkException without declaring it.
      scans.forEach(TableScan::close);
      ReadFailures.rethrowOwn(e);
      if (scans.stream().anyMatch(scan -> scan.table.files().isEmpty())) {
        SparkTable.explain(e);
      }
      throw e;
    }
  }

  /** Reads this table alone. */
  TableScan run() {
    run(List.of(this));
    return this;
  }

  /** Has later readings put the ids into their plain spelling. */
  void respell() {
    respell = true;
  }

  /** Gives later readings some ids of another table, as {@link ScanSettings} takes them. */
  TableScan against(long[] keys) {
    otherKeys = keys;
    return this;
  }

  void rerunWith(Option<?> option, String value) {
    rerunWith(table.options().with(option, value));
  }

  void rerunWith(Options options) {
    table = OpenTable.open(host, table.source(), table.kind(), options);
    sliced &= !OpenTable.numbersRows(table.kind(), options);
    run();
  }

  /** Another scan, which shows what each column holds and how it matches some ids. */
  TableScan survey(long[] keys) {
    return again(table.kind().forSurvey()).against(keys).run();
  }

  /**
   * Another scan, of the same ids with these columns as text.
   *
   * @throws BadInputException if they cannot be read
   */
  TableScan copy(List<String> columns) {
    TableScan copy = again(table.kind().copying(columns)).against(otherKeys);
    copy.respell = respell;
    List<String> errors = copy.run().errors();
    if (!errors.isEmpty()) {
      copy.close();
      throw new BadInputException(String.join("\n", errors));
    }
    return copy;
  }

  private TableScan again(TableKind kind) {
    TableScan scan =
        new TableScan(host, OpenTable.open(host, table.source(), kind, table.options()), onDriver);
    scan.sliced &= sliced;
    return scan;
  }

  void warn(String sentence) {
    decisions.add(sentence);
  }

  /** Each batch's columns of ids. */
  Parts<List<Ids>> ids() {
    return switch (table.kind().purpose()) {
      case EDGES ->
          batches(EdgeBatch.class)
              .map(batch -> List.of(batch.sources(), batch.targets(), batch.declared()));
      case AGENTS -> batches(AgentBatch.class).map(batch -> List.of(batch.ids()));
      case KEYED -> batches(ColumnBatch.class).map(batch -> List.of(batch.ids()));
    };
  }

  /** Whether it should have a column of ids, and none is named like one. */
  boolean lacksIds() {
    return table.kind().id().isPresent()
        && !table.isDocument()
        && !tally.columns().containsKey(ColumnRole.ID);
  }

  /**
   * The batches. Spark reads a part again if it has lost it, perhaps on another machine, and that
   * reading must not pass unless it finds what the first did.
   */
  <T> Parts<T> batches(Class<T> type) {
    Parts<Object> cached = Objects.requireNonNull(pieces);
    if (cached.isInProcess() || table.files().isEmpty()) {
      return cached.only(type);
    }
    String name = table.name();
    long[] rows = parts.stream().mapToLong(part -> part.get(Counted.ROWS)).toArray();
    boolean[] sound = new boolean[rows.length];
    IntStream.range(0, rows.length).forEach(part -> sound[part] = parts.get(part).isSound());
    Parts.PartMapper<Object, Object> check =
        (part, elements) ->
            IteratorUtils.filteredIterator(
                elements, piece -> isAsBefore(piece, name, sound[part], rows[part]));
    return cached.mapParts(check).only(type);
  }

  private static boolean isAsBefore(Object piece, String table, boolean sound, long rows) {
    if (piece instanceof Tally again
        && (again.isSound() != sound || again.get(Counted.ROWS) != rows)) {
      throw ReadFailures.changed(table);
    }
    return true;
  }

  boolean isOnDriver() {
    return onDriver;
  }

  OpenTable table() {
    return table;
  }

  ScanSettings settings() {
    List<ColumnRole> roles = List.copyOf(table.notes().columns().keySet());
    return new ScanSettings(table.kind(), table.options(), roles, respell, otherKeys);
  }

  Tally tally() {
    return tally;
  }

  List<String> errors() {
    Optional<String> miscount =
        table
            .files()
            .filter(files -> !tally.hasFailed())
            .flatMap(files -> files.layout().checkRows(table.name(), tally.get(Counted.ROWS)));
    return Stream.concat(tally.errors().stream(), miscount.stream()).toList();
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(tally.warnings());
    long texts = tally.get(Counted.TEXT_IDS);
    if (table.isText()
        && texts > 0
        && 3 * texts <= tally.get(Counted.INTEGER_IDS)
        && !table.kind().guarded()) {
      warnings.add(
          "%s: most ids are integers, but some are not, such as %s. These are taken as text, and match only the same text."
              .formatted(table.name(), tally.textId()));
    }
    if (tally.any(Counted.ROWS) && tally.get(Counted.ROWS) == tally.get(Counted.ROWS_IF_COUNTED)) {
      warnings.add(
          table.name()
              + ": the first row is read as an edge, but it may give the numbers of vertices and edges. If so, put a # before it.");
    }
    warnings.addAll(decisions);
    warnings.addAll(TableWarnings.of(table.name(), table.kind(), tally, table.options()));
    return warnings;
  }

  TableFacts facts() {
    Map<String, String> columns = new LinkedHashMap<>();
    tally.columns().forEach((role, name) -> columns.putIfAbsent(role.name(), name));
    return new TableFacts(
        table.name(),
        table.format(),
        Collections.unmodifiableMap(columns),
        tally.get(Counted.ROWS) + tally.get(Counted.FURTHER_EDGES),
        tally.get(Counted.BYTES),
        parts.stream().map(part -> part.get(Counted.BYTES)).toList());
  }

  @Override
  public void close() {
    if (pieces != null) {
      pieces.release();
    }
  }

  private static void read(List<TableScan> scans) {
    LongConsumer progress = progress(scans);
    List<Tally> tallies =
        scans.stream()
            .map(scan -> scan.start(progress).only(Tally.class))
            .reduce(Parts::union)
            .orElseThrow()
            .collect();
    int next = 0;
    for (TableScan scan : scans) {
      int count = Objects.requireNonNull(scan.pieces).count();
      scan.parts = List.copyOf(tallies.subList(next, next + count));
      scan.tally =
          Tally.sum(Stream.concat(Stream.of(scan.table.notes()), scan.parts.stream()).toList());
      next += count;
    }
  }

  /** Tells the host of each further hundredth of the files' bytes. */
  private static LongConsumer progress(List<TableScan> scans) {
    long total = scans.stream().mapToLong(scan -> scan.table.fileBytes()).sum();
    Progress listener = scans.get(0).host.progress();
    AtomicLong done = new AtomicLong();
    return bytes -> {
      long before = done.getAndAdd(bytes);
      if (before < total && 100 * (before + bytes) / total > 100 * before / total) {
        listener.loaded(Math.min(1, (double) (before + bytes) / total));
      }
    };
  }

  private Parts<Object> start(LongConsumer progress) {
    close();
    HeapWatch watch = new HeapWatch(table);
    Parts<Object> rows =
        table
            .rows()
            .read(
                settings(),
                onDriver ? Optional.of(progress.andThen(watch::addRead)) : Optional.empty(),
                sliced);
    Parts<Object> cached =
        (onDriver ? rows.map(watch::pass) : rows)
            .cache("Suasion " + table.kind() + ": " + table.name());
    pieces = cached;
    return cached;
  }

  /** Whether the reading must be repeated in another way, which this call then sets. */
  private boolean changesCourse() {
    if (tally.any(Counted.UNSHARED_FILES) && !onDriver) {
      String cause = tally.errors().get(0);
      if (!fitsHeap(table)) {
        throw new BadInputException(
            cause
                + " It is too large for the driver to read alone. Put it on storage that all machines share.");
      }
      table.notes().warn(cause + " So the driver has read its own, alone.");
      onDriver = true;
      return true;
    }
    boolean badlyCut = tally.any(Counted.BAD_CUTS) && sliced;
    sliced &= !badlyCut;
    return badlyCut;
  }
}
