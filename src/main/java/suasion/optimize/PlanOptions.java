package suasion.optimize;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import suasion.model.Goal;
import suasion.model.UsageException;
import suasion.options.Option;

/** The options of the methods. */
public final class PlanOptions {
  public static final Option<ObjectiveKind> OBJECTIVE =
      withBritishSpellings(
              Option.choice("objective", "what to minimise or maximise", ObjectiveKind.class))
          .orElse(ObjectiveKind.MEAN);
  public static final Option<LeverKind> LEVER =
      Option.choice("lever", "what a plan changes", LeverKind.class).orElse(LeverKind.RESISTANCE);
  public static final Option<Double> THRESHOLD =
      Option.number(
          "threshold",
          "X",
          "support counts the opinions above this; by default the middle of the range");
  public static final Option<Goal> GOAL =
      withBritishSpellings(Option.choice("goal", "which way the objective should move", Goal.class))
          .orElse(Goal.MINIMIZE);
  public static final Option<Double> NORM =
      Option.of(
              "norm",
              "P",
              "how change is measured: p >= 1, inf, or 0 to count agents",
              PlanOptions::parseNorm)
          .orElse(1.0);
  public static final Option<Double> TOLERANCE =
      Option.positive("tolerance", "the proved error of every final opinion").orElse(1e-6);
  public static final Option<Long> MAX_ITERATIONS =
      Option.whole(
          "max-iterations", "stop a method after this many iterations", 0, Integer.MAX_VALUE);
  public static final Option<Double> TIME_LIMIT =
      Option.amount("time-limit", "SECONDS", "stop the search for a plan after this long");
  public static final Option<Method> METHOD =
      Option.choice("method", "how to find the plan", Method.class).orElse(Method.DEFAULT);
  public static final Option<Start> START =
      Option.choice("start", "where the methods default and paper start", Start.class)
          .orElse(Start.INITIAL);
  public static final Option<Boolean> CERTIFY =
      Option.flag("certify", "prove how close to the best possible plan this one is");

  public static final Option<Double> INITIAL_STEP =
      Option.positive("initial-step", "paper: the first step").orElse(1.0);
  public static final Option<Double> STEP_DECREASE =
      Option.number("step-decrease", "X", "paper: the factor of a backtrack")
          .limited(x -> x > 0 && x < 1, "be between 0 and 1")
          .orElse(0.5);
  public static final Option<Double> STEP_INCREASE =
      Option.number("step-increase", "X", "paper: the factor after an iteration")
          .limited(x -> x >= 1, "be 1 or more")
          .orElse(1.25);
  public static final Option<Long> BISECTION_STEPS =
      Option.whole("bisection-steps", "paper: the halvings of a projection", 1, Integer.MAX_VALUE)
          .orElse(200L);
  public static final Option<Double> STOP_CHANGE =
      Option.amount("stop-change", "X", "paper: stop at this relative change of the objective")
          .orElse(1e-3);
  public static final Option<Double> STOP_GRADIENT =
      Option.amount(
          "stop-gradient", "X", "paper: stop at this norm of the gradient mapping instead");

  /** The parameters of {@link Method#PAPER}. */
  public static final List<Option<?>> PAPER =
      List.of(
          INITIAL_STEP, STEP_DECREASE, STEP_INCREASE, BISECTION_STEPS, STOP_CHANGE, STOP_GRADIENT);

  private PlanOptions() {}

  private static <T> Option<T> withBritishSpellings(Option<T> option) {
    return Option.of(
        option.name(),
        option.valueName(),
        option.help(),
        text -> option.parser().apply(text.replaceAll("(?i)(polari|minimi|maximi)s", "$1z")));
  }

  private static double parseNorm(String text) {
    if (Set.of("inf", "infinity").contains(text.strip().toLowerCase(Locale.ROOT))) {
      return Double.POSITIVE_INFINITY;
    }
    double norm = Option.parseNumber(text);
    if (norm != 0 && norm < 1) {
      throw new UsageException(
          "it must be 0, inf, or 1 or more"
              + (norm > 0
                  ? ": between 0 and 1 the budget is not convex, and has no projection"
                  : ""));
    }
    return norm;
  }
}
