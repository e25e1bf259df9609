package suasion.report;

import java.math.RoundingMode;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import suasion.io.text.Messages;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.ObjectiveKind;
import suasion.summary.CurvePoint;
import suasion.summary.PlanFigures;
import suasion.summary.RunSummary;

/** What a plan achieves. Of a curve, it is the plan for the largest budget. */
public record PlanFindings(Solution solution) implements Solution.Telling {
  private static final double WEAK_SHARE = 0.9;

  @Override
  public void tell(RunSummary run, TerminalText words) {
    PlanFigures plan = figures();
    Question question = solution.question();
    double before = plan.objectiveBefore();
    double after = plan.objectiveAfter();
    words.line("%s", question.sentence(run, plan.plan().isPresent()));
    advice().target().ifPresent(sentence -> words.line("%s", sentence));
    // Enough digits to show the change.
    double needed = 3 + Math.ceil(Math.log10(Math.abs(before / (before - after))));
    int digits = before == after ? 6 : (int) Math.min(12, Math.max(4, needed));
    words.line(
        "%s %s moves from %s to %s%s.",
        solution.curve().isEmpty() ? "The" : "At the largest budget, the",
        question.noun(),
        TerminalText.number(question.shown(before), question.isMean() ? digits : digits + 1),
        TerminalText.number(question.shown(after), question.isMean() ? digits : digits + 1),
        question.isMean()
            ? " (objective %s to %s)"
                .formatted(
                    TerminalText.number(before, digits + 1), TerminalText.number(after, digits + 1))
            : "");
    double norm = question.settings().norm();
    words.line(
        "The plan changes %s%,d of %,d agents, and uses %s in norm %s.",
        plan.edgesChanged()
            .map(edges -> Messages.counted(edges, "edge") + " of ")
            .orElse(usesOtherLever() ? "the " + question.lever().noun() + " of " : ""),
        plan.agentsChanged(),
        run.agents(),
        spent(amount -> TerminalText.number(amount, 6)),
        Double.isFinite(norm) ? TerminalText.number(norm, 17) : "inf");
    if (plan.budgetPrice() != null) {
      words.line(
          "One more unit of budget would move the objective by about %s.",
          TerminalText.number(plan.budgetPrice(), 3));
    }
    if (isWeaklyBounded()) {
      words.line("%s", certificate().orElseThrow());
    } else if (plan.certifiedShare().isPresent()) {
      words.line(
          "Proved: this plan achieves at least %s of the best possible improvement.",
          Wording.percentAtLeast(plan.certifiedShare().get()));
    }
    Stream.of(advice().comparison(), draws())
        .flatMap(Optional::stream)
        .forEach(sentence -> words.line("%s", sentence));
    solution.tellAccuracy(run, words);
    words.table("The curve", curve());
    FirstChanges changes = solution.changes();
    words.table(
        changes.count() > FirstChanges.SHOWN
            ? "The first %s of %s changes"
                .formatted(FirstChanges.SHOWN, Messages.count(changes.count()))
            : "Changes",
        changes.table(question.gain(plan)));
    solution.groupFindings().tell(words);
    solution.measures().tell(words, true);
  }

  @Override
  public Optional<Page> page(RunSummary run) {
    return Optional.of(
        solution.page(
            run,
            effect(run.agents()),
            Stream.of(
                    advice().target(),
                    asGiven(),
                    Optional.of(spending()),
                    advice().comparison(),
                    certificate(),
                    halfway(),
                    price(),
                    draws())
                .flatMap(Optional::stream)
                .toList(),
            figures().plan().isPresent()
                ? EvaluationFindings.INEXACT
                : "The plan keeps to its budget, but a longer run may find a better one."));
  }

  private BudgetAdvice advice() {
    return new BudgetAdvice(solution.question(), figures());
  }

  private TextTable curve() {
    return new TextTable(
        List.of("budget", "used", "agents changed", solution.question().noun()),
        0,
        Wording.thin(solution.curve(), Solution.MOST_BUDGETS).stream()
            .map(
                point ->
                    List.of(
                        point.budget() == null ? "unlimited" : Wording.number(point.budget()),
                        Wording.number(point.budgetUsed()),
                        Messages.count(point.agentsChanged()),
                        solution.text(point.objective())))
            .toList());
  }

  /** The bound on support does not count a budget in, so a low share says little of the plan. */
  private boolean isWeaklyBounded() {
    return solution.question().settings().objective() == ObjectiveKind.SUPPORT
        && figures().certifiedShare().filter(share -> share < WEAK_SHARE).isPresent();
  }

  private String effect(long agentCount) {
    String agents = Messages.counted(agentCount, "agent");
    long changed = figures().agentsChanged();
    String noun = solution.question().noun();
    if (!solution.planned()) {
      return "The plan changes nobody, and the %s of %s stays at %s."
          .formatted(noun, agents, solution.text(figures().objectiveBefore()));
    }
    String effect =
        figures().drawnImprovement().map(this::drawnEffect).orElseGet(this::givenEffect);
    if (usesOtherLever()) {
      return "Among %s, the plan %s.".formatted(agents, effect);
    }
    return "Changing the %s of %s %s %s."
        .formatted(
            solution.question().lever().noun(),
            changed > 1 && changed == agentCount ? "all" : Wording.number((double) changed) + " of",
            agents,
            effect);
  }

  private String givenEffect() {
    String before = solution.text(figures().objectiveBefore());
    String after = solution.text(figures().objectiveAfter());
    String noun = solution.question().noun();
    String verb = figures().objectiveAfter() < figures().objectiveBefore() ? "lowers" : "raises";
    return before.equals(after)
        ? "leaves the %s at %s".formatted(noun, before)
        : "%s the %s from %s to %s".formatted(verb, noun, before, after);
  }

  private String drawnEffect(DrawnImprovement drawn) {
    List<String> moves = moves(drawn);
    return "%s the %s by %s to %s, in 90%% of %s"
        .formatted(
            verb(drawn),
            solution.question().noun(),
            moves.get(1),
            moves.get(3),
            Messages.counted(drawn.draws(), "draw"));
  }

  /** What the first sentence would say without draws. */
  private Optional<String> asGiven() {
    return figures()
        .drawnImprovement()
        .filter(drawn -> solution.planned())
        .map(drawn -> "If the given values are exact, it " + givenEffect() + ".");
  }

  private String verb(DrawnImprovement drawn) {
    return (drawn.median() >= 0) == solution.question().maximizes() ? "raises" : "lowers";
  }

  /** The least move, the 5th percentile, the median, the 95th and the greatest. */
  private List<String> moves(DrawnImprovement drawn) {
    return DoubleStream.of(drawn.min(), drawn.low(), drawn.median(), drawn.high(), drawn.max())
        .map(gain -> drawn.median() >= 0 ? gain : -gain)
        .sorted()
        .mapToObj(move -> Wording.number(solution.question().shown(move), 3))
        .toList();
  }

  private boolean usesOtherLever() {
    return figures().plan().filter(plan -> plan.changedByOtherLever() > 0).isPresent();
  }

  private String spending() {
    int budgets = solution.curve().size();
    return "%s spends %s (%s)."
        .formatted(
            budgets > 1
                ? "This plan, for the largest of " + budgets + " budgets,"
                : figures().plan().isPresent() ? "The stored plan" : "The plan",
            spent(Wording::number),
            solution.question().budgetUnit());
  }

  /** A stored plan has no limit to keep to. */
  private String spent(DoubleFunction<String> number) {
    String used = number.apply(figures().budgetUsed());
    double limit = figures().budget();
    if (figures().plan().isPresent()) {
      return "a budget of " + used;
    }
    return used
        + " of "
        + (Double.isFinite(limit) ? "a budget of " + number.apply(limit) : "an unlimited budget");
  }

  /** It tells which way the objective moves, as a stored plan may be meant for either goal. */
  private Optional<String> draws() {
    if (figures().drawnImprovement().isEmpty()) {
      return Optional.empty();
    }
    DrawnImprovement drawn = figures().drawnImprovement().get();
    Question question = solution.question();
    boolean helps = drawn.median() >= 0;
    List<String> moves = moves(drawn);
    // A plan is made for the given resistances, and may gain far less on any others.
    double change = figures().objectiveAfter() - figures().objectiveBefore();
    double givenGain = helps == question.maximizes() ? change : -change;
    boolean flattered =
        givenGain
            > (helps ? drawn.max() : -drawn.min())
                + 2 * solution.measures().get(question.settings().objective()).errorBound();
    return Optional.of(
        "Over %s of the resistances, the plan %s the %s by %s to %s (median %s; 90%% from %s to %s).%s"
            .formatted(
                Messages.counted(drawn.draws(), "draw"),
                verb(drawn),
                question.shortNoun(),
                moves.get(0),
                moves.get(4),
                moves.get(2),
                moves.get(1),
                moves.get(3),
                flattered
                    ? " That is less than the %s which the given resistances promise."
                        .formatted(Wording.number(question.shown(givenGain), 3))
                    : ""));
  }

  /** Both figures are rounded away from the claim, so that they stay proved. */
  private Optional<String> certificate() {
    if (figures().objectiveBound().isEmpty()) {
      return Optional.empty();
    }
    Question question = solution.question();
    RoundingMode outwards = question.maximizes() ? RoundingMode.CEILING : RoundingMode.FLOOR;
    String bound =
        "no plan within this budget takes the %s %s %s"
            .formatted(
                question.shortNoun(),
                question.maximizes() ? "above" : "below",
                question.text(figures().objectiveBound().get(), solution.axis(), outwards));
    return Optional.of(
        isWeaklyBounded()
            ? "It is proved that %s. For support that bound is weak: the best plan may lie far from it, so it is no measure of this one."
                .formatted(bound)
            : "It is proved to achieve at least %s of the best possible improvement: %s."
                .formatted(
                    Wording.percentAtLeast(figures().certifiedShare().orElseThrow()), bound));
  }

  /** The smallest budget of a curve that gives half of what the largest does. */
  private Optional<String> halfway() {
    double before = figures().objectiveBefore();
    for (CurvePoint point : solution.curve()) {
      double share = (point.objective() - before) / (figures().objectiveAfter() - before);
      if (point.budget() != null
          && point.budget() < figures().budgetUsed()
          && share >= 0.5
          && share <= 1) {
        return Optional.of(
            "A budget of %s already gives %s of this plan's improvement."
                .formatted(Wording.number(point.budget()), Wording.percentAtLeast(share)));
      }
    }
    return Optional.empty();
  }

  private Optional<String> price() {
    return Optional.ofNullable(figures().budgetPrice())
        .map(price -> Math.abs(solution.question().shown(price)))
        .filter(price -> price > 0)
        .map(
            price ->
                "At the margin, a further unit of budget moves the %s by %s."
                    .formatted(solution.question().shortNoun(), Wording.number(price, 2)));
  }
}
