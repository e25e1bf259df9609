package suasion.io.read;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import suasion.io.read.Tally.Count;

/** One table, cached by one pass, with what the pass found. */
final class Scan {
  private final Table table;
  private final JavaRDD<Object> pieces;
  private List<Tally> partitions = List.of();
  private Tally tally = new Tally();

  Scan(Table table, Pass pass) {
    this.table = table;
    pieces =
        table
            .pieces()
            .apply(pass)
            .setName("Suasion " + pass.kind() + ": " + table.name())
            .persist(StorageLevel.MEMORY_AND_DISK());
  }

  /** Reads the tables into their caches, all in one job. */
  static void run(List<Scan> scans) {
    List<Tally> tallies =
        scans.stream()
            .map(scan -> scan.only(Tally.class))
            .reduce(JavaRDD::union)
            .orElseThrow()
            .collect();
    int next = 0;
    for (Scan scan : scans) {
      int count = scan.pieces.getNumPartitions();
      scan.partitions = List.copyOf(tallies.subList(next, next + count));
      scan.tally =
          Tally.sum(
              Stream.concat(Stream.of(scan.table.notes()), scan.partitions.stream()).toList());
      next += count;
    }
  }

  <T> JavaRDD<T> only(Class<T> type) {
    return pieces.filter(type::isInstance).map(type::cast);
  }

  Table table() {
    return table;
  }

  Tally tally() {
    return tally;
  }

  List<String> errors() {
    List<String> errors = new ArrayList<>(tally.errors());
    table
        .layout()
        .flatMap(layout -> layout.checkRows(tally.get(Count.ROWS)))
        .ifPresent(errors::add);
    return errors;
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(tally.warnings());
    long texts = tally.get(Count.TEXT_IDS);
    if (table.layout().isPresent() && texts > 0 && 3 * texts <= tally.get(Count.INTEGER_IDS)) {
      warnings.add(
          "%s: most ids are integers, but some are not, such as %s. These are taken as text, and match only the same text."
              .formatted(table.name(), tally.textId()));
    }
    if (tally.any(Count.ROWS) && tally.get(Count.ROWS) == tally.get(Count.ROWS_IF_COUNTED)) {
      warnings.add(
          table.name()
              + ": the first row is read as an edge, but it may give the numbers of vertices and edges. If so, put a # before it.");
    }
    return warnings;
  }

  TableFacts facts() {
    Map<String, String> columns = new LinkedHashMap<>();
    tally.columns().forEach((role, name) -> columns.put(role.toString(), name));
    return new TableFacts(
        table.name(),
        table.format(),
        Collections.unmodifiableMap(columns),
        tally.get(Count.ROWS),
        tally.get(Count.BYTES),
        partitions.stream().map(partition -> partition.get(Count.BYTES)).toList());
  }

  void release() {
    pieces.unpersist(false);
  }
}
