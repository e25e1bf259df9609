package suasion.optimize;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Loan;
import suasion.engine.Step;
import suasion.optimize.budget.Spending;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Journal;
import suasion.solve.Proof;

/** The best plan so far, with every objective measured at it. Rivals are solved tightly first. */
final class BestPlan {
  /** Checkpoints store it under its name. */
  final Field kept;

  final Proof initialProof;
  final Map<ObjectiveKind, Measurement> initialMeasures;
  private final Problem problem;
  private final PlanSettings settings;
  private final Journal journal;

  /** Empty after a checkpoint is resumed, until the plan is solved again. */
  private Map<ObjectiveKind, Measurement> measures;

  /** The error of the opinions that those were measured at. */
  private double measuredError;

  private boolean isCurrent = true;

  /** Solves the opinions at the initial values, which are the first best plan. */
  BestPlan(Problem problem, PlanSettings settings, Journal journal) {
    this.problem = problem;
    this.settings = settings;
    this.journal = journal;
    this.kept = problem.perVariable("kept");
    Stream.of(ObjectiveKind.values())
        .flatMap(kind -> settings.create(kind).terms().stream())
        .distinct()
        .filter(term -> !problem.formulation().objective().terms().contains(term))
        .forEach(term -> term.prepare(problem));
    problem.solver().prove(problem.tightness());
    initialProof = problem.solver().prove(problem.tolerance());
    problem.store(kept);
    initialMeasures = measure(initialProof);
    measures = initialMeasures;
    measuredError = initialProof.errorBound();
  }

  Map<ObjectiveKind, Measurement> measures() {
    return measures;
  }

  /** Who counts as support in the measures, before the plan and under it. */
  Supporters supporters() {
    return new Supporters(settings.threshold(), initialProof.errorBound(), measuredError);
  }

  /** Of all measures, the one that is the objective. */
  Measurement objective(Map<ObjectiveKind, Measurement> all) {
    return Objects.requireNonNull(all.get(settings.objective()));
  }

  /**
   * Whether it brings the objective to a target, or past it. A smooth objective may fall short by
   * its error, since a target at the very end of its range could not be reached otherwise.
   */
  boolean reaches(double target) {
    Measurement reached = objective(measures);
    double shortfall = problem.formulation().scale().gain(reached.value(), target);
    return shortfall <= (problem.formulation().isCount() ? 0 : reached.error());
  }

  /** Takes the current plan in place of the best, whether it is better or not. */
  void keep() {
    Proof proof = solve();
    keep(measure(proof), proof);
    isCurrent = true;
  }

  /**
   * Copies the best plan into a vector. The action that it returns makes that the best again, with
   * the measures that it has now: another solve could count an agent at the threshold otherwise.
   */
  Runnable save(Field copy) {
    Map<ObjectiveKind, Measurement> itsMeasures = measures;
    double itsError = measuredError;
    problem.engine().defer(Step.copy(kept, copy));
    return () -> {
      problem.engine().defer(Step.copy(copy, kept));
      note(itsMeasures, itsError);
      isCurrent = false;
    };
  }

  /** A rival that only equals the best plan has spent more for nothing, and is not kept. */
  void keepIfBetter() {
    Proof proof = solve();
    Map<ObjectiveKind, Measurement> rival = measure(proof);
    LossScale scale = problem.formulation().scale();
    double gain = scale.loss(journal.keptObjective()) - scale.loss(objective(rival).value());
    // Two solves of the initial values differ a little, and that is no gain.
    isCurrent = gain > problem.noise() && problem.max((now, i) -> now.changed(i) ? 1 : 0) > 0;
    if (isCurrent) {
      keep(rival, proof);
    }
  }

  void makeCurrent() {
    if (!isCurrent) {
      problem.restore(kept);
    }
    isCurrent = true;
  }

  /** Makes it the current plan, solved and measured. The proof holds for the initial values too. */
  Proof restoreAndSolve() {
    makeCurrent();
    Proof proof = solve();
    if (measures.isEmpty()) {
      measures = measure(proof);
      measuredError = proof.errorBound();
      if (kept.domain() == Domain.CANDIDATES) {
        journal.keep(objective(measures).value()); // It may have lost a link: see Planner.resume.
      }
    }
    return initialProof.errorBound() > proof.errorBound() ? initialProof : proof;
  }

  void forget() {
    problem.write(kept, PlanView::initial);
    note(initialMeasures, initialProof.errorBound());
    isCurrent = false;
  }

  /** Forgets the best plan, but keeps the current one as the start of the next search. */
  void forgetButStay() {
    forget();
    isCurrent = true;
  }

  /** Call it when a checkpoint has written {@link #kept} and the current plan. */
  void restored() {
    measures = Map.of();
    isCurrent = false;
  }

  /**
   * Fits a checkpoint's two plans to the budget. One that is given as a fraction is worked out
   * again on resuming, and may come out smaller than it was.
   */
  void fitRestored(Budget budget) {
    try (Loan loan = problem.engine().loan("a resumed run")) {
      Field current = problem.storeBase(loan);
      problem.restore(kept);
      if (!budget.allows(Spending.of(problem, budget.norm()).used())) {
        forget();
      }
      problem.restore(current);
    }
    if (kept.domain() == Domain.CANDIDATES && !budget.allows(Spending.of(problem, 0).used())) {
      problem.assign(PlanView::initial); // Links are whole, and cannot shrink.
    }
    Spending.enforce(problem, budget);
  }

  private void keep(Map<ObjectiveKind, Measurement> ofCurrent, Proof proof) {
    problem.store(kept);
    note(ofCurrent, proof.errorBound());
  }

  private void note(Map<ObjectiveKind, Measurement> ofKept, double opinionError) {
    measures = ofKept;
    measuredError = opinionError;
    journal.keep(objective(measures).value());
  }

  private Proof solve() {
    problem.prove(problem.tightness());
    return problem.prove(problem.tolerance());
  }

  private Map<ObjectiveKind, Measurement> measure(Proof proof) {
    List<ObjectiveKind> kinds = List.of(ObjectiveKind.values());
    List<Measurement> values =
        problem.measurements(kinds.stream().map(settings::create).toList(), proof.errorBound());
    Map<ObjectiveKind, Measurement> all = new EnumMap<>(ObjectiveKind.class);
    kinds.forEach(kind -> all.put(kind, values.get(kinds.indexOf(kind))));
    return all;
  }
}
