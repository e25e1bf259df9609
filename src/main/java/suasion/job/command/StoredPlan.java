package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.graph.Census;
import suasion.io.read.KeyedTable;
import suasion.io.read.TableFacts;
import suasion.io.text.Messages;
import suasion.job.Request;
import suasion.job.table.PlanTable;
import suasion.load.Attachment;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.model.OpinionRange;
import suasion.optimize.LeverKind;
import suasion.optimize.PlanOptions;
import suasion.optimize.Planner;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.Wording;
import suasion.runtime.Parts;
import suasion.summary.GraphSummary;
import suasion.summary.PlanMatch;

/**
 * A plan that was made earlier or by hand, read into the engine's vectors by id.
 *
 * @param table what was understood of the plan's table
 * @param rows how its rows met the agents
 * @param lever the one that the plan moves; resistance if it moves both or neither
 * @param partial whether it is meant to leave agents out
 */
record StoredPlan(
    TableFacts table,
    List<String> tableWarnings,
    Attachment rows,
    LeverKind lever,
    boolean partial) {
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

  /** How far an opinion moves when it is rounded to two decimals. */
  private static final double ROUNDING = 0.005;

  private enum Changed implements Total {
    RESISTANCES,
    OPINIONS
  }

  /** The graph was loaded with the plan's table, which is released here. */
  static StoredPlan attach(PlanTable plan, LoadedGraph graph, Options options) {
    try (KeyedTable table = graph.keyed().orElseThrow()) {
      // This borrows the vector that the planned opinions then fill.
      long differing =
          plan.startingOpinions(table)
              .map(opinions -> countOtherOpinions(opinions, graph))
              .orElse(0L);
      Attachment rows =
          graph
              .blocks()
              .attach(
                  plan.changes(table), List.of(Planner.GIVEN_RESISTANCE, Planner.GIVEN_OPINION));
      refuseMisfit(plan.name(), rows, graph);
      Totals changed = graph.engine().aggregate(StoredPlan::countChanges);
      OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
      if (changed.sum(Changed.OPINIONS) > 0 && !plan.range().equals(range)) {
        throw new BadInputException(
            "The plan %s sets opinions on the range %s, but this run has --opinion-range %s. Evaluate it on its own range, or make it again."
                .formatted(plan.name(), plan.range(), range));
      }
      List<String> warnings = new ArrayList<>(plan.warnings(table));
      if (changed.sum(Changed.OPINIONS) > 0 && 2 * differing > rows.matched()) {
        warnings.add(
            "The plan %s starts from other opinions than %s have. Its values are taken as they are, on the range %s. If it was made on another range, convert them."
                .formatted(plan.name(), Messages.counted(differing, "agent"), range));
      }
      plan.result()
          .flatMap(found -> otherPurpose(found.options(), options))
          .ifPresent(warnings::add);
      boolean opinionsAlone =
          changed.sum(Changed.RESISTANCES) == 0 && changed.sum(Changed.OPINIONS) > 0;
      return new StoredPlan(
          table.facts(),
          warnings,
          rows,
          opinionsAlone ? LeverKind.OPINION : LeverKind.RESISTANCE,
          PlanTable.listsChanges(table));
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
        partial ? 0 : match.agentsJoined(),
        "The plan has no row for # of the graph. They stay as they are.");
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
  static Optional<String> otherPurpose(Map<String, String> then, Options now) {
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

  private static long countOtherOpinions(Parts<AgentColumns> opinions, LoadedGraph graph) {
    graph.blocks().attach(opinions, List.of(Planner.GIVEN_OPINION));
    return graph
        .engine()
        .aggregate(
            (block, vectors, totals) ->
                totals.add(
                    Changed.OPINIONS,
                    differences(
                        block,
                        vectors.get(Planner.GIVEN_OPINION),
                        block.agents().opinion(),
                        ROUNDING)))
        .count(Changed.OPINIONS);
  }

  private static void countChanges(Block block, Vectors vectors, Totals totals) {
    Agents now = block.agents();
    totals.add(
        Changed.RESISTANCES,
        differences(block, vectors.get(Planner.GIVEN_RESISTANCE), now.stated(), 0));
    totals.add(
        Changed.OPINIONS, differences(block, vectors.get(Planner.GIVEN_OPINION), now.opinion(), 0));
  }

  private static int differences(Block block, double[] planned, double[] present, double slack) {
    int count = 0;
    for (int agent = block.from(); agent < block.to(); agent++) {
      count += Math.abs(planned[agent] - present[agent]) > slack ? 1 : 0;
    }
    return count;
  }
}
