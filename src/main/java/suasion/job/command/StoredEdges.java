package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.PairUse;
import suasion.io.read.KeyedTable;
import suasion.io.read.TableFacts;
import suasion.job.Attempt;
import suasion.job.table.PairTables;
import suasion.job.table.PlanTable;
import suasion.load.LoadedGraph;
import suasion.model.BadInputException;
import suasion.optimize.LeverKind;
import suasion.optimize.PlanOptions;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.summary.GraphSummary;
import suasion.summary.PlanMatch;

/**
 * A plan of changed edges that was made earlier or by hand, with the graph that is wired for it.
 *
 * @param table what was understood of the plan's table
 */
record StoredEdges(LoadedGraph graph, LeverKind lever, TableFacts table, List<String> warnings) {
  /** The attempt's graph was loaded with the plan's table, and is replaced here. */
  static StoredEdges attach(Attempt attempt, PlanTable plan, LoadedGraph loaded) {
    Options options = attempt.request().options();
    KeyedTable table = loaded.keyed().orElseThrow();
    TableFacts facts = table.facts();
    List<String> warnings = new ArrayList<>(table.warnings());
    Optional<LeverKind> named =
        Optional.of(options.get(PlanOptions.LEVER))
            .filter(given -> options.has(PlanOptions.LEVER))
            .or(
                () ->
                    plan.result()
                        .map(
                            found ->
                                found
                                    .options()
                                    .getOrDefault("lever", found.figures().get("plan.lever")))
                        .map(PlanOptions.LEVER::parse));
    LeverKind lever = named.orElse(LeverKind.ATTENTION);
    LoadedGraph graph = wired(loaded, lever, options);
    PairTally tally = graph.pairs().orElseThrow();
    if (named.isEmpty() && tally.get(PairTally.Fate.TAKEN) <= tally.get(PairTally.Fate.ABSENT)) {
      graph.close();
      lever = LeverKind.LINK;
      graph = wired(loaded, lever, options);
      tally = graph.pairs().orElseThrow();
    }
    attempt.replace(graph);
    List<String> passedOver = PairTables.warnings(plan.name(), tally);
    if (!tally.any(PairTally.Fate.TAKEN) && !passedOver.isEmpty()) {
      throw new BadInputException(
          "No row of the plan fits the graph in %s as a plan of --lever %s. Check that it was made for this graph.\n%s"
              .formatted(
                  graph.facts().edges().name(),
                  Option.spell(lever),
                  String.join("\n", passedOver)));
    }
    warnings.addAll(passedOver);
    Options counting =
        PlanOptions.withLeverDefaults(options.with(PlanOptions.LEVER, Option.spell(lever)));
    plan.result()
        .flatMap(found -> StoredPlan.otherPurpose(found.options(), counting))
        .ifPresent(warnings::add);
    return new StoredEdges(graph, lever, facts, warnings);
  }

  /** Its rows are counted where a plan of agents counts agents. */
  PlanMatch match() {
    PairTally tally = graph.pairs().orElseThrow();
    long taken = tally.get(PairTally.Fate.TAKEN);
    long all = Stream.of(PairTally.Fate.values()).mapToLong(tally::get).sum();
    return new PlanMatch(
        GraphSummary.TableSummary.of(table), lever, taken, all - taken, 0, 0, 0, 0);
  }

  private static LoadedGraph wired(LoadedGraph loaded, LeverKind lever, Options options) {

    return loaded.rewired(
        PairTables.pairs(loaded.keyed().orElseThrow(), options.get(GraphOptions.REVERSE)),
        lever == LeverKind.LINK ? PairUse.NEW_LINKS : PairUse.PRESENT_ENTRIES);
  }
}
