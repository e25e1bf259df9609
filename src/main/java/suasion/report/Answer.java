package suasion.report;

import java.math.RoundingMode;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The top of the page: the result in one sentence, and a few that back it up. */
record Answer(String headline, List<String> details) {

  static Answer of(Run run) {
    return switch (run.command()) {
      case "evaluate" -> evaluation(run);
      case "experiment" -> experiment(run);
      default -> plan(run);
    };
  }

  private static Answer evaluation(Run run) {
    return new Answer(
        "With the resistances as given, the mean opinion of %s settles at %s."
            .formatted(Text.count(run.count("agents"), "agent"), run.opinion(run.meanAfter())),
        weighting(run).toList());
  }

  private static Answer plan(Run run) {
    return new Answer(
        effect(run),
        Stream.of(spending(run), certificate(run), halfway(run), price(run), weighting(run))
            .flatMap(sentences -> sentences)
            .toList());
  }

  private static String effect(Run run) {
    String before = run.opinion(run.meanBefore());
    String after = run.opinion(run.meanAfter());
    String agents = Text.count(run.count("agents"), "agent");
    long changed = run.count("agents_changed");
    if (changed == 0) {
      return "The plan changes nobody, and the mean opinion of %s stays at %s."
          .formatted(agents, before);
    }
    String verb = run.meanAfter() < run.meanBefore() ? "lowers" : "raises";
    return "Changing the resistance of %s %s %s."
        .formatted(
            changed > 1 && changed == run.count("agents")
                ? "all"
                : Text.number(run.number("agents_changed")) + " of",
            agents,
            before.equals(after)
                ? "leaves the mean opinion at " + before
                : "%s the mean opinion from %s to %s".formatted(verb, before, after));
  }

  private static Stream<String> spending(Run run) {
    int budgets = run.table("curve").size();
    return Stream.of(
        "%s spends %s of %s (%s)."
            .formatted(
                budgets > 1 ? "This plan, for the largest of " + budgets + " budgets," : "The plan",
                Text.number(run.number("budget_used")),
                run.has("budget")
                    ? "a budget of " + Text.number(run.number("budget"))
                    : "an unlimited budget",
                run.budgetUnit()));
  }

  /** Both figures are rounded away from the claim, so that they stay proved. */
  private static Stream<String> certificate(Run run) {
    if (!run.has("certified_share") || !run.has("objective_bound")) {
      return Stream.of();
    }
    RoundingMode outwards = run.maximizes() ? RoundingMode.CEILING : RoundingMode.FLOOR;
    return Stream.of(
        "It is proved to achieve at least %s of the best possible improvement:"
            .formatted(Text.percentAtLeast(run.number("certified_share"))),
        "no plan within this budget takes the mean %s %s."
            .formatted(
                run.maximizes() ? "above" : "below",
                Text.fixed(run.mean(run.number("objective_bound")), run.decimals(), outwards)));
  }

  /** The smallest budget of a sweep that gives half of what the largest does. */
  private static Stream<String> halfway(Run run) {
    double before = run.number("objective_before");
    ToDoubleFunction<Map<String, Object>> share =
        row -> (Run.number(row, "objective") - before) / (run.number("objective_after") - before);
    return run.table("curve").stream()
        .filter(row -> Run.number(row, "budget") < run.number("budget_used"))
        .filter(row -> share.applyAsDouble(row) >= 0.5 && share.applyAsDouble(row) <= 1)
        .sorted(Comparator.comparingDouble(row -> Run.number(row, "budget")))
        .limit(1)
        .map(
            row ->
                "A budget of %s already gives %s of this plan's improvement."
                    .formatted(
                        Text.number(Run.number(row, "budget")),
                        Text.percentAtLeast(share.applyAsDouble(row))));
  }

  private static Stream<String> price(Run run) {
    double price = Math.abs(run.mean(run.number("budget_price")));
    return price > 0
        ? Stream.of(
            "At the margin, a further unit of budget moves the mean by %s."
                .formatted(Text.number(price, 2)))
        : Stream.of();
  }

  private static Stream<String> weighting(Run run) {
    return run.audience() == run.number("agents")
        ? Stream.of()
        : Stream.of("The mean weighs each agent by its audience.");
  }

  private static Answer experiment(Run run) {
    Comparison comparison = Comparison.of(run);
    List<Comparison.Point> standings = comparison.standings(run.maximizes());
    String protocol =
        "Figures are means over %s on a graph of %s."
            .formatted(
                Text.count(comparison.repeats(), "random instance"),
                Text.count(run.count("agents"), "agent"));
    if (standings.isEmpty()) {
      return new Answer("No method finished in time, so there is nothing to compare.", List.of());
    }
    Comparison.Point best = standings.get(0);
    Stream<String> rival =
        standings.stream()
            .filter(point -> !point.method().equals(best.method()))
            .limit(1)
            .map(
                next ->
                    "It takes %s s; the next method, %s, reaches %s in %s s."
                        .formatted(
                            Text.number(best.seconds(), 2),
                            next.name(),
                            run.opinion(next.mean()),
                            Text.number(next.seconds(), 2)));
    return new Answer(
        "At budget fraction %s the %s mean opinion is %s, by the method %s."
            .formatted(
                Text.number(best.fraction()),
                run.maximizes() ? "highest" : "lowest",
                run.opinion(best.mean()),
                best.name()),
        Stream.concat(rival, Stream.of(protocol)).toList());
  }
}
