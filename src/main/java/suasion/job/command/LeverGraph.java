package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.block.GraphFacts;
import suasion.graph.Census;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.io.read.KeyedTable;
import suasion.io.text.Messages;
import suasion.job.Attempt;
import suasion.job.JobOptions;
import suasion.job.Request;
import suasion.job.table.PairTables;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.UsageException;
import suasion.optimize.LeverKind;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Parts;
import suasion.summary.RunSummary;

/**
 * Loads a graph as a lever needs it. One that changes edges needs it rewired, with any candidates.
 */
final class LeverGraph {
  /** A shortlist has so many candidates for each link of the budget, within these limits. */
  private static final double CANDIDATES_FOR_A_LINK = 10;

  private static final int FEWEST_CANDIDATES = 20_000;
  private static final int MOST_CANDIDATES = 2_000_000;

  /** The links that a shortlist is made for if the budget names no number. */
  private static final double UNNAMED_BUDGET = 10_000;

  private LeverGraph() {}

  /** Refuses a table of candidates that no lever would read. */
  static void check(Request request) {
    UsageException.unless(
        request.source(JobOptions.CANDIDATES).isEmpty()
            || request.options().get(PlanOptions.LEVER) == LeverKind.LINK,
        "--candidates needs --lever link.");
  }

  static LoadedGraph load(Attempt attempt, PlanSettings settings, Budgets budgets) {
    Options options = JobOptions.forLoading(attempt.request().options());
    Optional<KeyedTable.Wanted> candidates =
        attempt
            .request()
            .source(JobOptions.CANDIDATES)
            .map(source -> new KeyedTable.Wanted(source, PairTables.CANDIDATES, options));
    return prepare(attempt, attempt.load(options, candidates, false), settings, budgets);
  }

  /** For the attempt's graph, which was loaded {@link JobOptions#forLoading for} the lever. */
  static LoadedGraph prepare(
      Attempt attempt, LoadedGraph graph, PlanSettings settings, Budgets budgets) {
    if (settings.lever() == LeverKind.ATTENTION) {
      return attempt.replace(
          graph.rewired(
              Parts.inProcess(attempt.host(), List.of(pairs(EMPTY))), PairUse.PRESENT_ENTRIES));
    }
    if (settings.lever() != LeverKind.LINK) {
      return graph;
    }
    return graph.keyed().isPresent()
        ? withTable(attempt, graph)
        : withShortlist(attempt, graph, settings, budgets);
  }

  private static final EdgeBatch EMPTY = new EdgeBatch(Ids.of(), Ids.of(), new double[0], Ids.of());

  private static LoadedGraph withTable(Attempt attempt, LoadedGraph graph) {
    KeyedTable table = graph.keyed().orElseThrow();
    String name = table.facts().name();
    List<String> warnings = new ArrayList<>(table.warnings());
    if (!table.unreadNumbers().isEmpty()) {
      warnings.add(
          "%s has numbers that are not read: %s. If they are weights or costs, name them with --candidates-weight-column or --candidates-cost-column."
              .formatted(name, Messages.list(table.unreadNumbers())));
    }
    Parts<Pairs> rows =
        PairTables.pairs(table, attempt.request().options().get(GraphOptions.REVERSE));
    LoadedGraph wired = attempt.replace(graph.rewired(rows, PairUse.NEW_LINKS));
    PairTally tally = wired.pairs().orElseThrow();
    warnings.addAll(PairTables.warnings(name, tally));
    if (!tally.any(PairTally.Fate.TAKEN)) {
      warnings.add(name + " has no link that could be added.");
    }
    attempt.warn(warnings);
    return wired.warnedOf(warnings);
  }

  private static LoadedGraph withShortlist(
      Attempt attempt, LoadedGraph graph, PlanSettings settings, Budgets budgets) {
    double largest = budgets.largest();
    boolean named = Double.isFinite(largest);
    double links = named ? largest : UNNAMED_BUDGET;
    int size =
        (int) Math.max(FEWEST_CANDIDATES, Math.min(CANDIDATES_FOR_A_LINK * links, MOST_CANDIDATES));
    List<EdgeBatch> found = List.of(EMPTY);
    if (largest > 0) {
      attempt.announce("looking for friends of friends");
      GraphFacts facts = Planning.facts(graph, attempt.request().options());
      found = settings.shortlist(graph.engine(), facts, graph.count(Census.Count.EDGES), size);
      attempt.endStage(RunSummary.Stage.SOLVE);
    }
    Parts<Pairs> rows =
        Parts.inProcess(attempt.host(), found.stream().map(LeverGraph::pairs).toList());
    LoadedGraph wired = attempt.replace(graph.rewired(rows, PairUse.NEW_LINKS));
    long listed = wired.pairs().orElseThrow().get(PairTally.Fate.TAKEN);
    List<String> warnings = new ArrayList<>();
    if ((!named || size == MOST_CANDIDATES)
        && budgets.givenAs() != Budgets.GivenAs.TARGET
        && found.stream().mapToLong(EdgeBatch::size).sum() >= size) {
      warnings.add(
          "Only the %s most promising friends of friends are candidates, which may be too few for this budget. For more, pass --candidates."
              .formatted(Messages.count(listed)));
    } else if (listed == 0 && largest > 0) {
      warnings.add(
          "No agent has a friend of a friend whom it does not hear already. To offer other links, pass --candidates.");
    }
    attempt.warn(warnings);
    return wired.warnedOf(warnings);
  }

  private static Pairs pairs(EdgeBatch links) {
    double[] ones = ArrayOps.doubles(links.size(), link -> 1);
    return Pairs.of(links.sources(), links.targets(), ones, ones);
  }
}
