package suasion.io.read;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import suasion.io.check.ColumnNames;
import suasion.io.check.Columns;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.KeyedRows;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * The columns of the agents' table that play no part in the model, such as a name or a region. They
 * take a second reading of the table, and stay cached until this is closed.
 *
 * @param names of the columns of texts in {@code rows}; empty if there are none
 * @param group the place among them of the column that names an agent's group
 * @param partBytes about the size of each part of the rows
 * @param warnings whole sentences
 */
public record AgentDetails(
    List<String> names,
    OptionalInt group,
    Parts<KeyedRows> rows,
    List<Long> partBytes,
    List<String> warnings,
    Runnable release)
    implements AutoCloseable {
  public static final Option<String> GROUP_COLUMN =
      Option.text(
          "group-column",
          "NAME|N|none",
          "the column of the agents to add the results up by; default: group, if there is one");

  /** What R and pandas call the numbers of the rows, when they write them. */
  private static final Pattern INDEX = Pattern.compile("\\s*|Unnamed: \\d+|__index_level_\\d+__");

  public static AgentDetails none(Host host, String... warnings) {
    return new AgentDetails(
        List.of(),
        OptionalInt.empty(),
        Parts.inProcess(host, List.of()),
        List.of(),
        List.of(warnings),
        () -> {});
  }

  /** Reads them from a table that has passed its checks. */
  static AgentDetails read(Host host, TableScan agents, Options options) {
    List<String> all = agents.tally().names();
    Optional<String> group = groupColumn(agents.table().name(), all, options);
    List<String> own =
        agents.tally().unread().stream().filter(name -> !INDEX.matcher(name).matches()).toList();
    List<String> names = Stream.concat(own.stream(), group.stream()).distinct().toList();
    if (names.isEmpty()) {
      return none(host);
    }
    try {
      TableScan scan = agents.copy(names);
      OptionalInt place = group.stream().mapToInt(names::indexOf).findFirst();
      return new AgentDetails(
          names,
          place,
          scan.batches(KeyedRows.class),
          scan.facts().partitionBytes(),
          List.of(),
          scan::close);
    } catch (BadInputException fault) {
      if (group.isPresent() && options.has(GROUP_COLUMN)) {
        throw fault;
      }
      return none(
          host,
          "The results leave out the columns %s, which cannot be read: %s"
              .formatted(Messages.list(names), fault.getMessage()));
    }
  }

  /** The same for a user who must not release them. */
  public AgentDetails borrowed() {
    return new AgentDetails(names, group, rows, partBytes, warnings, () -> {});
  }

  @Override
  public void close() {
    release.run();
  }

  private static Optional<String> groupColumn(String table, List<String> names, Options options) {
    String choice = options.find(GROUP_COLUMN).orElse("group");
    if (choice.equalsIgnoreCase(Columns.NONE)) {
      return Optional.empty();
    }
    Optional<String> found = ColumnNames.lookUp(names, choice).stream().findFirst().map(names::get);
    if (found.isEmpty() && options.has(GROUP_COLUMN)) {
      throw new BadInputException(
          "%s has no column %s, which %s asks for. Its columns are %s."
              .formatted(table, Messages.quote(choice), GROUP_COLUMN, Messages.list(names)));
    }
    return found;
  }
}
