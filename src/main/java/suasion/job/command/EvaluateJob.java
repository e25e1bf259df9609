package suasion.job.command;

import java.util.List;
import java.util.Optional;
import suasion.io.read.AgentDetails;
import suasion.io.read.Source;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.job.table.PlanTable;
import suasion.load.LoadedGraph;
import suasion.model.UsageException;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.EvaluationFindings;
import suasion.summary.RunSummary.Stage;

/** Solves the problem as it is given, and with a stored plan applied if there is one. */
record EvaluateJob(PlanSettings settings, Optional<Source> plan, Optional<Sampling> sampling)
    implements Job {
  static final Command COMMAND =
      Command.of(
          "evaluate",
          "the equilibrium, influence and sensitivity, as things are or under a stored plan",
          EvaluateJob::parse,
          List.of(JobOptions.EDGES, JobOptions.AGENTS, JobOptions.PLAN, AgentDetails.GROUP_COLUMN),
          JobOptions.QUESTION,
          Sampling.OPTIONS,
          JobOptions.REPORTING,
          JobOptions.ENGINE,
          JobOptions.READING,
          PlanTable.READING);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES, JobOptions.AGENTS);
    Options options = request.options();
    Optional<Source> plan = request.source(JobOptions.PLAN);
    UsageException.unless(
        plan.isPresent() || !options.has(JobOptions.DRAWS),
        "--draws needs --plan: it tries a plan's changes on other resistances.");
    return new EvaluateJob(PlanSettings.of(options), plan, Sampling.of(options));
  }

  @Override
  public JobResult run(Attempt attempt) {
    Options options = attempt.request().options();
    Optional<PlanTable> table = plan.map(source -> PlanTable.at(attempt.host(), source, options));
    boolean ofEdges = table.filter(PlanTable::isOfEdges).isPresent();
    UsageException.unless(
        table.isEmpty()
            || !options.has(PlanOptions.LEVER)
            || ofEdges == settings.lever().changesNetwork(),
        "The plan changes %s, which --lever %s does not. Leave --lever out."
            .formatted(ofEdges ? "edges" : "agents", Option.spell(settings.lever())));
    if (table.isEmpty()) {
      LoadedGraph graph = LeverGraph.load(attempt, settings, Budgets.of(0));
      Planning planning = new Planning(attempt, graph, settings, sampling);
      return planning.finish(
          List.of(planning.planner().unchanged()), List.of(), EvaluationFindings::new);
    }
    LoadedGraph graph =
        attempt.load(
            options.with(GraphOptions.REWIRABLE, String.valueOf(ofEdges)),
            table.map(PlanTable::wanted),
            false);
    if (ofEdges) {
      StoredEdges stored = StoredEdges.attach(attempt, table.get(), graph);
      PlanSettings counting =
          PlanSettings.of(options.with(PlanOptions.LEVER, Option.spell(stored.lever())));
      return new Planning(attempt, stored.graph(), counting, sampling).finish(stored);
    }
    StoredPlan stored = StoredPlan.attach(table.get(), graph, options);
    attempt.endStage(Stage.LOAD);
    PlanSettings counting =
        PlanSettings.of(options.withDefault(PlanOptions.LEVER, Option.spell(stored.lever())));
    return new Planning(attempt, graph, counting, sampling).finish(stored);
  }
}
