package suasion.io.read;

import java.util.List;
import suasion.io.check.ColumnRole;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.format.FileFormat;
import suasion.options.Option;

/** The options that say how to read the tables. */
public final class InputOptions {
  /** For the edges and the agents. */
  public static final List<Option<?>> ALL =
      Option.all(of(TableKind.EDGES), of(TableKind.AGENTS), ReadOptions.ALL);

  private InputOptions() {}

  /** Those that one table has for itself: its format, encoding, delimiter, header and columns. */
  public static List<Option<?>> of(TableKind kind) {
    return Option.all(
        List.of(FileFormat.option(kind), kind.encoding(), kind.delimiter(), kind.header()),
        kind.isEdges() || kind.id().isPresent() ? List.of(kind.firstId()) : List.of(),
        kind.roles().stream().map(ColumnRole::option).toList());
  }
}
