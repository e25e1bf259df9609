package suasion.io.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.options.Options;

/** Works out a table's {@link Columns}: by the options first, and then by names or by positions. */
final class ColumnMatcher {
  private static final int MOST_CANDIDATES = 24;

  private final String table;
  private final List<String> names;
  private final List<String> folded;
  private final TableKind kind;
  private final Options options;
  private final Map<ColumnRole, Integer> positions = new HashMap<>();

  /** The roles of the columns that are read under their own names. */
  private final List<ColumnRole> fromHeader = new ArrayList<>();

  private boolean wide;

  ColumnMatcher(String table, List<String> names, TableKind kind, Options options) {
    this.table = table;
    this.names = List.copyOf(names);
    this.kind = kind;
    this.options = options;
    folded = names.stream().map(ColumnNames::fold).toList();
    for (ColumnRole role : kind.roles()) {
      options
          .find(role.option())
          .filter(choice -> role.isId() || !choice.equalsIgnoreCase(Columns.NONE))
          .ifPresent(choice -> assign(role, lookUp(role, choice)));
    }
  }

  void matchNames() {
    for (ColumnRole role : kind.roles()) {
      for (String usual : options.has(role.option()) ? List.<String>of() : role.usualNames()) {
        List<Integer> found = matching(i -> folded.get(i).equals(usual));
        if (!found.isEmpty() && !positions.containsValue(found.get(0))) {
          assign(role, found);
          break;
        }
      }
    }
    if (kind.mayBeWide() && positions.keySet().stream().noneMatch(this::makesLong)) {
      readWaves();
    }
    // With any other column left, that one may be the id, and the index mere row numbers.
    List<Integer> left = matching(i -> !positions.containsValue(i));
    if (kind.roles().contains(ColumnRole.ID)
        && left.size() == 1
        && ColumnNames.isRowIndex(names.get(left.get(0)))) {
      positions.putIfAbsent(ColumnRole.ID, left.get(0));
    }
  }

  void matchPositions(int skipped) {
    List<ColumnRole> roles = kind.positionalRoles();
    for (int i = 0; i < Math.min(names.size() - skipped, roles.size()); i++) {
      if (!options.has(roles.get(i).option()) && !positions.containsValue(skipped + i)) {
        positions.put(roles.get(i), skipped + i);
      }
    }
  }

  Columns complete() {
    if (positions.containsKey(ColumnRole.SUSCEPTIBILITY)) {
      // Of two columns for one value, the one that an option names is read, or else the resistance.
      boolean named = options.has(ColumnRole.SUSCEPTIBILITY.option());
      if (named || positions.containsKey(ColumnRole.RESISTANCE)) {
        positions.remove(named ? ColumnRole.RESISTANCE : ColumnRole.SUSCEPTIBILITY);
      }
    }
    List<String> missing =
        kind.roles().stream()
            .filter(role -> isRequired(role) && !positions.containsKey(role))
            .map(this::describeMissing)
            .toList();
    if (!missing.isEmpty()) {
      throw new BadInputException(String.join("\n", missing));
    }
    if (kind.purpose() == TableKind.Purpose.ID_SEARCH) {
      readAllAsIds();
    }
    Map<ColumnRole, Integer> ordered = new LinkedHashMap<>();
    Stream.concat(kind.roles().stream(), fromHeader.stream())
        .filter(positions::containsKey)
        .forEach(role -> ordered.put(role, positions.get(role)));
    return new Columns(names, ordered);
  }

  /** A table with a column of opinions under that name lacks its times, rather than being wide. */
  private boolean makesLong(ColumnRole role) {
    return role.name().equals(kind.wideWithout()) || role.type() == ColumnRole.Type.OPINION;
  }

  private void readWaves() {
    List<Integer> left =
        matching(i -> !positions.containsValue(i) && !ColumnNames.isIdLike(names.get(i)));
    // A survey has other columns, such as an age, beside those that are named by times.
    Optional<ColumnRole> time =
        kind.roles().stream().filter(role -> role.name().equals(kind.wideWithout())).findFirst();
    List<Integer> timed =
        left.stream().filter(i -> time.orElseThrow().check().test(names.get(i))).toList();
    for (int i : timed.size() > 1 ? timed : left) {
      ColumnRole role = ColumnRole.fromHeader(names.get(i), ColumnRole.Type.OPINION);
      if (positions.put(role, i) != null) {
        throw new BadInputException(
            "%s has two columns called %s.".formatted(table, Messages.quote(role.name())));
      }
      fromHeader.add(role);
      wide = true;
    }
  }

  /** In place of all roles: the id's column and those that play none, the likeliest first. */
  private void readAllAsIds() {
    positions.remove(ColumnRole.ID);
    List<Integer> candidates = new ArrayList<>(matching(i -> !positions.containsValue(i)));
    positions.clear();
    candidates.sort(Comparator.comparingInt(i -> ColumnNames.idRank(names.get(i))));
    for (int i : candidates.subList(0, Math.min(MOST_CANDIDATES, candidates.size()))) {
      ColumnRole role = ColumnRole.fromHeader(names.get(i), ColumnRole.Type.ID);
      if (positions.putIfAbsent(role, i) == null) {
        fromHeader.add(role);
      }
    }
  }

  private boolean isRequired(ColumnRole role) {
    boolean supplied =
        role.isId()
            ? kind.isAgents() // Their ids may yet be found by those of the edges.
            : role.equals(ColumnRole.RESISTANCE)
                && positions.containsKey(ColumnRole.SUSCEPTIBILITY);
    return role.required()
        && !supplied
        && !(wide && makesLong(role))
        && kind.fallback(role).filter(options::has).isEmpty();
  }

  private String describeMissing(ColumnRole role) {
    String fallback =
        kind.fallback(role)
            .map(option -> ", or give every agent the same with " + option)
            .orElse("");
    String opposite =
        role.equals(ColumnRole.RESISTANCE)
            ? " (with --susceptibility-column if it holds 1 - resistance)"
            : "";
    return "%s has no %s column: its columns are %s. Name it with %s%s%s."
        .formatted(table, role, Messages.list(names), role.option(), opposite, fallback);
  }

  private List<Integer> lookUp(ColumnRole role, String choice) {
    if (ColumnNames.isPosition(choice) && Integer.parseInt(choice) <= names.size()) {
      return List.of(Integer.parseInt(choice) - 1);
    }
    List<Integer> found = matching(i -> names.get(i).equals(choice));
    if (found.isEmpty()) {
      found = matching(i -> folded.get(i).equals(ColumnNames.fold(choice)));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          "%s has no column %s, which %s asks for. Its columns are %s."
              .formatted(table, Messages.quote(choice), role.option(), Messages.list(names)));
    }
    return found;
  }

  private List<Integer> matching(IntPredicate test) {
    return IntStream.range(0, names.size()).filter(test).boxed().toList();
  }

  private void assign(ColumnRole role, List<Integer> found) {
    int position = found.get(0);
    if (found.size() > 1) {
      throw new BadInputException(
          "%s has %s columns called %s. Pick one by its number, as in %s %s."
              .formatted(
                  table,
                  found.size(),
                  Messages.quote(names.get(position)),
                  role.option(),
                  position + 1));
    }
    if (role.isId() && positions.containsValue(position)) {
      throw new BadInputException(
          "%s: column %s cannot be both ends of an edge. Pass another to %s."
              .formatted(table, Messages.quote(names.get(position)), role.option()));
    }
    positions.put(role, position);
  }
}
