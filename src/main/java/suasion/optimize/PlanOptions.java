package suasion.optimize;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import suasion.model.Goal;
import suasion.model.UsageException;
import suasion.options.Option;
import suasion.options.Options;

/** The options of the methods. */
public final class PlanOptions {
  public static final Option<ObjectiveKind> OBJECTIVE =
      withBritishSpellings(
              Option.choice("objective", "what to minimise or maximise", ObjectiveKind.class))
          .orElse(ObjectiveKind.MEAN);
  public static final Option<LeverKind> LEVER =
      Option.choice("lever", "what a plan changes", LeverKind.class).orElse(LeverKind.RESISTANCE);
  public static final Option<Double> MAX_SHIFT =
      Option.amount(
              "max-shift",
              "X",
              "for attention: the most that an edge may lose, as a share of itself")
          .limited(share -> share <= 1, "be from 0 to 1")
          .orElse(0.5);
  public static final Option<Double> MAX_BOOST =
      Option.number("max-boost", "X", "for attention: the most that an edge may be multiplied by")
          .limited(factor -> factor >= 1, "be 1 or more");
  public static final Option<Long> MAX_LINKS =
      Option.whole("max-links", "for links: the most new links of one agent", 1, Integer.MAX_VALUE);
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
              "how change is measured: p >= 1, inf, or 0 to count agents; for links always 0",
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

  /** The options that tune one method each. */
  public static final List<Option<?>> PARAMETERS =
      Stream.of(Method.values()).flatMap(method -> parameters(method).stream()).toList();

  /** The options that limit one lever each. */
  public static final List<Option<?>> LIMITS = List.of(MAX_SHIFT, MAX_BOOST, MAX_LINKS);

  private PlanOptions() {}

  /** Adds the defaults that depend on the lever. */
  public static Options withLeverDefaults(Options options) {
    return options.get(LEVER) == LeverKind.LINK ? options.withDefault(NORM, "0") : options;
  }

  public static List<Option<?>> limits(LeverKind lever) {
    return lever.limits();
  }

  public static List<Option<?>> parameters(Method method) {
    return method.search(Options.NONE).parameters();
  }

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
