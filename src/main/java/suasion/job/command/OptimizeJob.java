package suasion.job.command;

import java.util.List;
import java.util.Optional;
import suasion.io.read.AgentDetails;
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
record OptimizeJob(PlanSettings settings, Budgets budget, Optional<Sampling> sampling)
    implements Job {
  static final Command COMMAND =
      Command.of(
          "optimize",
          "find which resistances, opinions or edges to change, and by how much, within a budget",
          OptimizeJob::parse,
          List.of(
              JobOptions.EDGES,
              JobOptions.AGENTS,
              JobOptions.BUDGET,
              JobOptions.BUDGET_FRACTION,
              JobOptions.TARGET,
              AgentDetails.GROUP_COLUMN),
          JobOptions.PLANNING,
          Sampling.OPTIONS,
          JobOptions.READING,
          PlanOptions.PARAMETERS);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES, JobOptions.AGENTS);
    LeverGraph.check(request);
    Options options = request.options();
    request.require(
        options.has(JobOptions.BUDGET)
            || options.has(JobOptions.BUDGET_FRACTION)
            || options.has(JobOptions.TARGET),
        "needs --budget, --budget-fraction or --target.");
    return of(options);
  }

  static OptimizeJob of(Options options) {
    Budgets budget =
        options.has(JobOptions.TARGET)
            ? new Budgets(List.of(options.get(JobOptions.TARGET)), Budgets.GivenAs.TARGET)
            : options.has(JobOptions.BUDGET)
                ? Budgets.of(options.get(JobOptions.BUDGET))
                : new Budgets(
                    List.of(options.get(JobOptions.BUDGET_FRACTION)), Budgets.GivenAs.FRACTIONS);
    return new OptimizeJob(JobOptions.planSettings(options), budget, Sampling.of(options));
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
