package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.graph.Census;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.InputOptions;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.io.read.TableFacts;
import suasion.io.store.StoredResult;
import suasion.io.text.Messages;
import suasion.job.Request;
import suasion.load.Attachment;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.optimize.LeverKind;
import suasion.optimize.PlanOptions;
import suasion.optimize.Planner;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.Wording;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.summary.GraphSummary;
import suasion.summary.PlanMatch;

/**
 * A plan that was made earlier or by hand, read into the engine's vectors by id. A value that the
 * plan itself lists as unchanged is no part of it: that agent keeps today's value.
 *
 * @param table what was understood of the plan's table
 * @param rows how its rows met the agents
 * @param lever the one that the plan moves; resistance if it moves both or neither
 */
record StoredPlan(TableFacts table, List<String> tableWarnings, Attachment rows, LeverKind lever) {
  /** Each lever's planned value, and the column in which a result has the value before the plan. */
  private static final List<String> AFTER = List.of("resistance_after", "opinion_after");

  private static final List<String> BEFORE = List.of("resistance_before", "opinion");

  private static final TableKind KIND =
      TableKind.keyed(
              "plan",
              Stream.concat(AFTER.stream(), BEFORE.stream())
                  .map(name -> ColumnRole.number(name, "").optional())
                  .toArray(ColumnRole[]::new))
          .prefixed();

  static final List<Option<?>> READING =
      InputOptions.of(KIND).stream()
          .filter(option -> !option.name().matches("plan-(resistance-before|opinion)-column"))
          .toList();

  /** The options that say what a plan was made for, and how its graph was read. */
  private static final List<Option<?>> PURPOSE =
      List.of(
          PlanOptions.OBJECTIVE,
          PlanOptions.THRESHOLD,
          PlanOptions.GOAL,
          PlanOptions.NORM,
          GraphOptions.DIRECTED,
          GraphOptions.REVERSE,
          GraphOptions.LARGEST_COMPONENT);

  private enum Changed implements Total {
    RESISTANCES,
    OPINIONS
  }

  static StoredPlan attach(Host host, Source given, LoadedGraph graph, Options options) {
    // A result may be named by its folder, or by its table of agents.
    Optional<StoredResult> result =
        given instanceof Source.Location
            ? StoredResult.at(host, given.name())
                .or(() -> StoredResult.at(host, given.name().replaceFirst("/agents/?$", "")))
            : Optional.empty();
    Source source =
        result.map(found -> Source.written(host, found.table(host, "agents"))).orElse(given);
    try (KeyedTable table = KeyedTable.read(host, source, KIND, options)) {
      List<String> names = List.copyOf(table.numberNames());
      if (AFTER.stream().noneMatch(names::contains)) {
        throw new BadInputException(
            given.name()
                + " is no plan: it has neither a column resistance_after nor opinion_after. If the planned values go by another name, give it with --plan-resistance-after-column or --plan-opinion-after-column.");
      }
      Parts<AgentColumns> changes = table.batches().map(batch -> changes(batch, names));
      Attachment rows =
          graph.blocks().attach(changes, List.of(Planner.GIVEN_RESISTANCE, Planner.GIVEN_OPINION));
      refuseMisfit(given.name(), rows, graph);
      List<String> warnings = new ArrayList<>(table.warnings());
      result.flatMap(found -> otherPurpose(found.options(), options)).ifPresent(warnings::add);
      return new StoredPlan(table.facts(), warnings, rows, lever(graph));
    }
  }

  PlanMatch match(LoadedGraph graph, LeverKind counted, Planner.Given applied) {
    return new PlanMatch(
        GraphSummary.TableSummary.of(table),
        counted,
        rows.matched(),
        rows.unknown(),
        graph.count(Census.Count.AGENTS) - rows.matched(),
        applied.resistancesOutOfBounds(),
        applied.opinionsOutOfBounds(),
        applied.changedByOtherLever());
  }

  List<String> warnings(PlanMatch match) {
    List<String> warnings = new ArrayList<>(tableWarnings);
    BiConsumer<Long, String> counted =
        (count, sentence) -> {
          if (count > 0) {
            warnings.add(sentence.replace("#", Messages.counted(count, "agent")));
          }
        };
    counted.accept(
        match.agentsLeft(),
        "The plan names # that the graph does not have. Their rows were passed over.");
    counted.accept(
        match.agentsJoined(), "The plan has no row for # of the graph. They stay as they are.");
    counted.accept(
        match.resistancesOutOfBounds(),
        "The plan's resistance is out of bounds for #. It was moved to the nearest bound.");
    counted.accept(
        match.opinionsOutOfBounds(),
        "The plan's opinion is out of bounds for #. It was moved to the nearest bound.");
    String other = match.lever().movesOpinions() ? "resistance" : "opinion";
    counted.accept(
        match.changedByOtherLever(),
        "The plan also changes the %s of #, which the budget used leaves out. To count that instead, pass --lever %s."
            .formatted(other, other));
    return warnings;
  }

  /** A warning, if an option that this run leaves at its default was otherwise for the plan. */
  private static Optional<String> otherPurpose(Map<String, String> then, Options now) {
    List<String> omitted = new ArrayList<>();
    for (Option<?> option : PURPOSE) {
      String value = then.get(Request.key(option));
      String usual = option.fallback().map(Request::plain).map(Object::toString).orElse("");
      if (value != null && !now.has(option) && !value.equals(usual)) {
        omitted.add(
            value.equals("true") ? option.toString() : option + " " + Wording.clip(value, 30));
      }
    }
    return omitted.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The plan was made with other options than this run has. To judge it by the same, pass "
                + String.join(" ", omitted)
                + ".");
  }

  /** A column for each lever, with NaN where the plan changes nothing. */
  private static AgentColumns changes(ColumnBatch batch, List<String> names) {
    double[][] changes = new double[AFTER.size()][batch.ids().size()];
    for (int lever = 0; lever < changes.length; lever++) {
      int after = names.indexOf(AFTER.get(lever));
      int before = names.indexOf(BEFORE.get(lever));
      for (int row = 0; row < changes[lever].length; row++) {
        double value = after < 0 ? Double.NaN : batch.numbers()[after][row];
        changes[lever][row] =
            before >= 0 && value == batch.numbers()[before][row] ? Double.NaN : value;
      }
    }
    return new AgentColumns(batch.ids(), changes);
  }

  private static void refuseMisfit(String name, Attachment rows, LoadedGraph graph) {
    if (rows.matched() == 0) {
      throw new BadInputException(
          "The plan %s shares no id with the graph in %s. Check that it was made for this graph, or name its column of ids with --plan-id-column."
              .formatted(name, graph.facts().edges().name()));
    }
    if (rows.repeated() > 0) {
      throw new BadInputException(
          "The plan %s repeats the id of an earlier row in %s, but each agent may have only one row."
              .formatted(name, Messages.counted(rows.repeated(), "row")));
    }
  }

  private static LeverKind lever(LoadedGraph graph) {
    Totals changed = graph.engine().aggregate(StoredPlan::countChanges);
    return changed.sum(Changed.RESISTANCES) == 0 && changed.sum(Changed.OPINIONS) > 0
        ? LeverKind.OPINION
        : LeverKind.RESISTANCE;
  }

  private static void countChanges(Block block, Vectors vectors, Totals totals) {
    Agents now = block.agents();
    totals.add(
        Changed.RESISTANCES,
        differences(block, vectors.get(Planner.GIVEN_RESISTANCE), now.stated()));
    totals.add(
        Changed.OPINIONS, differences(block, vectors.get(Planner.GIVEN_OPINION), now.opinion()));
  }

  private static int differences(Block block, double[] planned, double[] present) {
    int count = 0;
    for (int agent = block.from(); agent < block.to(); agent++) {
      count += Double.isNaN(planned[agent]) || planned[agent] == present[agent] ? 0 : 1;
    }
    return count;
  }
}
