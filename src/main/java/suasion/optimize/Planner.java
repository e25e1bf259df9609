package suasion.optimize;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import suasion.block.GraphFacts;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.View;
import suasion.optimize.budget.Spending;
import suasion.optimize.certificate.BudgetPrice;
import suasion.optimize.certificate.Certificate;
import suasion.optimize.lever.NetworkLever;
import suasion.optimize.lever.OpinionLever;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.InitialSolution;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Iteration;
import suasion.optimize.progress.Journal;
import suasion.optimize.progress.Observer;
import suasion.optimize.progress.Snapshot;
import suasion.optimize.progress.Tracker;
import suasion.optimize.search.Search;
import suasion.solve.Opinions;
import suasion.solve.Proof;
import suasion.solve.RightSides;

/**
 * Finds plans on one loaded graph. It solves at the initial values first, and keeps the best plan
 * so far, so that a later budget starts from it and never ends worse. Between calls the engine
 * holds that plan, tightly solved.
 */
public final class Planner {
  /** The resistances and the innate opinions of a plan for {@link #given}; NaN for no change. */
  public static final Field GIVEN_RESISTANCE = new Field("given resistance", 1);

  public static final Field GIVEN_OPINION = new Field("given opinion", 1);

  /**
   * A plan from elsewhere, whose values out of bounds were moved to the nearest bound.
   *
   * @param changedByOtherLever the agents changed by the lever that the budget does not measure
   */
  public record Given(
      Plan plan, long resistancesOutOfBounds, long opinionsOutOfBounds, long changedByOtherLever) {}

  /**
   * The optimum without a budget.
   *
   * @param distance its norm: the paper's k′
   * @param floor a loss that no plan passes, if a certificate was asked for
   * @param ending whether it is the optimum, or as far as the time limit allowed
   */
  public record Unbudgeted(
      double distance, double floor, StopReason ending, long sweeps, double seconds) {}

  /** Solves before the search may use this share of the time limit. The rest is the search's. */
  private static final double PREPARATION = 0.5;

  private final Problem problem;
  private final Engine engine;
  private final PlanSettings settings;

  private final double norm;
  private final Journal journal;
  private final BestPlan best;

  private final double before;
  private final Optional<Certificate> certificate;
  private final Field unbudgetedPlan;
  private @Nullable Unbudgeted unbudgeted;

  /** The levers that the current plan moves. Only one from elsewhere can move others. */
  private List<Lever> moved;

  public Planner(Engine engine, GraphFacts graph, PlanSettings settings, Observer observer) {
    this.engine = engine;
    this.settings = settings;
    this.norm = settings.norm();
    this.problem = settings.problem(engine, graph);
    this.unbudgetedPlan = problem.perVariable("unbudgeted");
    this.moved = List.of(settings.variables());
    this.journal = new Journal(problem, settings, observer);
    this.best = new BestPlan(problem, settings, journal);
    InitialSolution.keep(problem);
    Measurement asked = best.objective(best.initialMeasures);
    this.before = asked.value();
    this.certificate =
        settings.certify() && settings.certifiable()
            ? Optional.of(new Certificate(problem, best.initialProof, asked))
            : Optional.empty();
    problem.followSlope();
    journal.open(before);
  }

  /** The objective at the initial values. */
  public double before() {
    return before;
  }

  /** Every objective at the initial values. */
  public Map<ObjectiveKind, Measurement> measuresBefore() {
    return best.initialMeasures;
  }

  /** Every objective at the last plan. */
  public Map<ObjectiveKind, Measurement> measures() {
    return best.measures();
  }

  /** The last plan, agent by agent. */
  public View<OutcomeColumn.Reader> outcomes() {
    RightSides sides = problem.solver().sides();
    return (block, vectors) ->
        new AgentValues(
            block.agents(),
            new Opinions(block, vectors, sides),
            vectors.get(InitialSolution.EQUILIBRIUM));
  }

  /** Whom the last plan counts as changed. */
  public View<IntPredicate> changedAgents() {
    View<PlanView> view = problem.view();
    return (block, vectors) -> view.of(block, vectors)::changesAgent;
  }

  /** The vectors that go with a {@link Snapshot}. */
  public List<Field> saved() {
    return List.of(problem.formulation().lever().field(), best.kept);
  }

  /** Applies the plan in the two vectors for a given one. Call it before any other plan. */
  public Given given() {
    journal.beginPlan();
    GivenValues resistances = GivenValues.take(problem, new ResistanceLever(), GIVEN_RESISTANCE);
    GivenValues opinions = GivenValues.take(problem, new OpinionLever(), GIVEN_OPINION);
    Plan plan = keepGiven();
    long others = resistances.changed() + opinions.changed() - plan.agentsChanged();
    if (others > 0) {
      moved = List.of(new ResistanceLever(), new OpinionLever());
    }
    return new Given(plan, resistances.outOfBounds(), opinions.outOfBounds(), others);
  }

  /** Applies the plan of edges that the graph was wired with. Call it before any other plan. */
  public Plan givenEdges() {
    journal.beginPlan();
    ((NetworkLever) settings.variables()).takeStoredPlan(problem);
    return keepGiven();
  }

  private Plan keepGiven() {
    Spending spending = Spending.of(problem, norm);
    best.keep();
    return journal.finish(
        new Budget(norm, spending.used()), spending, best.restoreAndSolve(), null, null, null);
  }

  /** The agents for whom the current plan breaks a rule of its lever, as one from elsewhere may. */
  public long agentsBreakingRules() {
    return (long)
        problem.sumOverAgents((now, i) -> now.formulation().lever().breaksRule(now, i) ? 1 : 0);
  }

  /** What the last plan gains on resistances drawn from their intervals. Two solves a draw. */
  public DrawnImprovement draws(int draws, long seed) {
    DrawnImprovement drawn = ResistanceDraws.run(problem, draws, seed, problem.tightness());
    best.restoreAndSolve();
    return drawn;
  }

  /** Who counts as support, before the last plan and under it. */
  public Supporters supporters() {
    return best.supporters();
  }

  /** Splits the gain of the last plan among its changes. */
  public Contributions contributions(Plan last) {
    return Contributions.of(
        problem, moved, new Budget(norm, last.budgetUsed()), gain(last), supporters());
  }

  /**
   * What the rules of thumb gain with the budget of the last plan. Each has the time limit anew.
   */
  public Comparison compare(Plan last, long seed) {
    Budget budget = new Budget(norm, last.budget());
    if (budget.isBox() || budget.size() == 0) {
      // Such a budget can move everybody or nobody, so there is no choice to make.
      return new Comparison(gain(last), gain(last));
    }
    try (Bookmark plan = leaveForInitial()) {
      Comparison gains = RuleOfThumb.compare(problem, budget, journal, before, seed);
      plan.goBack();
      return gains;
    }
  }

  private double gain(Plan plan) {
    return problem.formulation().scale().gain(before, plan.objective());
  }

  public List<Iteration> iterations() {
    return journal.iterations();
  }

  /** The plans finished so far, those of a resumed run included. */
  public List<Plan> plans() {
    return journal.finished();
  }

  /** The initial values as a plan that changes nothing. Only before any other plan. */
  public Plan unchanged() {
    journal.beginPlan();
    return journal.finish(
        new Budget(norm, 0), new Spending(0, 0), best.restoreAndSolve(), null, null, null);
  }

  /** Goes on from a saved iteration. {@code restore} must write the vectors {@link #saved}. */
  public void resume(Snapshot snapshot, Runnable restore) {
    restore.run();
    // A shortlist of links may differ a little on another engine, and a new link has no saved
    // value.
    for (Field field : saved()) {
      problem.write(
          field, (now, i) -> Double.isNaN(now.get(field)[i]) ? now.initial(i) : now.get(field)[i]);
    }
    problem.change(Step.NONE);
    best.restored();
    journal.resume(snapshot);
  }

  /** Forgets the best plan so far, so that the next starts from the initial values. */
  public void forget() {
    best.forget();
    journal.restartClock();
  }

  /** Solves the problem without a budget, once, within the next plan's time limit. */
  public Unbudgeted unbudgeted() {
    return unbudgeted(PREPARATION);
  }

  /** The same with no time limit, for a yardstick that many plans share. */
  public Unbudgeted unbudgetedInFull() {
    return unbudgeted(Double.POSITIVE_INFINITY);
  }

  private Unbudgeted unbudgeted(double timeShare) {
    if (unbudgeted == null) {
      long started = System.nanoTime();
      long sweeps = engine.sweeps();
      Tracker tracker = journal.unrecorded(timeShare);
      try (Bookmark current = leaveForInitial()) {
        Search search = settings.searches().apply(Method.DEFAULT);
        StopReason ending = search.run(assignment(Budget.unlimited(norm), tracker, false));
        double distance = Spending.of(problem, norm).used();
        problem.store(unbudgetedPlan);
        double floor =
            certificate
                .filter(Certificate::needsFloor)
                .map(judge -> judge.floor(Budget.unlimited(norm), tracker))
                .orElse(0.0);
        unbudgeted =
            new Unbudgeted(
                distance,
                floor,
                ending,
                engine.sweeps() - sweeps,
                (System.nanoTime() - started) / 1e9);
        current.goBack();
      }
    }
    return unbudgeted;
  }

  /** Finds a plan. The budget must allow the best plan so far. */
  public Plan plan(double size, Method method, Start start) {
    Budget budget = new Budget(norm, size);
    journal.beginPlan();
    double floor = floor(budget);
    search(budget, method, start, false);
    return conclude(budget, floor);
  }

  /**
   * Finds the plan with about the smallest budget that brings the objective to a target, or else
   * the best plan without a budget. Call it before any other plan.
   */
  public Plan reach(double target, Method method, Start start) {
    journal.beginPlan();
    TargetSearch.PlanFinder finder =
        (tried, rough) -> {
          // A published method, or one with few iterations, must not be credited with other work.
          if (method != Method.DEFAULT || settings.maxIterations() < Long.MAX_VALUE) {
            best.forget();
          }
          search(tried, method, start, rough);
        };
    Budget budget =
        new Budget(norm, new TargetSearch(problem, best, journal, norm, target).run(finder));
    return conclude(budget, floor(budget));
  }

  /** Whether the last plan brings the objective to a target, or past it. */
  public boolean reaches(double target) {
    return best.reaches(target);
  }

  private void search(Budget budget, Method method, Start start, boolean rough) {
    if (unbudgeted != null) {
      journal.note(unbudgeted.ending());
    }
    Search search = settings.searches().apply(budget.isUnlimited() ? Method.DEFAULT : method);
    Start first = search.fixedStart().orElse(start);
    List<Start> legs =
        budget.isUnlimited()
            ? List.of(Start.INITIAL)
            : first == Start.BEST ? List.of(Start.INITIAL, Start.UNBUDGETED) : List.of(first);
    if (journal.resuming()) {
      best.fitRestored(budget);
    }
    while (budget.size() > 0 && journal.leg() < legs.size()) {
      if (!journal.resuming()) {
        begin(budget, search, legs.get(journal.leg()));
      }
      StopReason reason = search.run(assignment(budget, journal, rough));
      Spending.enforce(problem, budget);
      best.keepIfBetter();
      journal.endLeg(reason);
    }
  }

  /** Checks the best plan, and proves what can be proved of it. */
  private Plan conclude(Budget budget, double floor) {
    Proof proof = best.restoreAndSolve();
    Measurement after = best.objective(best.measures());
    PlanCheck.require(problem, budget, best.objective(best.initialMeasures), after);
    Spending used = Spending.of(problem, norm);
    Double price = BudgetPrice.of(problem, budget);
    Optional<Certificate.Verdict> verdict =
        certificate.map(judge -> judge.judge(budget, journal, floor, after));
    return journal.finish(
        budget,
        used,
        proof,
        price,
        verdict.map(Certificate.Verdict::bound).orElse(null),
        verdict.map(Certificate.Verdict::share).orElse(null));
  }

  private void begin(Budget budget, Search search, Start start) {
    if (start == Start.INITIAL) {
      best.makeCurrent();
      return;
    }
    unbudgeted();
    problem.restore(unbudgetedPlan);
    if (search.fixedStart().isEmpty()) {
      Spending.shrink(problem, budget);
    }
  }

  private Search.Assignment assignment(Budget budget, Tracker tracker, boolean rough) {
    boolean affordable =
        unbudgeted != null
            && unbudgeted.ending() == StopReason.CONVERGED
            && budget.allows(unbudgeted.distance());
    return new Search.Assignment(
        problem,
        budget,
        tracker,
        problem.formulation().scale().loss(before),
        affordable ? Optional.of(unbudgetedPlan) : Optional.empty(),
        rough);
  }

  /** A loss that no plan passes, if the certificate needs one. */
  private double floor(Budget budget) {
    if (certificate.filter(Certificate::needsFloor).isEmpty()) {
      return 0;
    }
    if (budget.isUnlimited() || !budget.isBox()) {
      return unbudgeted().floor();
    }
    try (Bookmark current = leaveForInitial()) {
      double floor = certificate.orElseThrow().floor(budget, journal.unrecorded(PREPARATION));
      current.goBack();
      return floor;
    }
  }

  /** Starts work on the side. After the bookmark, a search goes as it would have without it. */
  private Bookmark leaveForInitial() {
    Bookmark current = new Bookmark(problem, "interrupted");
    problem.assign(PlanView::initial);
    return current;
  }
}
