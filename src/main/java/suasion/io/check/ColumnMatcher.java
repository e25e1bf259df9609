package suasion.io.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.io.FilenameUtils;
import org.apache.commons.io.IOCase;
import suasion.io.text.Messages;
import suasion.io.text.Utf8;
import suasion.model.BadInputException;
import suasion.options.Options;

/** Works out a table's {@link Columns}: by the options first, and then by names or by positions. */
final class ColumnMatcher {
  private static final int MOST_SURVEYED = 48;

  private final String table;
  private final List<String> names;
  private final List<String> folded;
  private final TableKind kind;
  private final Options options;
  private final Map<ColumnRole, Integer> positions = new HashMap<>();

  /** The roles of the columns that are read under their own names. */
  private final List<ColumnRole> fromHeader = new ArrayList<>();

  /** The roles that are spread over such columns, or that those make needless. */
  private final Set<ColumnRole> covered = new HashSet<>();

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
          .ifPresent(choice -> follow(role, choice));
    }
  }

  void matchNames() {
    // A table with options of its own still goes by --id-column, if it has such a column.
    Optional<String> agentsId = options.find(ColumnRole.ID.option()).map(ColumnNames::fold);
    for (ColumnRole role : kind.roles()) {
      if (!options.has(role.option()) && !covered.contains(role)) {
        Stream.concat(
                agentsId.filter(name -> role.equals(ColumnRole.ID)).stream(),
                role.usualNames().stream())
            .map(usual -> matching(i -> folded.get(i).equals(usual)))
            .filter(found -> !found.isEmpty() && isFree(found.get(0)))
            .findFirst()
            .ifPresent(found -> assign(role, found));
      }
    }
    if (kind.isEdges()) {
      findFriends();
    } else if (kind.mayBeWide() && !covered.contains(ColumnRole.WAVES)) {
      findWaves();
    }
    // With any other column left, that one may be the id, and the index mere row numbers.
    List<Integer> left = matching(this::isFree);
    if (left.size() == 1 && ColumnNames.isRowIndex(names.get(left.get(0)))) {
      kind.id().ifPresent(id -> positions.putIfAbsent(id, left.get(0)));
    }
  }

  void matchPositions(int skipped) {
    List<ColumnRole> roles = kind.positionalRoles();
    for (int i = 0; i < Math.min(names.size() - skipped, roles.size()); i++) {
      if (!options.has(roles.get(i).option())
          && !covered.contains(roles.get(i))
          && isFree(skipped + i)) {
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
            .filter(role -> isRequired(role) && !has(role))
            .map(this::describeMissing)
            .toList();
    if (!missing.isEmpty()) {
      throw lacking(String.join("\n", missing));
    }
    if (!kind.copied().isEmpty()) {
      readCopied();
    } else if (kind.surveyed()) {
      readAll();
    }
    Map<ColumnRole, Integer> ordered = new LinkedHashMap<>();
    Stream.concat(kind.roles().stream(), fromHeader.stream())
        .filter(positions::containsKey)
        .forEach(role -> ordered.put(role, positions.get(role)));
    return new Columns(names, ordered);
  }

  /** In a survey, a respondent's id stands beside one or more columns of friends. */
  private void findFriends() {
    List<String> friends = ColumnNames.friendsAmong(namesOf(matching(this::isFree)));
    if (!has(ColumnRole.TARGET) && !friends.isEmpty()) {
      spread(ColumnRole.TARGET, matching(i -> friends.contains(names.get(i))));
    }
    if (!has(ColumnRole.SOURCE)
        && (covered.contains(ColumnRole.TARGET) || options.has(ColumnRole.TARGET.option()))) {
      matching(i -> isFree(i) && ColumnNames.isIdLike(names.get(i))).stream()
          .min(Comparator.comparingInt(i -> ColumnNames.idRank(names.get(i))))
          .ifPresent(i -> positions.put(ColumnRole.SOURCE, i));
    }
  }

  /**
   * A table without a column of opinions is wide. Its waves are the columns that are named by
   * times, since a survey has others too, such as an age. Without any such, all are waves, unless
   * the table has a column of times.
   */
  private void findWaves() {
    ColumnRole time = kind.roles().stream().filter(ColumnRole::isTime).findFirst().orElseThrow();
    if (has(ColumnRole.OPINION) || (has(time) && options.has(time.option()))) {
      return;
    }
    List<Integer> left = matching(i -> isFree(i) && !ColumnNames.isIdLike(names.get(i)));
    List<String> timed = time.labels().wavesAmong(namesOf(left));
    if (timed.size() > 1) {
      spread(ColumnRole.WAVES, matching(i -> timed.contains(names.get(i))));
    } else if (!has(time) && !left.isEmpty()) {
      boolean firstMayBeId =
          kind.id().isPresent()
              && names.stream().noneMatch(ColumnNames::isIdLike)
              && !has(ColumnRole.ID);
      spread(ColumnRole.WAVES, left.subList(firstMayBeId ? 1 : 0, left.size()));
    }
  }

  /** Reads several columns in one role, each under its own name. */
  private void spread(ColumnRole role, List<Integer> columns) {
    covered.add(role);
    if (role.equals(ColumnRole.WAVES)) {
      kind.roles().stream()
          .filter(other -> other.isTime() || other.equals(ColumnRole.OPINION))
          .forEach(covered::add);
      positions.keySet().removeAll(covered);
    }
    for (int i : columns) {
      ColumnRole own = ColumnRole.fromHeader(names.get(i), role.type());
      if (positions.put(own, i) != null) {
        throw new BadInputException(
            "%s has two columns called %s.".formatted(table, Messages.quote(own.name())));
      }
      fromHeader.add(own);
    }
  }

  /** In place of all roles: the columns as they are, first those with the likeliest names. */
  private void readAll() {
    ColumnNames known = new ColumnNames(kind, options);
    positions.clear();
    fromHeader.clear();
    matching(i -> names.indexOf(names.get(i)) == i).stream()
        .sorted(
            Comparator.comparingInt(
                i ->
                    known.knows(names.get(i))
                        ? Integer.MIN_VALUE
                        : ColumnNames.idRank(names.get(i))))
        .limit(MOST_SURVEYED)
        .forEach(i -> spread(ColumnRole.ID, List.of(i)));
  }

  /** In place of all roles but the id: the columns that are handed on. */
  private void readCopied() {
    positions.keySet().retainAll(Set.of(ColumnRole.ID));
    List<String> plain = names.stream().map(Utf8::unmarked).toList();
    for (String name : kind.copied()) {
      if (plain.contains(name)) {
        fromHeader.add(ColumnRole.copy(name));
        positions.put(ColumnRole.copy(name), plain.indexOf(name));
      }
    }
  }

  private boolean has(ColumnRole role) {
    return positions.containsKey(role) || covered.contains(role);
  }

  private boolean isFree(int position) {
    return !positions.containsValue(position);
  }

  private boolean isRequired(ColumnRole role) {
    // A table's ids may yet be found by those of the edges.
    boolean supplied =
        role.equals(ColumnRole.ID)
            || (role.equals(ColumnRole.RESISTANCE) && has(ColumnRole.SUSCEPTIBILITY));
    return role.required() && !supplied && kind.fallback(role).filter(options::has).isEmpty();
  }

  private String describeMissing(ColumnRole role) {
    String fallback =
        kind.fallback(role)
            .map(option -> ", or give every agent the same with " + option)
            .orElse("");
    String other = "";
    if (role.equals(ColumnRole.RESISTANCE)) {
      other = " (with --susceptibility-column if it holds 1 - resistance)";
    } else if (role.equals(ColumnRole.TARGET)) {
      other = " (several as a,b,c or a*)";
    } else if (kind.mayBeWide()) {
      other = ", or the waves of a wide table with --wave-columns";
    }
    return "%s has no %s column: its columns are %s. Name it with %s%s%s."
        .formatted(table, role, Messages.list(names), role.option(), other, fallback);
  }

  /** Gives a role the column that its option names, or the columns. */
  private void follow(ColumnRole role, String choice) {
    if (!role.spreads()
        || (!role.equals(ColumnRole.WAVES) && !ColumnNames.lookUp(names, choice).isEmpty())) {
      assign(role, required(role, choice, ColumnNames.lookUp(names, choice)));
      return;
    }
    List<Integer> columns = new ArrayList<>();
    for (String part : choice.split(",", -1)) {
      List<Integer> found = ColumnNames.lookUp(names, part.strip());
      IntPredicate fits =
          i -> FilenameUtils.wildcardMatch(names.get(i), part.strip(), IOCase.INSENSITIVE);
      columns.addAll(
          required(role, part, found.isEmpty() ? matching(fits.and(this::isFree)) : found));
    }
    spread(role, columns.stream().distinct().toList());
  }

  private List<Integer> required(ColumnRole role, String choice, List<Integer> found) {
    if (found.isEmpty()) {
      throw lacking(
          "%s has no column %s, which %s asks for. Its columns are %s."
              .formatted(table, Messages.quote(choice), role.option(), Messages.list(names)));
    }
    return found;
  }

  private BadInputException lacking(String message) {
    return new BadInputException(names.isEmpty() ? table + " has no columns." : message);
  }

  private List<String> namesOf(List<Integer> columns) {
    return columns.stream().map(names::get).toList();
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
    if (role.isId() && !isFree(position)) {
      throw new BadInputException(
          "%s: column %s cannot be both ends of an edge. Pass another to %s."
              .formatted(table, Messages.quote(names.get(position)), role.option()));
    }
    positions.put(role, position);
  }
}
