package suasion.io.read;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import suasion.model.BadInputException;
import suasion.model.Option;
import suasion.model.Options;

/**
 * Which column of a table plays which role.
 *
 * @param names every column's name; its number if the table has no header
 * @param positions from 0
 */
record Columns(List<String> names, Map<Role, Integer> positions) implements Serializable {
  static final String NONE = "none";

  private static final Pattern PUNCTUATION = Pattern.compile("[\\s\\p{Z}\\uFEFF_.-]");
  private static final Pattern POSITION = Pattern.compile("[1-9][0-9]{0,5}");

  /** The roles that an agent table without a header has by position; others must be named. */
  private static final int POSITIONAL_ROLES = 5;

  /** A name without its letter case, spaces and punctuation. */
  static String fold(String name) {
    return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
  }

  static boolean isPosition(String choice) {
    return POSITION.matcher(choice).matches();
  }

  /** Finds each role's column by the options, or else by its usual names. */
  static Columns named(String table, List<String> names, Kind kind, Options options) {
    Columns columns = chosen(table, names, kind, options);
    for (Role role : kind.roles()) {
      if (!options.has(role.option())) {
        role.usualNames().stream()
            .map(usual -> columns.matching(name -> fold(name).equals(usual)))
            .filter(found -> !found.isEmpty() && !columns.positions.containsValue(found.get(0)))
            .findFirst()
            .ifPresent(found -> columns.assign(table, role, found));
      }
    }
    return columns.complete(table, kind, options);
  }

  /** Finds each role's column by the options, or else by its usual position. */
  static Columns positional(String table, int width, Kind kind, Options options) {
    List<String> numbers = IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    Columns columns = chosen(table, numbers, kind, options);
    List<Role> roles = kind.roles();
    for (int i = 0; i < Math.min(width, Math.min(roles.size(), POSITIONAL_ROLES)); i++) {
      if (!options.has(roles.get(i).option()) && !columns.positions.containsValue(i)) {
        columns.positions.put(roles.get(i), i);
      }
    }
    return columns.complete(table, kind, options);
  }

  boolean has(Role role) {
    return positions.containsKey(role);
  }

  Map<Role, String> byRole() {
    Map<Role, String> byRole = new EnumMap<>(Role.class);
    positions.forEach((role, position) -> byRole.put(role, names.get(position)));
    return byRole;
  }

  /** The positions of the columns that play no role. */
  List<Integer> unused() {
    return IntStream.range(0, names.size())
        .boxed()
        .filter(i -> !positions.containsValue(i))
        .toList();
  }

  private static Columns chosen(String table, List<String> names, Kind kind, Options options) {
    Columns columns = new Columns(List.copyOf(names), new EnumMap<>(Role.class));
    for (Role role : kind.roles()) {
      options
          .find(role.option())
          .filter(choice -> role.isId() || !choice.equalsIgnoreCase(NONE))
          .ifPresent(choice -> columns.assign(table, role, columns.lookUp(table, role, choice)));
    }
    return columns;
  }

  private List<Integer> lookUp(String table, Role role, String choice) {
    if (isPosition(choice) && Integer.parseInt(choice) <= names.size()) {
      return List.of(Integer.parseInt(choice) - 1);
    }
    List<Integer> found = matching(choice::equals);
    if (found.isEmpty()) {
      found = matching(name -> fold(name).equals(fold(choice)));
    }
    if (found.isEmpty()) {
      throw new BadInputException(
          "%s has no column %s, which %s asks for. Its columns are %s."
              .formatted(table, Messages.quote(choice), role.option(), Messages.list(names)));
    }
    return found;
  }

  private List<Integer> matching(Predicate<String> test) {
    return IntStream.range(0, names.size()).boxed().filter(i -> test.test(names.get(i))).toList();
  }

  private void assign(String table, Role role, List<Integer> found) {
    String name = Messages.quote(names.get(found.get(0)));
    if (found.size() > 1) {
      throw new BadInputException(
          "%s has %s columns called %s. Pick one by its number, as in %s %s."
              .formatted(table, found.size(), name, role.option(), found.get(0) + 1));
    }
    if (role.isId() && positions.containsValue(found.get(0))) {
      throw new BadInputException(
          "%s: column %s cannot be both ends of an edge. Pass another to %s."
              .formatted(table, name, role.option()));
    }
    positions.put(role, found.get(0));
  }

  private Columns complete(String table, Kind kind, Options options) {
    List<String> missing = new ArrayList<>();
    for (Role role : kind.roles()) {
      Optional<Option<Double>> fallback = role.fallback();
      boolean required = role.isId() || fallback.filter(o -> !options.has(o)).isPresent();
      if (required && !has(role)) {
        missing.add(
            "%s has no %s column: its columns are %s. Name it with %s%s."
                .formatted(
                    table,
                    role,
                    Messages.list(names),
                    role.option(),
                    fallback.map(o -> ", or give every agent the same with " + o).orElse("")));
      }
    }
    if (!missing.isEmpty()) {
      throw new BadInputException(String.join("\n", missing));
    }
    return this;
  }
}
