package suasion.io.check;

import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.io.text.Delimiter;
import suasion.model.OptionalColumn;
import suasion.model.UsageException;
import suasion.options.GraphOptions;
import suasion.options.Option;

/**
 * The columns that a table may have, and the options that it has for itself. That is all that the
 * reader needs to know of it.
 *
 * @param roles in the order of the columns of a file without a header
 * @param guarded whether Suasion wrote it, so that a {@code '} before an id is known to be the one
 *     that keeps a spreadsheet from running it
 * @param surveyed whether its columns are read as they are, in no role and without checks
 * @param copied if it is surveyed: the columns to hand on with its ids. Empty to sample them all
 */
public record TableKind(
    String name,
    Purpose purpose,
    List<ColumnRole> roles,
    boolean guarded,
    boolean surveyed,
    List<String> copied)
    implements Serializable {

  /** What becomes of the rows. */
  public enum Purpose {
    EDGES,
    AGENTS,
    /** Any other table whose ids are the graph's. */
    KEYED
  }

  /** Whether a file names its columns. */
  public enum Header {
    YES,
    NO
  }

  public static final TableKind EDGES =
      new TableKind(
          "edges",
          Purpose.EDGES,
          List.of(ColumnRole.SOURCE, ColumnRole.TARGET, ColumnRole.WEIGHT),
          false,
          false,
          List.of());
  public static final TableKind AGENTS =
      new TableKind("agents", Purpose.AGENTS, agentRoles(), false, false, List.of());

  /** A table with these columns, of which the first is an id. */
  public static TableKind keyed(String name, ColumnRole... roles) {
    return new TableKind(name, Purpose.KEYED, List.of(roles), false, false, List.of());
  }

  public TableKind guardedIds() {
    return new TableKind(name, purpose, roles, true, surveyed, copied);
  }

  /** With options such as {@code --plan-id-column}, for a table that is read beside the agents'. */
  public TableKind prefixed() {
    return with(roles.stream().map(role -> role.prefixed(name)));
  }

  /** For agents who go by the numbers of their rows. */
  public TableKind withoutId() {
    return with(roles.stream().filter(role -> !role.isId()));
  }

  private TableKind with(Stream<ColumnRole> others) {
    return new TableKind(name, purpose, others.toList(), guarded, surveyed, copied);
  }

  public TableKind forSurvey() {
    return copying(List.of());
  }

  /** For reading these columns as text, with the id of each row. */
  public TableKind copying(List<String> columns) {
    return new TableKind(name, purpose, roles, guarded, true, columns);
  }

  /** The role of the one id in each row, under this table's own option. Edges have none. */
  public Optional<ColumnRole> id() {
    return roles.stream().filter(ColumnRole.ID::equals).findFirst();
  }

  public boolean isAgents() {
    return purpose == Purpose.AGENTS;
  }

  public boolean isEdges() {
    return purpose == Purpose.EDGES;
  }

  public boolean mayBeWide() {
    return roles.contains(ColumnRole.WAVES);
  }

  /** The roles that a file without a header has by position; others must be named. */
  List<ColumnRole> positionalRoles() {
    return switch (purpose) {
      case EDGES -> roles;
      case AGENTS -> roles.subList(0, roles.indexOf(ColumnRole.UPPER) + 1);
      case KEYED ->
          roles.contains(ColumnRole.SOURCE)
              ? roles
              : roles.stream().filter(ColumnRole::required).toList();
    };
  }

  /** The option that stands in for a value that an agent must have. */
  Optional<Option<Double>> fallback(ColumnRole role) {
    if (purpose == Purpose.KEYED) {
      return Optional.empty();
    }
    return role.equals(ColumnRole.OPINION)
        ? Optional.of(GraphOptions.DEFAULT_OPINION)
        : Optional.of(GraphOptions.DEFAULT_RESISTANCE)
            .filter(unused -> role.equals(ColumnRole.RESISTANCE));
  }

  public Option<Charset> encoding() {
    return Option.of(
        name + "-encoding",
        "NAME",
        "of a file that does not mark its own, such as windows-1251; default: UTF-8, or else windows-1252",
        TableKind::charset);
  }

  public Option<Delimiter> delimiter() {
    return Option.choice(name + "-delimiter", "default: by content", Delimiter.class);
  }

  public Option<Header> header() {
    return Option.choice(
        name + "-header", "whether the columns have names; default: by content", Header.class);
  }

  public Option<Long> firstId() {
    String rows = isEdges() ? "the rows of a matrix without names" : "the agents by their rows";
    return Option.whole(
        name + "-first-id",
        "number " + rows + ", from N; default: as the other table does",
        0,
        Integer.MAX_VALUE);
  }

  @Override
  public String toString() {
    return name;
  }

  private static List<ColumnRole> agentRoles() {
    List<ColumnRole> roles = new ArrayList<>(List.of(ColumnRole.ID));
    roles.addAll(
        List.of(ColumnRole.OPINION, ColumnRole.RESISTANCE, ColumnRole.LOWER, ColumnRole.UPPER));
    roles.addAll(List.of(ColumnRole.COST, ColumnRole.AUDIENCE, ColumnRole.SUSCEPTIBILITY));
    OptionalColumn.READ.stream().map(ColumnRole::of).forEach(roles::add);
    return List.copyOf(roles);
  }

  private static Charset charset(String name) {
    try {
      return Charset.forName(name.strip());
    } catch (IllegalArgumentException e) {
      throw new UsageException("it must be an encoding, such as windows-1252 or Shift_JIS");
    }
  }
}
