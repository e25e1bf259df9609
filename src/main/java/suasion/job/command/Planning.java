package suasion.job.command;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import suasion.block.GraphFacts;
import suasion.graph.Census;
import suasion.graph.rewiring.PairTally;
import suasion.io.read.AgentDetails;
import suasion.io.text.Messages;
import suasion.job.Attempt;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.result.PlanResults;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.optimize.Comparison;
import suasion.optimize.Contributions;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.Plan;
import suasion.optimize.PlanSettings;
import suasion.optimize.Planner;
import suasion.optimize.StopReason;
import suasion.optimize.progress.Iteration;
import suasion.optimize.progress.Snapshot;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.BudgetAdvice;
import suasion.report.Findings;
import suasion.report.FirstChanges;
import suasion.report.Measures;
import suasion.report.PlanFindings;
import suasion.report.Question;
import suasion.report.Solution;
import suasion.runtime.Progress;
import suasion.summary.CurvePoint;
import suasion.summary.MeasureChange;
import suasion.summary.PlanFigures;
import suasion.summary.PlanMatch;
import suasion.summary.RunSummary.Stage;

/** A planner on a loaded graph, with its progress, checkpoints and results. */
final class Planning {
  private final Attempt attempt;
  private final LoadedGraph graph;
  private final PlanSettings settings;
  private final Optional<Sampling> sampling;
  private final AgentDetails details;
  private final Planner planner;
  private final Optional<Integer> resumedFrom;

  /** Solves the problem as it is given, and goes on from a checkpoint if there is one. */
  Planning(Attempt attempt, LoadedGraph graph, PlanSettings settings, Optional<Sampling> sampling) {
    this.attempt = attempt;
    this.sampling = sampling;
    this.graph = graph;
    this.settings = settings;
    Progress progress = attempt.host().progress();
    if (sampling.isPresent()) {
      Sampling.requireIntervals(graph);
    }
    details = attempt.readDetails();
    attempt.openCheckpoints();
    attempt.announce("solving");
    planner =
        new Planner(
            graph.engine(), facts(graph, attempt.request().options()), settings, this::observe);
    progress.iteration(0, planner.before());
    resumedFrom = attempt.checkpoints().flatMap(saved -> saved.resume(planner));
    resumedFrom.ifPresent(iteration -> progress.note("resuming after iteration " + iteration));
  }

  static GraphFacts facts(LoadedGraph graph, Options options) {
    return new GraphFacts(
        GraphOptions.directed(options) || graph.isLopsided(),
        graph.count(Census.Count.AGENTS),
        graph.count(Census.Count.LEAVES),
        graph.census().audience());
  }

  static Question question(LoadedGraph graph, PlanSettings settings, Options options) {
    return new Question(settings, graph.census().audience(), GraphOptions.directed(options));
  }

  Planner planner() {
    return planner;
  }

  /** A plan for each budget. The listener hears of those that no checkpoint held. */
  List<Plan> plan(Budgets budgets, Consumer<Plan> listener) {
    List<Double> amounts = budgets.amounts();
    for (double amount : amounts.subList(planner.plans().size(), amounts.size())) {
      listener.accept(
          switch (budgets.givenAs()) {
            case SIZES -> planner.plan(amount, settings.method(), settings.start());
            case FRACTIONS ->
                planner.plan(
                    amount * planner.unbudgeted().distance(), settings.method(), settings.start());
            case TARGET -> planner.reach(amount, settings.method(), settings.start());
          });
    }
    return planner.plans();
  }

  /** Ends the solve. The engine must hold the last of the plans. */
  JobResult finish(List<Plan> plans, List<CurvePoint> curve, Function<Solution, Findings> telling) {
    List<String> warnings = new ArrayList<>();
    if (settings.certify() && !settings.certifiable()) {
      warnings.add(
          "No bound is offered to %s %s by %s, so --certify proves nothing here. The plan may be only locally best."
              .formatted(
                  Option.spell(settings.goal()),
                  Option.spell(settings.objective()),
                  Option.spell(settings.lever())));
    }
    return outcome(plans, Optional.empty(), curve, warnings, telling);
  }

  /** Applies a plan that has been attached to the graph, and ends the solve. */
  JobResult finish(StoredPlan stored) {
    Planner.Given applied = planner.given();
    PlanMatch match = stored.match(graph, settings.lever(), applied);
    return outcome(
        List.of(applied.plan()),
        Optional.of(match),
        List.of(),
        stored.warnings(match),
        PlanFindings::new);
  }

  /** The same for a plan of edges. */
  JobResult finish(StoredEdges stored) {
    Plan applied = planner.givenEdges();
    List<String> warnings = new ArrayList<>(stored.warnings());
    long unbalanced = planner.agentsBreakingRules();
    if (unbalanced > 0) {
      warnings.add(
          "The plan changes the total attention of %s. Its weights are applied as they are."
              .formatted(Messages.counted(unbalanced, "agent")));
    }
    return outcome(
        List.of(applied), Optional.of(stored.match()), List.of(), warnings, PlanFindings::new);
  }

  private void observe(Iteration iteration, Supplier<Snapshot> snapshot) {
    attempt.checkpoints().ifPresent(saved -> saved.saveIfDue(snapshot, planner.saved()));
    attempt.host().progress().iteration(iteration.iteration(), iteration.objective());
  }

  private JobResult outcome(
      List<Plan> plans,
      Optional<PlanMatch> stored,
      List<CurvePoint> curve,
      List<String> earlier,
      Function<Solution, Findings> telling) {
    Options options = attempt.request().options();
    Plan plan = plans.get(plans.size() - 1);
    Optional<Comparison> compared =
        Optional.of(plan).filter(any -> options.get(JobOptions.COMPARE)).map(this::compare);
    Optional<DrawnImprovement> drawn = sampling.map(this::draw);
    Contributions contributions = planner.contributions(plan);
    long jobs = graph.choice().kind() == EngineKind.SPARK ? graph.engine().rounds() : 0;
    attempt.endStage(Stage.SOLVE);
    PlanResults results =
        new PlanResults(attempt, graph, settings, planner, contributions, details);
    FirstChanges first = results.first();
    StopReason ending = plans.stream().map(Plan::stopReason).reduce(StopReason::or).orElseThrow();
    Optional<Double> target = options.find(JobOptions.TARGET);
    PlanFigures figures =
        new PlanFigures(
            graph.census().audience(),
            planner.before(),
            plan.objective(),
            plan.budget(),
            plan.budgetUsed(),
            plan.budgetPrice(),
            plan.agentsChanged(),
            graph.pairs().map(any -> first.count()),
            graph
                .pairs()
                .filter(tally -> stored.isEmpty() && !graph.isLopsided())
                .map(tally -> tally.get(PairTally.Fate.TAKEN)),
            first.count(),
            results.groups().map(List::size),
            target,
            target.map(planner::reaches),
            compared,
            plan.errorBound(),
            Optional.ofNullable(plan.objectiveBound()),
            Optional.ofNullable(plan.certifiedShare()),
            settings.threshold(),
            MeasureChange.of(planner.measuresBefore(), planner.measures()),
            stored,
            drawn,
            planner.iterations().size() - 1,
            graph.engine().sweeps(),
            jobs,
            resumedFrom,
            ending,
            ending == StopReason.CONVERGED);
    Question question = question(graph, settings, options);
    List<String> warnings = new ArrayList<>(earlier);
    warnings.addAll(results.warnings());
    graph
        .pairs()
        .flatMap(any -> new Measures(question, figures.measures()).tradeOff())
        .ifPresent(warnings::add);
    warnings.addAll(new BudgetAdvice(question, figures).warnings());
    attempt.warn(warnings);
    Solution solution =
        new Solution(
            question,
            figures,
            planner.iterations(),
            curve,
            results.digest(),
            first,
            results.groups().orElse(List.of()),
            results.network(),
            warnings);
    return JobResult.of(graph, telling.apply(solution), results.tables(curve));
  }

  private Comparison compare(Plan plan) {
    attempt.announce("trying the rules of thumb");
    return planner.compare(plan, attempt.request().options().get(JobOptions.SEED));
  }

  private DrawnImprovement draw(Sampling asked) {
    attempt.announce("trying the plan on " + Messages.counted(asked.draws(), "draw"));
    return planner.draws(asked.draws(), asked.seed());
  }
}
