package suasion.job.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.collect.AgentCollector;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.InputOptions;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.io.store.StoredResult;
import suasion.io.text.Messages;
import suasion.model.AgentColumns;
import suasion.model.ArrayOps;
import suasion.model.BadInputException;
import suasion.model.OpinionRange;
import suasion.optimize.PlanOptions;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * The table of a plan that was made earlier or by hand. A value that it lists as unchanged is no
 * part of the plan: that agent keeps today's value.
 *
 * @param name what the user called it
 * @param result that holds the table, if one does
 */
public record PlanTable(String name, Optional<StoredResult> result, KeyedTable.Wanted wanted) {

  private static final ColumnRole RESISTANCE_AFTER = share("resistance_after");
  private static final ColumnRole RESISTANCE_BEFORE = share("resistance_before");
  private static final ColumnRole SUSCEPTIBILITY_AFTER = share("susceptibility_after");
  private static final ColumnRole SUSCEPTIBILITY_BEFORE = share("susceptibility_before");
  private static final ColumnRole OPINION_AFTER =
      ColumnRole.opinion("opinion_after", "").optional();
  private static final ColumnRole OPINION_BEFORE =
      ColumnRole.opinion("opinion", "opinion_before").optional();

  private static final TableKind KIND =
      TableKind.keyed(
              "plan",
              ColumnRole.ID,
              RESISTANCE_AFTER,
              SUSCEPTIBILITY_AFTER,
              OPINION_AFTER,
              RESISTANCE_BEFORE,
              SUSCEPTIBILITY_BEFORE,
              OPINION_BEFORE)
          .prefixed();

  /** What a result holds beside its plan. */
  private static final Set<String> OUTCOMES =
      Set.of("equilibrium_before", "equilibrium_after", "influence", "sensitivity");

  public static final List<Option<?>> READING =
      Option.all(InputOptions.of(KIND), InputOptions.of(PairTables.PLAN)).stream()
          .distinct()
          .toList();

  /** A result may be named by its folder, or by its table of agents or of edges. */
  public static PlanTable at(Host host, Source given, Options options) {
    Optional<StoredResult> result =
        given instanceof Source.Location
            ? StoredResult.at(host, given.name())
                .or(
                    () ->
                        StoredResult.at(host, given.name().replaceFirst("/(agents|edges)/?$", "")))
            : Optional.empty();
    boolean ofEdges =
        result
            .map(found -> found.figures().containsKey("edges_changed"))
            .orElseGet(
                () ->
                    options.get(PlanOptions.LEVER).changesNetwork()
                        || (KIND.roles().stream().noneMatch(role -> options.has(role.option()))
                            && new KeyedTable.Wanted(given, PairTables.PLAN, options)
                                .hasItsColumns(host)));
    Source source =
        result
            .map(found -> Source.written(host, found.table(host, ofEdges ? "edges" : "agents")))
            .orElse(given);
    // A result is read as it was written, whatever this run's own tables need.
    Options reading =
        result.isEmpty()
            ? options
            : options
                .without(ReadOptions.MISSING_VALUES)
                .without(ReadOptions.DECIMAL_MARK)
                .without(ColumnRole.ID.option())
                .with(
                    GraphOptions.OPINION_RANGE,
                    result
                        .get()
                        .options()
                        .getOrDefault(
                            "opinion_range", options.get(GraphOptions.OPINION_RANGE).toString()));
    return new PlanTable(
        given.name(),
        result,
        new KeyedTable.Wanted(source, ofEdges ? PairTables.PLAN : KIND, reading));
  }

  /** Whether a column of this name would be read as a part of a plan of agents. */
  public static boolean takes(String column) {
    return KIND.roles().stream().anyMatch(role -> role.isNumber() && role.isUsualName(column));
  }

  /** Whether it changes edges, and not agents. */
  public boolean isOfEdges() {
    return wanted.kind().equals(PairTables.PLAN);
  }

  /** The planned resistances and opinions, with NaN where the plan changes nothing. */
  public Parts<AgentColumns> changes(KeyedTable table) {
    List<ColumnRole> roles = table.numbers();
    if (Stream.of(RESISTANCE_AFTER, SUSCEPTIBILITY_AFTER, OPINION_AFTER)
        .noneMatch(roles::contains)) {
      throw new BadInputException(
          "%s is no plan: it has neither a column resistance_after nor opinion_after. If the planned values go by another name%s, give it with --plan-resistance-after-column or --plan-opinion-after-column."
              .formatted(
                  name,
                  table.unreadNumbers().isEmpty()
                      ? ""
                      : ", such as " + Messages.list(table.unreadNumbers())));
    }
    return table.batches().map(batch -> changes(batch, roles));
  }

  /** The opinions that a plain table starts from, if it also plans others. */
  public Optional<Parts<AgentColumns>> startingOpinions(KeyedTable table) {
    int column = table.numbers().indexOf(OPINION_BEFORE);
    return result.isPresent() || column < 0 || !table.numbers().contains(OPINION_AFTER)
        ? Optional.empty()
        : Optional.of(
            table
                .batches()
                .map(
                    batch ->
                        new AgentColumns(
                            batch.ids()[0], new double[][] {batch.numbers()[column]})));
  }

  /** The opinion range that its values are on. */
  public OpinionRange range() {
    return wanted.options().get(GraphOptions.OPINION_RANGE);
  }

  /**
   * Whether it is a result's list of changes, which has the user's columns and few of the agents.
   */
  public static boolean listsChanges(KeyedTable table) {
    return table.unreadNumbers().containsAll(List.of("rank", "contribution"));
  }

  public List<String> warnings(KeyedTable table) {
    List<String> warnings = new ArrayList<>(table.warnings());
    List<String> unread =
        table.unreadNumbers().stream().filter(column -> !OUTCOMES.contains(column)).toList();
    if (!unread.isEmpty() && result.isEmpty() && !listsChanges(table)) {
      warnings.add(
          "%s has columns that are not read as part of the plan: %s. If they hold planned values, name them with --plan-resistance-after-column or --plan-opinion-after-column."
              .formatted(name, Messages.list(unread)));
    }
    return warnings;
  }

  private static AgentColumns changes(ColumnBatch batch, List<ColumnRole> roles) {
    double[] resistances =
        roles.contains(RESISTANCE_AFTER)
            ? changed(batch, roles.indexOf(RESISTANCE_AFTER), roles.indexOf(RESISTANCE_BEFORE))
            : DoubleStream.of(
                    changed(
                        batch,
                        roles.indexOf(SUSCEPTIBILITY_AFTER),
                        roles.indexOf(SUSCEPTIBILITY_BEFORE)))
                .map(AgentCollector::resistanceOf)
                .toArray();
    double[] opinions = changed(batch, roles.indexOf(OPINION_AFTER), roles.indexOf(OPINION_BEFORE));
    return new AgentColumns(batch.ids()[0], new double[][] {resistances, opinions});
  }

  /** A column's number is negative if the table lacks it. */
  private static double[] changed(ColumnBatch batch, int after, int before) {
    double[][] numbers = batch.numbers();
    return ArrayOps.doubles(
        batch.size(),
        row ->
            after < 0 || (before >= 0 && numbers[after][row] == numbers[before][row])
                ? Double.NaN
                : numbers[after][row]);
  }

  private static ColumnRole share(String name) {
    return ColumnRole.number(name, "").within(0, 1, "it must be from 0 to 1").optional();
  }
}
