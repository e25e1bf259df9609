package suasion.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import suasion.io.text.Messages;
import suasion.model.OpinionRange;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.StopReason;
import suasion.optimize.progress.Iteration;
import suasion.options.Option;
import suasion.summary.CurvePoint;
import suasion.summary.GroupRow;
import suasion.summary.MeasureChange;
import suasion.summary.PlanFigures;
import suasion.summary.PlanMatch;
import suasion.summary.RunSummary;

/**
 * A solved problem, with or without a plan: what {@link PlanFindings} and {@link
 * EvaluationFindings} both tell of.
 *
 * @param curve empty unless several budgets were asked for
 * @param warnings about the plan, for the summary too
 * @param groups empty if the agents have none
 * @param network present if the graph is small enough to draw
 */
public record Solution(
    Question question,
    PlanFigures figures,
    List<Iteration> iterations,
    List<CurvePoint> curve,
    Digest digest,
    FirstChanges changes,
    List<GroupRow> groups,
    Optional<Network> network,
    List<String> warnings) {

  private static final int MOST_ITERATIONS = 300;
  static final int MOST_BUDGETS = 101;
  private static final int MOST_GROUPS = 20;
  private static final List<String> SCRIPTS =
      List.of(
          "measures",
          "opinions",
          "changes",
          "first-changes",
          "groups",
          "agents",
          "network",
          "convergence",
          "curve",
          "plan");

  /** Findings that tell of a solution. */
  public interface Telling extends Findings {
    Solution solution();

    @Override
    default PlanFigures figures() {
      return solution().figures;
    }

    @Override
    default List<String> warnings() {
      return solution().warnings;
    }

    @Override
    default Optional<Digest> digest() {
      return Optional.of(solution().digest);
    }
  }

  private record Progression(int iteration, double objective, double move) {}

  /** It has enough decimals to tell the objective after from the one before. */
  Question.Axis axis() {
    double before = figures.objectiveBefore();
    double after = figures.objectiveAfter();
    return question.axis(Math.max(Math.abs(before), Math.abs(after)), after - before);
  }

  String text(double objective) {
    return question.text(objective, axis(), RoundingMode.HALF_EVEN);
  }

  Measures measures() {
    return new Measures(question, figures.measures());
  }

  GroupFindings groupFindings() {
    return new GroupFindings(groups, planned());
  }

  /** Whether anyone is changed, by either lever. */
  boolean planned() {
    return figures.agentsChanged() + figures.plan().map(PlanMatch::changedByOtherLever).orElse(0L)
        > 0;
  }

  void tellAccuracy(RunSummary run, TerminalText words) {
    words.line(
        "Every opinion is within %.1e of its limit. It took %,d sweeps and %.1f s on the %s engine.",
        figures.opinionErrorBound(),
        figures.sweeps(),
        run.seconds().getOrDefault(RunSummary.Stage.SOLVE, 0.0),
        Option.spell(run.graph().orElseThrow().engine()));
  }

  /** The page, on which {@code ifUnfinished} says what follows from a run that did not converge. */
  Page page(RunSummary run, String headline, List<String> details, String ifUnfinished) {
    List<String> sentences = new ArrayList<>(details);
    if (question.settings().objective() == ObjectiveKind.SUPPORT) {
      sentences.add(
          "Support counts the agents whose opinion is proved to settle above %s."
              .formatted(Wording.number(figures.threshold(), 6)));
    }
    sentences.add(measures().spread(planned()));
    if (question.audience() != run.agents()) {
      sentences.add(
          (question.isMean() ? "The mean" : "Every measure but disagreement")
              + " weighs each agent by its audience.");
    }
    sentences.add(
        "The edges are taken as %s.".formatted(question.directed() ? "directed" : "undirected"));
    List<String> unfinished = new ArrayList<>();
    if (!figures.converged()) {
      unfinished.add(
          "The run stopped before it converged (%s). %s"
              .formatted(figures.stopReason().label().replace('_', ' '), ifUnfinished));
    }
    long stopped =
        curve.stream().filter(point -> point.stopReason() != StopReason.CONVERGED).count();
    if (stopped > 0) {
      unfinished.add(
          "For %s the search stopped at a limit, so the curve may understate the improvement."
              .formatted(Messages.counted(stopped, "budget")));
    }
    return new Page(
        headline,
        Optional.empty(),
        sentences,
        unfinished,
        "plan.html",
        SCRIPTS,
        chartData(),
        Question.CAVEAT);
  }

  /** What the scripts draw. Lists are cut short, which keeps the page under its limit. */
  private Map<String, Object> chartData() {
    List<Progression> progress = new ArrayList<>();
    for (Iteration iteration : iterations) {
      double shown = question.shown(iteration.objective());
      double last = progress.isEmpty() ? shown : progress.get(progress.size() - 1).objective();
      progress.add(new Progression(iteration.iteration(), shown, Math.abs(shown - last)));
    }
    MeasureChange mean = measures().get(ObjectiveKind.MEAN);
    OpinionRange range = question.settings().range();
    Map<String, Object> data = new TreeMap<>();
    data.put("planned", planned());
    data.put("objective", axis());
    data.put("lever", Option.spell(question.settings().lever()));
    data.put("measures", measures().lines());
    data.put("meanBefore", mean.before() / question.audience());
    data.put("meanAfter", mean.after() / question.audience());
    if (question.settings().objective() == ObjectiveKind.SUPPORT) {
      data.put("threshold", figures.threshold());
    }
    data.put("budgetUnit", question.budgetUnit());
    data.put("range", List.of(range.low(), range.high()));
    data.put("iterations", Wording.thin(progress, MOST_ITERATIONS));
    data.put("budgetCount", curve.size());
    data.put("curve", Wording.thin(curve, MOST_BUDGETS));
    data.put("counts", digest.histograms());
    data.put("largestChanges", digest.largestChanges());
    data.put("mostInfluential", digest.mostInfluential());
    data.put("mostSensitive", digest.mostSensitive());
    data.put("spans", digest.spans());
    data.put("changesNetwork", figures.edgesChanged().isPresent());
    data.put("changeCount", changes.count());
    data.put("firstChanges", changes.table(question.gain(figures)));
    data.put("firstShare", Wording.percent(changes.share(question.gain(figures))));
    data.put("budgetUsed", figures.budgetUsed());
    data.put("groupCount", groups.size());
    data.put("groups", groupFindings().first(MOST_GROUPS));
    network.ifPresent(drawing -> data.put("network", drawing));
    return data;
  }
}
