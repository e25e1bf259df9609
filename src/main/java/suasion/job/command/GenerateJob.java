package suasion.job.command;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.experiment.Recipe;
import suasion.experiment.SyntheticGraph;
import suasion.io.table.RowBatch;
import suasion.io.table.TypedTable;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Instances;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.load.Batches;
import suasion.load.LoadedGraph;
import suasion.model.AgentBatch;
import suasion.model.ColumnType;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.report.Findings;
import suasion.report.TerminalText;
import suasion.runtime.Parts;
import suasion.summary.Figures;
import suasion.summary.RunSummary;

/** Draws a random instance, on a synthetic graph or on the request's edges. */
record GenerateJob(Optional<SyntheticGraph> synthetic, Recipe recipe) implements Job, Findings {
  static final Command COMMAND =
      Command.of(
          "generate",
          "draw a random instance on a given or a synthetic graph",
          request ->
              new GenerateJob(
                  Instances.graph(request), new Recipe(request.options().get(JobOptions.SEED))),
          Instances.OPTIONS,
          JobOptions.WRITING,
          JobOptions.ENGINE,
          JobOptions.EDGE_READING);

  @Override
  public JobResult run(Attempt attempt) {
    Options options = attempt.request().options();
    if (synthetic.isEmpty() || options.get(GraphOptions.LARGEST_COMPONENT)) {
      LoadedGraph graph = attempt.load(synthetic, attempt.request().options());
      return JobResult.of(graph, this, tables(Instances.drawn(graph, recipe)));
    }
    // A whole synthetic graph goes straight to the output, with no shuffle and no engine.
    Batches rows = Instances.synthetic(attempt.host(), synthetic.get(), options);
    if (!rows.edges().isInProcess()) {
      attempt.requireSharedOutput();
    }
    return new JobResult(
        synthetic.get().agents(), synthetic.get().edges(), Optional.empty(), this, tables(rows));
  }

  @Override
  public Figures figures() {
    return new Figures.None();
  }

  @Override
  public void tell(RunSummary run, TerminalText words) {
    words.line("Drew an instance with %,d agents and %,d edges.", run.agents(), run.edges());
  }

  private static Map<String, TypedTable> tables(Batches rows) {
    ColumnType idType = rows.facts().idType();
    Parts<RowBatch> edges =
        rows.edges().map(all -> RowBatch.of(List.of(all.sources(), all.targets()), all.weights()));
    Parts<RowBatch> agents = rows.agents().map(GenerateJob::cells);
    return Map.of(
        "edges",
        TypedTable.of(edges, List.of("source", "target"), idType, List.of("weight")),
        "agents",
        TypedTable.of(
            agents, List.of("id"), idType, List.of("opinion", "resistance", "lower", "upper")));
  }

  private static RowBatch cells(AgentBatch all) {
    return RowBatch.of(
        List.of(all.ids()), all.opinion(), all.resistance(), all.lower(), all.upper());
  }
}
