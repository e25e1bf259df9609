package suasion;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import suasion.fit.FitVerdict;
import suasion.job.CompletedRun;
import suasion.load.EngineKind;
import suasion.optimize.Comparison;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.StopReason;
import suasion.report.AgentOutcome;
import suasion.report.Digest;
import suasion.summary.Figures;
import suasion.summary.MeasureChange;
import suasion.summary.PlanFigures;
import suasion.summary.PlanMatch;

/**
 * The figures of a run. {@link #toJson()} has them all; the methods here give the usual ones, and
 * throw {@link IllegalStateException} for one that the command does not make.
 */
public final class Summary {
  private final CompletedRun run;

  Summary(CompletedRun run) {
    this.run = run;
  }

  public String command() {
    return run.summary().command();
  }

  public long agents() {
    return run.summary().agents();
  }

  /** Distinct edges, without self-loops. */
  public long edges() {
    return run.summary().edges();
  }

  /** Without the plan. For the mean it is the sum of the settled opinions, weighted by audience. */
  public double objectiveBefore() {
    return plan("objective_before").objectiveBefore();
  }

  public double objectiveAfter() {
    return plan("objective_after").objectiveAfter();
  }

  /** Any of the five measures before and after the plan, whichever was the objective. */
  public MeasureChange measure(ObjectiveKind measure) {
    return Objects.requireNonNull(plan("measures").measures().get(measure));
  }

  /** With {@link Suasion#draws}: how the improvement varies with the fitted values. */
  public Optional<DrawnImprovement> drawnImprovement() {
    return plan().flatMap(PlanFigures::drawnImprovement);
  }

  /** With {@link Suasion#compare}: what the rules of thumb gain with the same budget. */
  public Optional<Comparison> compared() {
    return plan().flatMap(PlanFigures::compared);
  }

  /** With {@link Suasion#target}: false if even the best plan that was found falls short. */
  public boolean targetReached() {
    return plan("target_reached").targetReached().orElseThrow(() -> lacks("target_reached"));
  }

  /** Of a fit: whether to plan on it and why, in a sentence. */
  public String verdict() {
    return figures(Figures.Judged.class, "verdict").verdict();
  }

  /** Of a fit: what its verdict comes to. */
  public FitVerdict.Advice advice() {
    return figures(Figures.Judged.class, "advice").advice();
  }

  /** With {@link Suasion#plan}: how the plan fits the graph. */
  public Optional<PlanMatch> planMatch() {
    return plan().flatMap(PlanFigures::plan);
  }

  /** Infinite if unlimited. */
  public double budget() {
    return plan("budget").budget();
  }

  public double budgetUsed() {
    return plan("budget_used").budgetUsed();
  }

  /** How much further one more unit of budget would move the objective, where that is defined. */
  public OptionalDouble budgetPrice() {
    return optional(plan -> Optional.ofNullable(plan.budgetPrice()));
  }

  /** With a certificate: no feasible plan passes this. */
  public OptionalDouble objectiveBound() {
    return optional(PlanFigures::objectiveBound);
  }

  /** With a certificate: the plan has at least this share of the best possible improvement. */
  public OptionalDouble certifiedShare() {
    return optional(PlanFigures::certifiedShare);
  }

  public long agentsChanged() {
    return plan("agents_changed").agentsChanged();
  }

  /** Of a plan that changes the network: the rows of its table of edges. */
  public long edgesChanged() {
    return plan("edges_changed").edgesChanged().orElseThrow(() -> lacks("edges_changed"));
  }

  public int iterations() {
    return plan("iterations").iterations();
  }

  /** Passes over the edges. */
  public long sweeps() {
    return figures(Figures.Solved.class, "sweeps").sweeps();
  }

  /** The Spark jobs of the solve. */
  public long sparkJobs() {
    return plan("spark_jobs").sparkJobs();
  }

  /** No opinion in the result is further than this from its limit. */
  public double opinionErrorBound() {
    return plan("opinion_error_bound").opinionErrorBound();
  }

  public StopReason stopReason() {
    return figures(Figures.Solved.class, "stop_reason").stopReason();
  }

  /** False if a limit ended the run. The plan is feasible either way. */
  public boolean converged() {
    return run.summary().figures().converged();
  }

  /** The engine that ran: never {@link EngineKind#AUTO}. */
  public EngineKind engine() {
    return run.summary().graph().orElseThrow(() -> lacks("engine")).engine();
  }

  public OptionalInt resumedFromIteration() {
    return plan()
        .flatMap(PlanFigures::resumedFromIteration)
        .map(OptionalInt::of)
        .orElse(OptionalInt.empty());
  }

  /** What deserves a look in the input, in sentences. */
  public List<String> warnings() {
    return run.summary().warnings();
  }

  /** Up to ten agents, the largest change first. */
  public List<AgentOutcome> largestChanges() {
    return run.findings().digest().map(Digest::largestChanges).orElse(List.of());
  }

  /** Up to ten agents, the largest influence first. */
  public List<AgentOutcome> mostInfluential() {
    return run.findings().digest().map(Digest::mostInfluential).orElse(List.of());
  }

  /** The content of summary.json. */
  public String toJson() {
    return run.json();
  }

  @Override
  public String toString() {
    return run.json();
  }

  private Optional<PlanFigures> plan() {
    return run.summary().figures() instanceof PlanFigures plan
        ? Optional.of(plan)
        : Optional.empty();
  }

  private PlanFigures plan(String key) {
    return figures(PlanFigures.class, key);
  }

  private <F> F figures(Class<F> type, String key) {
    return Optional.of(run.summary().figures())
        .filter(type::isInstance)
        .map(type::cast)
        .orElseThrow(() -> lacks(key));
  }

  private OptionalDouble optional(Function<PlanFigures, Optional<Double>> figure) {
    return plan().flatMap(figure).map(OptionalDouble::of).orElse(OptionalDouble.empty());
  }

  private IllegalStateException lacks(String key) {
    return new IllegalStateException(command() + " has no " + key);
  }
}
