package suasion.job;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import suasion.experiment.SyntheticGraph;
import suasion.graph.Census;
import suasion.io.read.AgentDetails;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.io.store.OutputFolder;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.model.BadInputException;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Scope;
import suasion.summary.RunSummary;
import suasion.summary.RunSummary.Stage;

/** One try at a request. It owns the graph that it loads, and times the stages. */
public final class Attempt implements AutoCloseable {
  private final Host host;
  private final Request request;
  private final Optional<OutputFolder> output;
  private final int earlierRecoveries;

  private final Map<Stage, Double> seconds = new TreeMap<>();
  private final Scope scope = new Scope();
  private Optional<AgentDetails> details = Optional.empty();
  private Optional<LoadedGraph> graph = Optional.empty();
  private Optional<Checkpoints> checkpoints = Optional.empty();
  private long stageStart = System.nanoTime();

  Attempt(Host host, Request request, Optional<OutputFolder> output, int earlierRecoveries) {
    this.earlierRecoveries = earlierRecoveries;
    this.host = host;
    this.request = request;
    this.output = output;
    Stream.of(Stage.values()).forEach(stage -> seconds.put(stage, 0.0));
  }

  public Host host() {
    return host;
  }

  public Request request() {
    return request;
  }

  /** Says what happens next, to the user and in Spark's UI. */
  public void announce(String activity) {
    if (!host.inProcess()) {
      host.context().setJobDescription("Suasion " + request.command().label() + ": " + activity);
    }
    host.progress().phase(activity);
  }

  public void warn(List<String> warnings) {
    warnings.forEach(warning -> host.progress().note("warning: " + warning));
  }

  /** Books the time since the last stage ended. */
  public void endStage(Stage stage) {
    long now = System.nanoTime();
    seconds.merge(stage, (now - stageStart) / 1e9, Double::sum);
    stageStart = now;
  }

  /** Loads the request's edges, and its agents if it has any. */
  public LoadedGraph load(boolean countComponents) {
    return load(request.options(), Optional.empty(), countComponents);
  }

  /** The same, under other options than the request's, and perhaps with one more table. */
  public LoadedGraph load(
      Options asked, Optional<KeyedTable.Wanted> keyed, boolean countComponents) {
    Options options =
        asked.with(GraphOptions.NO_FINGERPRINT, String.valueOf(!asked.has(JobOptions.CHECKPOINT)));
    Source edges = request.source(JobOptions.EDGES).orElseThrow();
    Optional<Source> given = request.source(JobOptions.AGENTS);
    announce("loading " + edges.name());
    Optional<StoredFit> fit = given.flatMap(source -> StoredFit.at(host, source));
    Optional<Source> agents = fit.map(StoredFit::agents).or(() -> given);
    try {
      LoadedGraph loaded =
          request
              .network()
              .map(
                  kept ->
                      kept.graph()
                          .lend(
                              host,
                              agents.filter(any -> kept.hasOtherAgents(request)),
                              keyed,
                              options))
              .orElseGet(
                  () -> LoadedGraph.read(host, edges, agents, keyed, options, countComponents));
      return adopt(loaded.warnedOf(fit.map(stored -> stored.warnings(request)).orElse(List.of())));
    } catch (BadInputException fault) {
      // Another range is the likely cause of opinions that are out of range.
      fit.ifPresent(stored -> warn(stored.otherReading(request)));
      throw fault;
    }
  }

  /** Loads the synthetic graph if there is one, and otherwise the request's tables. */
  public LoadedGraph load(Optional<SyntheticGraph> synthetic, Options options) {
    if (synthetic.isEmpty()) {
      return load(options, Optional.empty(), false);
    }
    announce("loading a generated network");
    return adopt(
        LoadedGraph.of(host, Instances.synthetic(host, synthetic.get(), options), options));
  }

  /** Takes charge of the loaded graph's successor, and releases the loaded one. */
  public LoadedGraph replace(LoadedGraph successor) {
    LoadedGraph earlier = graph.orElseThrow();
    graph = Optional.of(successor);
    earlier.close();
    endStage(Stage.LOAD);
    return successor;
  }

  /** Takes charge of a graph, which ends the loading. */
  private LoadedGraph adopt(LoadedGraph loaded) {
    graph = Optional.of(loaded);
    host.progress()
        .note(
            String.format(
                Locale.ROOT,
                "%,d agents and %,d edges, on the %s engine: %s",
                loaded.count(Census.Count.AGENTS),
                loaded.count(Census.Count.EDGES),
                Option.spell(loaded.choice().kind()),
                loaded.choice().reason()));
    warn(loaded.warnings());
    if (loaded.choice().kind() == EngineKind.SPARK) {
      requireSharedOutput();
    }
    endStage(Stage.LOAD);
    return loaded;
  }

  /** Reads the other columns of the loaded graph's agents, and keeps them for the results. */
  public AgentDetails readDetails() {
    details = Optional.of(graph.orElseThrow().details().apply(request.options()));
    endStage(Stage.LOAD);
    return details.get();
  }

  /** Owns what the tables of the result rest on, until they are delivered. */
  public Scope scope() {
    return scope;
  }

  /** Refuses, before the long work, an output folder that executors must write but cannot see. */
  public void requireSharedOutput() {
    output.ifPresent(OutputFolder::requireShared);
  }

  /** Opens the checkpoint folder of the loaded graph, if the request has one. */
  public void openCheckpoints() {
    checkpoints =
        request
            .options()
            .find(JobOptions.CHECKPOINT)
            .map(folder -> new Checkpoints(host, request, folder, graph.orElseThrow()));
  }

  public Optional<Checkpoints> checkpoints() {
    return checkpoints;
  }

  /** Those of the engine, and of the attempts before this one. */
  int recoveries() {
    return earlierRecoveries + graph.map(loaded -> loaded.engine().recoveries()).orElse(0);
  }

  /** Writes the result to the output folder or, without one, hands its tables over as Datasets. */
  CompletedRun deliver(JobResult result) {
    Map<String, Dataset<Row>> datasets = new HashMap<>();
    if (output.isPresent()) {
      announce("writing " + request.options().get(JobOptions.OUTPUT));
      output
          .get()
          .write(result.tables(), request.options().get(JobOptions.FORMAT), () -> files(result));
    } else {
      result
          .tables()
          .forEach(
              (name, table) ->
                  datasets.put(name, ResultTables.dataset(host, table, graph.isPresent())));
    }
    return new CompletedRun(summary(result), result.findings(), datasets);
  }

  /** They are made once the tables are written, so that the summary has the time for that. */
  private Map<String, String> files(JobResult result) {
    endStage(Stage.WRITE);
    CompletedRun run = new CompletedRun(summary(result), result.findings(), Map.of());
    Map<String, String> files = new HashMap<>(Map.of("summary.json", run.json()));
    if (!request.options().get(JobOptions.NO_REPORT)) {
      run.report().ifPresent(page -> files.put("report.html", page));
    }
    return files;
  }

  private RunSummary summary(JobResult result) {
    return new RunSummary(
        RunSummary.FORMAT_VERSION,
        RunSummary.release(),
        request.command().label(),
        result.agents(),
        result.edges(),
        result.findings().figures(),
        result.graph(),
        recoveries(),
        new TreeMap<>(seconds),
        request.inForce());
  }

  @Override
  public void close() {
    scope.close();
    details.ifPresent(AgentDetails::close);
    graph.ifPresent(LoadedGraph::close);
  }
}
