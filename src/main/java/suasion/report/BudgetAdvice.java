package suasion.report;

import java.util.List;
import java.util.Optional;
import suasion.io.text.Messages;
import suasion.optimize.Comparison;
import suasion.summary.PlanFigures;

/** Sentences on whether a plan meets its target, and on how it compares with the rules of thumb. */
public record BudgetAdvice(Question question, PlanFigures plan) {
  private static final int DIGITS = 6;

  /** Doubts about a target that needs no plan, or that no plan reaches. */
  public List<String> warnings() {
    if (plan.target().isEmpty() || (!plan.missesTarget() && plan.budget() > 0)) {
      return List.of();
    }
    double target = plan.target().get();
    double asSum = target * question.audience();
    if (question.isMean() && asSum != target && question.settings().range().contains(target)) {
      return List.of(
          "--target is a value of the objective, which for mean is the sum of the opinions. For a mean opinion of %s, pass --target %s."
              .formatted(TerminalText.number(target, 15), TerminalText.number(asSum, 15)));
    }
    return plan.missesTarget() || target == plan.objectiveBefore()
        ? List.of()
        : List.of(
            "The objective is %s the target without any plan. To move it the other way, pass --goal %s."
                .formatted(
                    question.maximizes() ? "above" : "below",
                    question.maximizes() ? "minimize" : "maximize"));
  }

  Optional<String> target() {
    return plan.target().map(this::target);
  }

  Optional<String> comparison() {
    return plan.compared().map(this::comparison);
  }

  private String target(double value) {
    String target = "the target of " + Wording.number(value, DIGITS);
    if (question.isMean()) {
      target += " (a mean opinion of %s)".formatted(Wording.number(question.shown(value)));
    }
    if (!plan.missesTarget()) {
      return plan.budget() == 0
          ? "No budget is needed for %s.".formatted(target)
          : "A budget of %s reaches %s%s."
              .formatted(
                  Wording.number(plan.budget(), DIGITS),
                  target,
                  plan.converged() ? ", and is about the smallest that does" : "");
    }
    double way =
        (plan.objectiveAfter() - plan.objectiveBefore()) / (value - plan.objectiveBefore());
    return "%s reaches %s. The best gets to %s, which is %s of the way."
        .formatted(
            plan.converged()
                ? "Even without a limit on the budget, no plan that was found"
                : "No plan that was found before the search stopped",
            target,
            Wording.number(plan.objectiveAfter(), DIGITS),
            Wording.percentAtLeast(Math.max(0, way)));
  }

  private String comparison(Comparison rules) {
    if (question.gain(plan) <= 0 && rules.degree() <= 0 && rules.random() <= 0) {
      return "Neither the plan nor a rule of thumb has gained anything.";
    }
    if (Double.isInfinite(plan.budget()) || Double.isInfinite(question.settings().norm())) {
      return "This budget does not limit how many are changed, so a rule of thumb chooses them all and gains as much as the plan.";
    }
    boolean links = question.addsLinks();
    return "With the same budget, the plan gains %s, and %s.%s"
        .formatted(
            against(
                rules.degree(), (links ? "linking" : "changing") + " the most listened-to agents"),
            against(rules.random(), links ? "adding random links" : "changing random agents"),
            plan.candidates()
                .map(
                    count ->
                        " The rules choose among the same %s as the plan."
                            .formatted(Messages.counted(count, "candidate")))
                .orElse(""));
  }

  private String against(double gain, String rule) {
    if (gain <= 0) {
      return "more than " + rule + ", which gains nothing";
    }
    String ratio = Wording.number(question.gain(plan) / gain, 3);
    return (ratio.equals("1") ? "" : ratio + " times ") + "as much as " + rule;
  }
}
