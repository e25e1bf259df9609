package suasion.job.command;

import java.util.List;
import java.util.Optional;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.load.LoadedGraph;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.options.Options;
import suasion.report.PlanFindings;

/** Finds one plan. */
record OptimizeJob(PlanSettings settings, Planning.Budgets budget, Optional<Sampling> sampling)
    implements Job {
  static final Command COMMAND =
      Command.of(
          "optimize",
          "find which resistances, opinions or edges to change, and by how much, within a budget",
          OptimizeJob::parse,
          List.of(
              JobOptions.EDGES, JobOptions.AGENTS, JobOptions.BUDGET, JobOptions.BUDGET_FRACTION),
          JobOptions.PLANNING,
          Sampling.OPTIONS,
          JobOptions.READING,
          PlanOptions.PARAMETERS);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES, JobOptions.AGENTS);
    LeverGraph.check(request);
    Options options = request.options();
    request.require(
        options.has(JobOptions.BUDGET) || options.has(JobOptions.BUDGET_FRACTION),
        "needs --budget or --budget-fraction.");
    return of(options);
  }

  static OptimizeJob of(Options options) {
    boolean fraction = !options.has(JobOptions.BUDGET);
    double amount = options.get(fraction ? JobOptions.BUDGET_FRACTION : JobOptions.BUDGET);
    return new OptimizeJob(
        JobOptions.planSettings(options),
        new Planning.Budgets(List.of(amount), fraction),
        Sampling.of(options));
  }

  @Override
  public JobResult run(Attempt attempt) {
    return plan(attempt, LeverGraph.load(attempt, settings, budget));
  }

  JobResult run(Attempt attempt, LoadedGraph graph) {
    return plan(attempt, LeverGraph.prepare(attempt, graph, settings, budget));
  }

  private JobResult plan(Attempt attempt, LoadedGraph graph) {
    Planning planning = new Planning(attempt, graph, settings, sampling);
    return planning.finish(planning.plan(budget, plan -> {}), List.of(), PlanFindings::new);
  }
}
