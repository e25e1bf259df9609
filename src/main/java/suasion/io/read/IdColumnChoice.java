package suasion.io.read;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.IdMatches;
import suasion.io.text.Messages;
import suasion.model.AgentBatch;

/**
 * Chooses the agents' id column by how well each candidate matches a sample of the edges' ids. Row
 * numbers match much of any graph of integers by chance, so a column that is called {@code id} or
 * the like, and matches at all, gives way only to one that matches everything.
 *
 * @param column its name
 * @param note says so, unless the choice is plain
 */
record IdColumnChoice(String column, Optional<String> note) {

  /** Whether the agents, as they were read by the names of their columns, leave no doubt. */
  static boolean isSettled(TableScan agents, long[] sample) {
    String named = agents.tally().columns().getOrDefault(ColumnRole.ID, "");
    boolean unrivalled =
        ColumnNames.saysId(named)
            || agents.table().isDocument()
            || agents.tally().unread().stream().noneMatch(ColumnNames::isIdLike);
    return unrivalled
        && agents.errors().isEmpty()
        && IdSample.isWithin(sample, agents.batches(AgentBatch.class));
  }

  /** Reads the table once more. Empty if no column matches well enough. */
  static Optional<IdColumnChoice> search(TableScan agents, long[] sample) {
    Map<String, IdMatches> columns = new LinkedHashMap<>();
    OpenTable table = agents.reopen(TableKind.AGENTS.forIdSearch(), agents.table().options());
    try (TableScan scan = agents.next(table, false, sample).run()) {
      for (IdMatches part : scan.batches(IdMatches.class).collect()) {
        columns.merge(part.column(), part, IdMatches::plus);
      }
    }
    return among(
        agents.table().name(),
        List.copyOf(columns.values()),
        Optional.ofNullable(agents.tally().columns().get(ColumnRole.ID)).map(columns::get),
        sample.length);
  }

  private static Optional<IdColumnChoice> among(
      String table, List<IdMatches> columns, Optional<IdMatches> named, int sampled) {
    List<IdMatches> ranked =
        columns.stream()
            .filter(column -> named.equals(Optional.of(column)) || isPlausible(column, sampled))
            .sorted(
                Comparator.comparingInt((IdMatches column) -> -column.count())
                    .thenComparingInt(column -> ColumnNames.idRank(column.column())))
            .toList();
    boolean sure =
        named.filter(own -> own.count() > 0 && ColumnNames.saysId(own.column())).isPresent();
    if (ranked.isEmpty() || (sure && ranked.get(0).count() < sampled)) {
      return Optional.empty();
    }
    IdMatches best = ranked.get(0);
    Optional<IdMatches> rival =
        ranked.stream()
            .filter(
                other ->
                    other.count() == best.count()
                        && other.print() != best.print()
                        && !ColumnNames.fold(other.column()).isEmpty())
            .findFirst()
            .or(() -> named.filter(own -> own.print() != best.print()));
    String taken =
        "%s: column %s is taken for the id, as it has %s of %s tried from the edges"
            .formatted(
                table,
                Messages.quote(best.column()),
                Messages.count(best.count()),
                Messages.counted(sampled, "id"));
    if (rival.isPresent()) {
      String count = Messages.count(rival.get().count());
      taken += ", where " + Messages.quote(rival.get().column()) + " has " + count;
    }
    Optional<String> note = Optional.of(taken + ". To choose, pass --id-column.");
    return Optional.of(
        new IdColumnChoice(
            best.column(), note.filter(text -> rival.isPresent() || named.isEmpty())));
  }

  /** No id twice, and most of the sample, or any of it in a column that is named like ids. */
  private static boolean isPlausible(IdMatches column, int sampled) {
    boolean namedLikeIds =
        ColumnNames.isIdLike(column.column()) && !ColumnNames.isRowIndex(column.column());
    return column.rows() == column.count()
        && (2 * column.count() > sampled || (namedLikeIds && (column.count() > 0 || sampled == 0)));
  }

  /** What {@code --id-column} must be given. A column without a name is the first. */
  String asOption() {
    return column.isBlank() ? "1" : column;
  }
}
