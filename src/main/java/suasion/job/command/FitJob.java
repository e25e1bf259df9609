package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.fit.EstimateColumns;
import suasion.fit.SeriesFit;
import suasion.fit.SnapshotFit;
import suasion.fit.timeline.DateOrder;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.Period;
import suasion.graph.Census;
import suasion.io.check.ReadOptions;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.InputOptions;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.io.table.RowBatch;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.job.table.ObservationTable;
import suasion.load.EngineKind;
import suasion.load.Fetch;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;
import suasion.model.ColumnType;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.Findings;
import suasion.report.FitFindings;
import suasion.report.SnapshotFindings;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.summary.GraphSummary.TableSummary;
import suasion.summary.RunSummary.Stage;

/** Estimates resistances and innate opinions, from a series of observations or from a snapshot. */
public record FitJob(FitSettings settings) implements Job {
  public static final Option<Source> OBSERVATIONS =
      JobOptions.table("observations", "opinions over time: id, time, opinion, and perhaps topic");

  private static final Option<Period> PERIOD =
      Option.of(
          "period", "LENGTH", "groups times into steps, such as 1d, 6h or 1mo", Period::parse);

  private static final Option<String> TOPIC =
      Option.text("topic", "NAME", "whose innate opinions to write; default: the latest");

  private static final Option<DateOrder> DATE_ORDER =
      Option.choice("date-order", "settles dates such as 01/02/2024", DateOrder.class);

  /** What a fit holds at its peak, beside the table as it was read. */
  private static final double BYTES_PER_OBSERVATION = 95;

  /** The options that concern the observations alone. */
  private static final List<Option<?>> SERIES =
      Option.all(
          List.of(PERIOD, TOPIC, DATE_ORDER),
          InputOptions.of(ObservationTable.KIND).stream()
              .filter(own -> !JobOptions.READING.contains(own))
              .toList());

  static final Command COMMAND =
      Command.of(
          "fit",
          "estimate resistances from opinions that were observed",
          FitJob::parse,
          List.of(JobOptions.EDGES, OBSERVATIONS, JobOptions.AGENTS),
          SERIES,
          JobOptions.REPORTING,
          JobOptions.ENGINE,
          JobOptions.READING);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES);
    Options options = request.options();
    boolean series = request.source(OBSERVATIONS).isPresent();
    request.require(
        series != request.source(JobOptions.AGENTS).isPresent(),
        "needs either --observations, for opinions over time, or --agents with a column 'expressed', for one snapshot.");
    List<Option<?>> idle =
        series ? List.of(GraphOptions.DEFAULT_OPINION, GraphOptions.DEFAULT_RESISTANCE) : SERIES;
    for (Option<?> option : idle) {
      request.require(
          !options.has(option),
          "takes " + option + " only with " + (series ? "--agents." : "--observations."));
    }
    return new FitJob(
        new FitSettings(
            options.get(GraphOptions.OPINION_RANGE),
            GraphOptions.directed(options),
            options.find(PERIOD),
            options.find(TOPIC),
            options.find(DATE_ORDER),
            options.get(ReadOptions.EXACT_IDS)));
  }

  @Override
  public JobResult run(Attempt attempt) {
    Request request = attempt.request();
    Optional<Source> agents = request.source(JobOptions.AGENTS);
    Optional<KeyedTable.Wanted> said =
        request
            .source(OBSERVATIONS)
            .map(source -> new KeyedTable.Wanted(source, ObservationTable.KIND, request.options()));
    LoadedGraph graph = attempt.load(SnapshotFit.allowingGaps(request.options()), said, false);
    return agents.isPresent() ? snapshot(attempt, graph, agents.get()) : series(attempt, graph);
  }

  private JobResult snapshot(Attempt attempt, LoadedGraph graph, Source agents) {
    attempt.announce("fitting one snapshot");
    SnapshotFit.Recovered found = SnapshotFit.run(graph, settings.range(), agents.name());
    return outcome(
        attempt,
        graph,
        new SnapshotFindings(found.counts(), found.estimates(), settings.range(), found.warnings()),
        found.agents());
  }

  private JobResult series(Attempt attempt, LoadedGraph graph) {
    try (KeyedTable table = graph.keyed().orElseThrow()) {
      Parts<ColumnBatch> batches = placed(attempt.host(), graph, table);
      if (!batches.isInProcess()) {
        attempt.requireSharedOutput();
      }
      attempt.endStage(Stage.LOAD);
      attempt.announce("fitting");
      ObservationTable observations =
          ObservationTable.of(table, batches, attempt.request().options());
      SeriesFit.Graph ties =
          new SeriesFit.Graph(
              graph.blocks().edges(),
              graph.count(Census.Count.AGENTS),
              graph.count(Census.Count.EDGES));
      SeriesFit.Fitted fitted =
          SeriesFit.run(attempt.host(), settings, ties, observations.rows(), table.facts().name());
      List<String> warnings = new ArrayList<>(observations.warnings());
      warnings.addAll(fitted.evidence().warnings());
      Findings findings =
          new FitFindings(
              fitted.evidence(),
              TableSummary.of(table.facts()),
              settings.topic().isPresent(),
              settings.range(),
              warnings);
      return outcome(attempt, graph, findings, fitted.agents());
    }
  }

  /** The local engine also takes observations that Spark has read, if the driver has room. */
  private static Parts<ColumnBatch> placed(Host host, LoadedGraph graph, KeyedTable table) {
    double bytes =
        BYTES_PER_OBSERVATION * table.facts().rows() * table.numbers().size()
            + table.facts().bytes();
    boolean fetch =
        !table.batches().isInProcess()
            && graph.choice().kind() == EngineKind.LOCAL
            && bytes < Runtime.getRuntime().maxMemory() / 2.0;
    return fetch
        ? Parts.inProcess(host, Fetch.all(host, table.batches(), table.facts().partitionBytes()))
        : table.batches();
  }

  private static JobResult outcome(
      Attempt attempt, LoadedGraph graph, Findings findings, Parts<AgentColumns> agents) {
    attempt.endStage(Stage.SOLVE);
    attempt.warn(findings.warnings());
    List<TableColumn> columns =
        new ArrayList<>(List.of(TableColumn.required("id", graph.facts().idType())));
    for (String name : EstimateColumns.NAMES) {
      columns.add(
          TableColumn.required(
              name, name.equals("observations") ? ColumnType.BIGINT : ColumnType.DOUBLE));
    }
    return JobResult.of(
        graph, findings, Map.of("agents", new TypedTable(columns, agents.map(RowBatch::of))));
  }
}
