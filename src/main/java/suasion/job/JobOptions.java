package suasion.job;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import suasion.experiment.Shape;
import suasion.io.check.TableKind;
import suasion.io.read.InputOptions;
import suasion.io.read.Source;
import suasion.io.store.Format;
import suasion.job.table.PairTables;
import suasion.load.EngineChoice;
import suasion.model.UsageException;
import suasion.optimize.Method;
import suasion.optimize.PlanOptions;
import suasion.optimize.PlanSettings;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;

/** The options that say what to run on, how much to spend, and where results go. */
public final class JobOptions {
  public static final Option<Source> EDGES =
      table("edges", "the graph: a file, folder, glob or table:db.name");
  public static final Option<Source> AGENTS =
      table(
          "agents",
          "the agents: id, opinion, resistance[, lower, upper, cost, audience]; or a fit's folder");

  public static final Option<Source> PLAN =
      table(
          "plan",
          "a result folder; a table of id with resistance_after or opinion_after; or one of source, target, weight_after");
  public static final Option<Source> CANDIDATES =
      table(
          "candidates",
          "for links: source, target[, weight][, cost]; by default friends of friends");

  public static final Option<Double> BUDGET =
      Option.of(
          "budget", "K|unlimited", "the limit on the norm of all changes", JobOptions::parseBudget);
  public static final Option<Double> BUDGET_FRACTION =
      Option.of(
          "budget-fraction",
          "C",
          "the budget as a share of what the unlimited optimum uses",
          JobOptions::parseAmount);
  public static final Option<Double> TARGET =
      Option.number(
          "target", "X", "in place of a budget: find the smallest that brings the objective to X");
  public static final Option<Boolean> COMPARE =
      Option.flag(
          "compare", "also spend the budget on the most listened-to agents, and on random ones");
  public static final Option<List<Double>> BUDGETS =
      Option.of(
          "budgets",
          "K,K,...",
          "the budgets of the curve",
          text -> parseList(text, JobOptions::parseBudget));
  public static final Option<List<Double>> BUDGET_FRACTIONS =
      Option.<List<Double>>of(
              "budget-fractions",
              "C,C,...",
              "the budgets as shares of what the unlimited optimum uses",
              text -> parseList(text, JobOptions::parseAmount))
          .orElse(IntStream.rangeClosed(0, 10).mapToObj(tenths -> tenths / 10.0).toList());

  /** Pairs of options that say the same thing in two ways, so that only one may be given. */
  public static final List<List<Option<?>>> RIVALS =
      List.of(
          List.of(BUDGET, BUDGET_FRACTION),
          List.of(BUDGET, TARGET),
          List.of(BUDGET_FRACTION, TARGET),
          List.of(BUDGETS, BUDGET_FRACTIONS));

  public static final Option<String> OUTPUT =
      Option.text("output", "DIR", "the folder for the result");
  public static final Option<Format> FORMAT =
      Option.choice("format", "of the output tables", Format.class).orElse(Format.PARQUET);
  public static final Option<Boolean> OVERWRITE =
      Option.flag("overwrite", "replace an earlier result");
  public static final Option<Boolean> NO_REPORT = Option.flag("no-report", "leave out report.html");
  public static final Option<String> CHECKPOINT =
      Option.text("checkpoint", "DIR", "save progress here, and go on from it after a crash");
  public static final Option<Double> CHECKPOINT_INTERVAL =
      Option.amount("checkpoint-interval", "SECONDS", "between saves; 0 saves every iteration")
          .orElse(120.0);

  public static final Option<Long> DRAWS =
      Option.whole(
          "draws", "try the plan on so many draws of what a fit left uncertain", 1, 100_000);
  public static final Option<Long> SEED =
      Option.whole("seed", "of all random draws", Long.MIN_VALUE, Long.MAX_VALUE).orElse(1L);
  public static final Option<Long> AGENT_COUNT =
      Option.whole(
          "agent-count", "of a synthetic graph, in place of --edges", 1, Integer.MAX_VALUE);
  public static final Option<Shape> SHAPE =
      Option.choice("shape", "the family of a synthetic graph", Shape.class).orElse(Shape.SOCIAL);
  public static final Option<Long> EDGE_COUNT =
      Option.whole("edge-count", "of a synthetic graph", 0, Long.MAX_VALUE);

  public static final List<Option<?>> WRITING = List.of(OUTPUT, FORMAT, OVERWRITE);
  public static final List<Option<?>> REPORTING = Option.all(WRITING, List.of(NO_REPORT));
  public static final List<Option<?>> ENGINE =
      List.of(EngineChoice.ENGINE, EngineChoice.PARTITIONS, EngineChoice.PLACEMENT);
  public static final List<Option<?>> READING = Option.all(GraphOptions.ALL, InputOptions.ALL);
  public static final List<Option<?>> EDGE_READING = withoutAgents(READING);
  public static final List<Option<?>> QUESTION =
      List.of(
          PlanOptions.OBJECTIVE,
          PlanOptions.THRESHOLD,
          PlanOptions.LEVER,
          PlanOptions.NORM,
          PlanOptions.GOAL,
          PlanOptions.TOLERANCE);
  public static final List<Option<?>> SEARCH =
      Option.all(QUESTION, List.of(PlanOptions.MAX_ITERATIONS, PlanOptions.TIME_LIMIT));

  /** What the commands that make a plan have in common. */
  public static final List<Option<?>> PLANNING =
      Option.all(
          SEARCH,
          PlanOptions.LIMITS,
          List.of(CANDIDATES),
          List.of(PlanOptions.METHOD, PlanOptions.START, PlanOptions.CERTIFY, COMPARE),
          List.of(CHECKPOINT, CHECKPOINT_INTERVAL),
          REPORTING,
          ENGINE,
          InputOptions.of(PairTables.CANDIDATES));

  private JobOptions() {}

  /** An option that names a table to read. */
  public static Option<Source> table(String name, String help) {
    return Option.of(
        name, "PATH", help, Option.text(name, "PATH", help).parser().andThen(Source::at));
  }

  /** The options with what the lever needs of the loader. */
  public static Options forLoading(Options options) {
    return options.with(
        GraphOptions.REWIRABLE, String.valueOf(options.get(PlanOptions.LEVER).changesNetwork()));
  }

  static void refuseRivals(Options options) {
    for (List<Option<?>> rivals : RIVALS) {
      UsageException.unless(
          !rivals.stream().allMatch(options::has),
          "Pass " + rivals.get(0) + " or " + rivals.get(1) + ", not both.");
    }
  }

  /** Parses the options in {@link #PLANNING}, and refuses those that would have no effect. */
  public static PlanSettings planSettings(Options options) {
    PlanSettings settings = PlanSettings.of(options);
    Method method = settings.method();
    UsageException.unless(
        !options.has(CHECKPOINT_INTERVAL) || options.has(CHECKPOINT),
        "--checkpoint-interval needs --checkpoint.");
    settings.check(method);
    UsageException.unless(
        !options.has(PlanOptions.START)
            || method.fixedStart().map(settings.start()::equals).orElse(true),
        "The method "
            + Option.spell(method)
            + " has a start of its own; --start is for default and paper.");
    for (Method owner : Method.values()) {
      for (Option<?> parameter : PlanOptions.parameters(owner)) {
        UsageException.unless(
            owner == method || !options.has(parameter),
            parameter + " needs --method " + Option.spell(owner) + ".");
      }
    }
    return settings;
  }

  private static List<Option<?>> withoutAgents(List<Option<?>> reading) {
    List<Option<?>> kept = new ArrayList<>(reading);
    kept.removeIf(option -> option.name().startsWith("agents-"));
    kept.removeAll(InputOptions.of(TableKind.AGENTS));
    kept.removeAll(
        List.of(
            GraphOptions.OPINION_RANGE,
            GraphOptions.DEFAULT_OPINION,
            GraphOptions.DEFAULT_RESISTANCE));
    return List.copyOf(kept);
  }

  private static double parseBudget(String text) {
    return Option.isWord(text, "unlimited") ? Double.POSITIVE_INFINITY : parseAmount(text);
  }

  private static double parseAmount(String text) {
    double amount = Option.parseNumber(text);
    UsageException.unless(amount >= 0, "it must be zero or more, not negative");
    return amount;
  }

  /** Sorted, and without repeats. */
  public static <T extends Comparable<T>> List<T> parseList(
      String text, Function<String, T> parser) {
    return Arrays.stream(text.split(",", -1)).map(parser).distinct().sorted().toList();
  }
}
