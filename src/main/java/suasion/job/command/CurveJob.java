package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import suasion.io.read.AgentDetails;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.optimize.Plan;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.options.Options;
import suasion.report.PlanFindings;
import suasion.summary.CurvePoint;

/** The command {@code sweep}: a plan for each of several budgets, each from the one before. */
record CurveJob(PlanSettings settings, Budgets budgets) implements Job {
  static final Command COMMAND =
      Command.of(
          "sweep",
          "the budget curve: the objective against the budget",
          CurveJob::parse,
          List.of(
              JobOptions.EDGES,
              JobOptions.AGENTS,
              JobOptions.BUDGETS,
              JobOptions.BUDGET_FRACTIONS,
              AgentDetails.GROUP_COLUMN),
          JobOptions.PLANNING,
          List.of(JobOptions.SEED),
          JobOptions.READING,
          PlanOptions.PARAMETERS);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES, JobOptions.AGENTS);
    LeverGraph.check(request);
    Options options = request.options();
    boolean fractions = !options.has(JobOptions.BUDGETS);
    List<Double> amounts =
        options.get(fractions ? JobOptions.BUDGET_FRACTIONS : JobOptions.BUDGETS);
    return new CurveJob(
        JobOptions.planSettings(options),
        new Budgets(amounts, fractions ? Budgets.GivenAs.FRACTIONS : Budgets.GivenAs.SIZES));
  }

  @Override
  public JobResult run(Attempt attempt) {
    Planning planning =
        new Planning(
            attempt, LeverGraph.load(attempt, settings, budgets), settings, Optional.empty());
    List<Plan> plans = planning.plan(budgets, plan -> attempt.host().progress().note(line(plan)));
    List<CurvePoint> curve = new ArrayList<>();
    for (int i = 0; i < plans.size(); i++) {
      curve.add(
          CurvePoint.of(
              budgets.givenAs() == Budgets.GivenAs.FRACTIONS ? budgets.amounts().get(i) : null,
              plans.get(i)));
    }
    return planning.finish(plans, curve, PlanFindings::new);
  }

  private static String line(Plan plan) {
    return String.format(
        Locale.ROOT, "budget %.6g: objective %.10g", plan.budget(), plan.objective());
  }
}
