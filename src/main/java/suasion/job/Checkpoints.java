package suasion.job;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.apache.commons.io.function.Uncheck;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.graph.Census;
import suasion.graph.rewiring.PairTally;
import suasion.io.store.CheckpointStore;
import suasion.io.table.TypedTable;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.ColumnType;
import suasion.model.Hashes;
import suasion.model.OptionalColumn;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.optimize.Planner;
import suasion.optimize.progress.Snapshot;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.summary.Json;

/**
 * Saves a run's plan by id, with the planner's scalars, and restores it. Nothing saved depends on
 * the engine or the partitions. The solution is not saved: one solve brings it back.
 */
public final class Checkpoints {

  /** The options that shape the search. What shapes the graph shows in its content. */
  private static final List<Option<?>> FINGERPRINTED =
      Option.all(
          List.of(JobOptions.BUDGET, JobOptions.BUDGET_FRACTION, JobOptions.TARGET),
          List.of(JobOptions.BUDGETS, JobOptions.BUDGET_FRACTIONS),
          JobOptions.QUESTION,
          PlanOptions.LIMITS,
          List.of(PlanOptions.METHOD, PlanOptions.START, PlanOptions.CERTIFY),
          PlanOptions.PARAMETERS,
          List.of(PlanOptions.MAX_ITERATIONS, GraphOptions.OPINION_RANGE));

  private static final ObjectMapper JSON = new ObjectMapper();

  private final double interval;
  private final LoadedGraph graph;
  private final CheckpointStore store;
  private long lastSave = System.nanoTime();
  private boolean advanced;

  Checkpoints(Host host, Request request, String folder, LoadedGraph graph) {
    this.interval = request.options().get(JobOptions.CHECKPOINT_INTERVAL);
    this.graph = graph;
    this.store =
        CheckpointStore.open(
            host, folder, fingerprint(request, graph), graph.choice().kind() == EngineKind.SPARK);
  }

  /** Hands the last saved state to the planner, and returns its iteration. */
  public Optional<Integer> resume(Planner planner) {
    return store
        .newest()
        .map(
            saved -> {
              Snapshot snapshot =
                  Uncheck.get(() -> JSON.readValue(saved.notesJson(), Snapshot.class));
              planner.resume(snapshot, () -> graph.restore(saved.state(), planner.saved()));
              return snapshot.last().iteration();
            });
  }

  public void saveIfDue(Supplier<Snapshot> snapshot, List<Field> fields) {
    if ((System.nanoTime() - lastSave) / 1e9 < interval) {
      return;
    }
    store.save(state(graph, fields), JSON.valueToTree(snapshot.get()).toString());
    lastSave = System.nanoTime();
    advanced = true;
  }

  /** Vectors of one domain as a table, which {@link LoadedGraph#restore} takes back. */
  static TypedTable state(LoadedGraph graph, List<Field> fields) {
    Domain domain = fields.get(0).domain();
    View<double[][]> columns =
        (block, vectors) -> fields.stream().map(vectors::get).toArray(double[][]::new);
    boolean numbered = domain == Domain.AGENTS && graph.facts().idType() != ColumnType.STRING;
    return TypedTable.ofAgents(
        graph.blocks().table(domain, columns),
        numbered ? ColumnType.BIGINT : ColumnType.STRING,
        fields.stream().map(Field::name).toList());
  }

  /** Whether this attempt has saved anything. */
  boolean advanced() {
    return advanced;
  }

  void clear() {
    store.clear();
  }

  /** Options at their defaults are left out, so that a later release may add options. */
  private static String fingerprint(Request request, LoadedGraph graph) {
    Options options = request.options();
    String settings =
        FINGERPRINTED.stream()
            .filter(option -> !options.find(option).equals(option.fallback()))
            .map(option -> option.name() + "=" + json(options.get(option)))
            .sorted()
            .collect(Collectors.joining(" "));
    // Bounds on opinions count only if the lever reads them. Stored checkpoints rely on that.
    Set<OptionalColumn> read = PlanSettings.of(options).variables().optionalInputs();
    long bounds =
        read.contains(OptionalColumn.OPINION_LOWER)
            ? graph.census().checks.get(Census.Check.OPINION_BOUNDS_PRINT)
            : 0;
    long candidates =
        request
            .source(JobOptions.CANDIDATES)
            .flatMap(given -> graph.pairs())
            .map(PairTally::fingerprint)
            .orElse(0L);
    return Long.toHexString(
            graph.census().checks.get(Census.Check.FINGERPRINT) + bounds + candidates)
        + "-"
        + Long.toHexString(Hashes.of(request.command().label() + " " + settings));
  }

  private static String json(Object value) {
    return Json.compact(Request.plain(value), text -> text);
  }
}
