package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.experiment.Protocol;
import suasion.experiment.Recipe;
import suasion.experiment.SyntheticGraph;
import suasion.experiment.TrialRow;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Instances;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.job.ResultTables;
import suasion.load.LoadedGraph;
import suasion.optimize.Method;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.optimize.Planner;
import suasion.optimize.progress.Observer;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.ExperimentFindings;
import suasion.summary.RunSummary.Stage;

/** Runs the {@link Protocol} on instances drawn with consecutive seeds. */
record ExperimentJob(
    Optional<SyntheticGraph> synthetic,
    PlanSettings settings,
    List<Method> methods,
    List<Double> fractions,
    long repeats,
    long seed)
    implements Job {

  private static final Option<Long> REPEATS =
      Option.whole("repeats", "the random instances to draw", 1, 10_000).orElse(10L);
  private static final Option<List<Method>> METHODS =
      Option.of(
          "methods",
          "NAME,NAME,...",
          "the methods to compare; by default all that suit the problem",
          text -> JobOptions.parseList(text, PlanOptions.METHOD.parser()));

  static final Command COMMAND =
      Command.of(
              "experiment",
              "compare the methods on random instances of one graph",
              ExperimentJob::parse,
              Instances.OPTIONS,
              List.of(REPEATS, METHODS, JobOptions.BUDGET_FRACTIONS),
              JobOptions.SEARCH,
              JobOptions.REPORTING,
              JobOptions.ENGINE,
              JobOptions.EDGE_READING,
              PlanOptions.PARAMETERS)
          .withDefaults(given -> given.withDefault(PlanOptions.TIME_LIMIT, "1800"));

  private static Job parse(Request request) {
    Options options = request.options();
    Optional<SyntheticGraph> synthetic = Instances.graph(request);
    PlanSettings settings = PlanSettings.of(options);
    request.require(
        !settings.lever().changesNetwork(),
        "compares the published methods, and none of them changes the network. For a curve by attention or links, use sweep.");
    List<Method> methods =
        options
            .find(METHODS)
            .orElse(Stream.of(Method.values()).filter(settings::supports).toList());
    methods.forEach(settings::check);
    return new ExperimentJob(
        synthetic,
        settings,
        methods,
        options.get(JobOptions.BUDGET_FRACTIONS),
        options.get(REPEATS),
        options.get(JobOptions.SEED));
  }

  @Override
  public JobResult run(Attempt attempt) {
    Options options = attempt.request().options();
    LoadedGraph graph = attempt.load(synthetic, options.with(GraphOptions.WHOLE_ROWS, "true"));
    Protocol protocol = new Protocol(methods, fractions);
    List<TrialRow> trials = new ArrayList<>();
    long sweeps = 0;
    for (int done = 0; done < repeats; done++) {
      int repeat = done + 1;
      attempt.announce("solving instance " + repeat + " of " + repeats);
      try (LoadedGraph instance = Instances.redrawn(graph, new Recipe(seed + done))) {
        Planner planner =
            new Planner(
                instance.engine(), Planning.facts(instance, options), settings, Observer.NONE);
        protocol.run(planner, repeat, trials::add);
        sweeps += instance.engine().sweeps();
      }
    }
    attempt.endStage(Stage.SOLVE);
    return JobResult.of(
        graph,
        new ExperimentFindings(Planning.question(graph, settings, options), trials, sweeps),
        Map.of("experiment", ResultTables.of(attempt.host(), TrialRow.class, trials)));
  }
}
