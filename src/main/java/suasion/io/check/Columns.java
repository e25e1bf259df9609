package suasion.io.check;

import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;
import suasion.options.Options;

/**
 * Which column of a table plays which role.
 *
 * @param names every column's name; its number if the table has no header
 * @param positions from 0, in the order of the roles
 */
public record Columns(List<String> names, Map<ColumnRole, Integer> positions)
    implements Serializable {
  public static final String NONE = "none";

  /** Finds each role's column by the options, or else by its usual names. */
  public static Columns named(String table, List<String> names, TableKind kind, Options options) {
    ColumnMatcher matcher = new ColumnMatcher(table, names, kind, options);
    matcher.matchNames();
    return matcher.complete();
  }

  /** The same by its usual position, which is counted after the first {@code skipped} columns. */
  public static Columns positional(
      String table, int width, int skipped, TableKind kind, Options options) {
    List<String> numbers = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    ColumnMatcher matcher = new ColumnMatcher(table, numbers, kind, options);
    matcher.matchPositions(skipped);
    return matcher.complete();
  }

  /** Which attribute of a graph's edges is their weight, given a value of each. */
  public static Optional<String> weightAmong(
      String table, Map<String, String> attributes, Options options, Tally notes) {
    List<String> keys = List.copyOf(attributes.keySet());
    TableKind weight = TableKind.keyed("edges", ColumnRole.WEIGHT);
    Columns columns = named(table, keys, weight, options);
    if (columns.leavesWeightOpen(options)) {
      columns.warnOfWeights(
          table, i -> Numerals.isNumber(attributes.getOrDefault(keys.get(i), "")), notes);
    }
    return Optional.ofNullable(columns.byRole().get(ColumnRole.WEIGHT));
  }

  /** Whether there are no weights, and not at the user's word. */
  public boolean leavesWeightOpen(Options options) {
    return !has(ColumnRole.WEIGHT) && !options.has(ColumnRole.WEIGHT.option());
  }

  /** Notes which column plays which role, and which are passed over. */
  public void report(String table, IntPredicate numeric, Options options, Tally notes) {
    report(notes);
    // Other tables of pairs have options of their own, and word their own warnings.
    boolean ofEdges =
        positions.keySet().stream()
            .anyMatch(role -> role.optionName().equals(ColumnRole.SOURCE.optionName()));
    if (ofEdges && leavesWeightOpen(options)) {
      warnOfWeights(table, numeric, notes);
    }
    if (positions.keySet().stream().anyMatch(role -> role.isFromHeader() && role.isNumber())
        && !options.has(ColumnRole.WAVES.option())) {
      warnOfWaves(table, notes);
    }
    List<String> friends =
        positions.keySet().stream()
            .filter(role -> role.isFromHeader() && role.isId())
            .map(ColumnRole::name)
            .toList();
    if (ofEdges && !friends.isEmpty() && !options.has(ColumnRole.TARGET.option())) {
      notes.warn(
          "%s: each row is read as the edges from %s to everybody named in %s. To choose, pass --source-column and --target-column. If a code means nobody, list it in --missing-values."
              .formatted(
                  table,
                  Messages.quote(String.valueOf(byRole().get(ColumnRole.SOURCE))),
                  Messages.list(friends)));
    }
    notes.setUnread(
        names,
        unused().stream().map(names::get).filter(name -> !ColumnNames.isFitted(name)).toList(),
        unusedNumbers(numeric));
  }

  public void report(Tally notes) {
    byRole().forEach(notes::setColumn);
  }

  public boolean has(ColumnRole role) {
    return positions.containsKey(role);
  }

  public Map<ColumnRole, String> byRole() {
    Map<ColumnRole, String> byRole = new LinkedHashMap<>();
    positions.forEach((role, position) -> byRole.put(role, names.get(position)));
    return byRole;
  }

  /** The positions of the columns that play no role. */
  public List<Integer> unused() {
    Set<Integer> used = Set.copyOf(positions.values());
    return IntStream.range(0, names.size()).boxed().filter(i -> !used.contains(i)).toList();
  }

  private void warnOfWeights(String table, IntPredicate numeric, Tally notes) {
    List<String> candidates = unusedNumbers(numeric);
    if (!candidates.isEmpty()) {
      notes.warn(
          "%s is read as unweighted, though it has numbers in %s. To use such a column, name it with --weight-column; to confirm, pass --weight-column none."
              .formatted(table, Messages.list(candidates)));
    }
  }

  private void warnOfWaves(String table, Tally notes) {
    List<String> others =
        unused().stream().map(names::get).filter(name -> !ColumnNames.isIdLike(name)).toList();
    if (!others.isEmpty()) {
      notes.warn(
          "%s has columns that are not named by times, and are left out: %s. To choose the waves, pass --wave-columns."
              .formatted(table, Messages.list(others)));
    }
  }

  private List<String> unusedNumbers(IntPredicate numeric) {
    return unused().stream()
        .filter(numeric::test)
        .map(names::get)
        .filter(ColumnNames::mayHoldValues)
        .toList();
  }
}
