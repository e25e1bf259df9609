package suasion.io.read;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.IdMatches;
import suasion.io.text.Messages;

/**
 * Chooses a table's id column by how well each candidate matches a sample of the edges' ids. Row
 * numbers match much of any graph of integers by chance, so a column that is called {@code id} or
 * the like, and matches at all, gives way only to strong evidence.
 */
final class IdColumnChoice {

  private final TableScan scan;
  private final long[] sample;
  private final String named;

  /** The agents must hold every id of the edges. Any other table may hold just a few. */
  private final boolean complete;

  /** Whether each agent has many rows, so that a column without repeats numbers something else. */
  private final boolean repeats;

  IdColumnChoice(TableScan scan, long[] sample) {
    this.scan = scan;
    this.sample = sample;
    named = scan.tally().columns().getOrDefault(ColumnRole.ID, "");
    complete = scan.table().kind().isAgents();
    repeats =
        scan.tally().columns().keySet().stream()
            .anyMatch(role -> role.isTime() || (role.isFromHeader() && !role.isNumber()));
  }

  /** Whether the table, as it was read by the names of its columns, leaves no doubt. */
  boolean leavesNoDoubt() {
    Predicate<String> rival =
        ColumnNames.saysId(named) ? ColumnNames::saysId : ColumnNames::isIdLike;
    if (scan.lacksIds()
        || !scan.errors().isEmpty()
        || (!scan.table().isDocument() && scan.tally().unread().stream().anyMatch(rival))) {
      return false;
    }
    IdMatches read = IdSample.find(sample, scan.ids());
    return complete ? read.count() == sample.length : read.count() > 0 && hasShape(read);
  }

  /** The best column of a survey, with a warning unless it is plain. Empty if none matches. */
  Optional<String> among(TableScan survey) {
    Map<String, IdMatches> columns = new LinkedHashMap<>();
    for (IdMatches part : survey.batches(IdMatches.class).collect()) {
      if (part.column().equals(named) || scan.tally().unread().contains(part.column())) {
        columns.merge(part.column(), part, IdMatches::plus);
      }
    }
    Optional<IdMatches> own = Optional.ofNullable(scan.lacksIds() ? null : columns.get(named));
    boolean sure =
        own.filter(one -> one.count() > 0 && (!repeats || hasShape(one))).isPresent()
            && (ColumnNames.saysId(named) || !complete);
    List<IdMatches> ranked =
        columns.values().stream()
            .filter(
                column ->
                    own.equals(Optional.of(column))
                        ? sure || complete
                        : isPlausible(column, sure, survey.tally().get(Counted.ROWS)))
            .sorted(
                Comparator.comparingLong((IdMatches column) -> -score(column))
                    .thenComparing(column -> !sure || !column.column().equals(named))
                    .thenComparingInt(column -> ColumnNames.idRank(column.column())))
            .toList();
    if (ranked.isEmpty() || (sure && complete && ranked.get(0).count() < sample.length)) {
      return Optional.empty();
    }
    warnOfGuess(ranked, own);
    return Optional.of(ranked.get(0).column());
  }

  /** {@code own} is the column that was read by its name. */
  private void warnOfGuess(List<IdMatches> ranked, Optional<IdMatches> own) {
    IdMatches best = ranked.get(0);
    Optional<IdMatches> rival =
        ranked.stream()
            .filter(
                other ->
                    score(other) == score(best)
                        && other.print() != best.print()
                        && !ColumnNames.fold(other.column()).isEmpty())
            .findFirst()
            .or(() -> own.filter(other -> other.print() != best.print()));
    if (rival.isPresent() || (own.isEmpty() && !ColumnNames.saysId(best.column()))) {
      scan.warn(
          "%s: column %s is taken for the id, as it has %s of %s tried from the edges%s. To choose, pass %s."
              .formatted(
                  scan.table().name(),
                  Messages.quote(best.column()),
                  Messages.count(best.count()),
                  Messages.counted(sample.length, "id"),
                  rival.map(other -> ", where " + describe(other)).orElse(""),
                  scan.table().kind().id().orElseThrow().option()));
    }
  }

  private String describe(IdMatches rival) {
    return Messages.quote(rival.column())
        + " has "
        + Messages.count(rival.count())
        + (repeats && rival.count() > 0 && !hasShape(rival) ? ", each in one row alone" : "");
  }

  /** A column of small numbers matches in many rows by chance, so its name must vouch for it. */
  private static long score(IdMatches column) {
    return ColumnNames.saysId(column.column()) ? column.rows() : column.count();
  }

  private boolean hasShape(IdMatches column) {
    return repeats ? column.rows() > column.count() : !complete || column.rows() == column.count();
  }

  /** Any of the sample in a column that is named like ids; or else most of it, or most rows. */
  private boolean isPlausible(IdMatches column, boolean againstSure, long rows) {
    boolean namedLikeIds =
        ColumnNames.isIdLike(column.column()) && !ColumnNames.isRowIndex(column.column());
    if (namedLikeIds) {
      return hasShape(column) && (column.count() > 0 || sample.length == 0);
    }
    boolean mostRows =
        !complete
            && scan.lacksIds()
            && !ColumnNames.isRowIndex(column.column())
            && 2 * column.rows() > rows;
    return hasShape(column)
        && (complete || !againstSure)
        && (2 * column.count() > sample.length || mostRows);
  }
}
