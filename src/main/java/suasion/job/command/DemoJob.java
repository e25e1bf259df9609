package suasion.job.command;

import java.util.List;
import java.util.Optional;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.optimize.PlanOptions;
import suasion.options.Options;

/** Optimizes a small synthetic graph. */
record DemoJob(SyntheticGraph graph, OptimizeJob optimize) implements Job {
  static final Command COMMAND =
      Command.of(
              "demo",
              "optimize a small generated network",
              DemoJob::parse,
              List.of(
                  JobOptions.SEED,
                  JobOptions.BUDGET,
                  JobOptions.BUDGET_FRACTION,
                  JobOptions.TARGET),
              JobOptions.PLANNING,
              PlanOptions.PARAMETERS)
          .withDefaults(
              given ->
                  given.has(JobOptions.BUDGET_FRACTION) || given.has(JobOptions.TARGET)
                      ? given
                      : given.withDefault(JobOptions.BUDGET, "10"));

  private static Job parse(Request request) {
    Options options = request.options();
    request.require(
        !options.has(JobOptions.CANDIDATES),
        "makes its own network, and so takes no --candidates.");
    return new DemoJob(
        new SyntheticGraph(Shape.SOCIAL, 200, 520, options.get(JobOptions.SEED)),
        OptimizeJob.of(options));
  }

  @Override
  public JobResult run(Attempt attempt) {
    return optimize.run(
        attempt,
        attempt.load(Optional.of(graph), JobOptions.forLoading(attempt.request().options())));
  }

  @Override
  public Optional<String> scratchFolder() {
    return Optional.of("target/demo");
  }
}
