package suasion;

import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import suasion.experiment.Shape;
import suasion.io.read.AgentDetails;
import suasion.io.read.Source;
import suasion.io.store.Format;
import suasion.job.Command;
import suasion.job.JobOptions;
import suasion.job.KeptNetwork;
import suasion.job.Request;
import suasion.job.Runner;
import suasion.job.command.Commands;
import suasion.job.command.FitJob;
import suasion.load.EngineChoice;
import suasion.load.EngineKind;
import suasion.model.Goal;
import suasion.model.UsageException;
import suasion.optimize.LeverKind;
import suasion.optimize.Method;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.PlanOptions;
import suasion.optimize.Start;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Progress;

/**
 * A run of Suasion, built up phrase by phrase. Instances are immutable.
 *
 * <pre>{@code
 * Result result = Suasion.optimize(edges, agents).norm(1).budget(250).execute();
 * result.agents().show();
 * }</pre>
 *
 * <p>The input is read once, and the agents again if they have columns of the user's own. On the
 * Spark engine it is shuffled once, each sweep shuffles boundary values, and only scalars reach the
 * driver; on the local engine the graph is brought to the driver. The session, its settings and its
 * cache are left as they were found.
 *
 * <p>A wrong request throws {@link suasion.model.UsageException}, wrong data {@link
 * suasion.model.BadInputException}, and a failed write {@link suasion.model.StorageException}. A
 * run that does not converge still returns its best feasible plan: see {@link Summary#converged()}.
 */
public final class Suasion {
  private final Caller caller;
  private final Request request;

  private record Caller(SparkSession spark, Progress progress) implements Host {}

  private Suasion(Caller caller, Request request) {
    this.caller = caller;
    this.request = request;
  }

  /**
   * Finds whose resistance or opinion to change, and by how much. It needs a budget or a target.
   */
  public static Suasion optimize(Dataset<Row> edges, Dataset<Row> agents) {
    return on("optimize", edges).with(JobOptions.AGENTS, agents);
  }

  /** The equilibrium, influence and sensitivity, as things are or under a {@link #plan}. */
  public static Suasion evaluate(Dataset<Row> edges, Dataset<Row> agents) {
    return on("evaluate", edges).with(JobOptions.AGENTS, agents);
  }

  /** The budget curve: the objective against the budget. */
  public static Suasion sweep(Dataset<Row> edges, Dataset<Row> agents) {
    return on("sweep", edges).with(JobOptions.AGENTS, agents);
  }

  /** Estimates resistances and innate opinions from opinions that were observed over time. */
  public static Suasion fit(Dataset<Row> edges, Dataset<Row> observations) {
    return on("fit", edges).with(FitJob.OBSERVATIONS, observations);
  }

  /** Counts a graph without solving. */
  public static Suasion inspect(Dataset<Row> edges) {
    return on("inspect", edges);
  }

  /** Compares the methods on random instances of a graph. */
  public static Suasion experiment(Dataset<Row> edges) {
    return on("experiment", edges);
  }

  /** Draws a random instance on a graph. */
  public static Suasion generate(Dataset<Row> edges) {
    return on("generate", edges);
  }

  /** Draws a random instance on a synthetic graph with heavy-tailed degrees and communities. */
  public static Suasion generate(SparkSession spark, int agents, long edges) {
    return command(spark, "generate")
        .with(JobOptions.AGENT_COUNT, agents)
        .with(JobOptions.EDGE_COUNT, edges);
  }

  /** Any command of the command line; name its input with the options edges and agents. */
  public static Suasion command(SparkSession spark, String name) {
    Command command =
        Commands.named(name)
            .orElseThrow(() -> new UsageException("There is no command '" + name + "'."));
    return new Suasion(new Caller(spark, Progress.SILENT), new Request(command, Options.NONE));
  }

  /** Any option of the command line, by its name without the dashes. A flag takes "true". */
  public Suasion option(String name, String value) {
    return new Suasion(caller, request.with(request.options().with(accepted(name), value)));
  }

  /** The table of agents. On a {@link LoadedNetwork} it gives the same agents other values. */
  public Suasion agents(Dataset<Row> agents) {
    return with(JobOptions.AGENTS, agents);
  }

  /** What to move: by default the mean opinion. */
  public Suasion objective(ObjectiveKind objective) {
    return with(PlanOptions.OBJECTIVE, objective);
  }

  /** The opinion above which an agent counts as support; by default the middle of the range. */
  public Suasion threshold(double opinion) {
    return with(PlanOptions.THRESHOLD, opinion);
  }

  /** What a plan may change: by default resistances. */
  public Suasion lever(LeverKind lever) {
    return with(PlanOptions.LEVER, lever);
  }

  /** For attention: the most that an edge may lose, as a share of itself. By default a half. */
  public Suasion maxShift(double share) {
    return with(PlanOptions.MAX_SHIFT, share);
  }

  /** For attention: the most that an edge may be multiplied by. */
  public Suasion maxBoost(double factor) {
    return with(PlanOptions.MAX_BOOST, factor);
  }

  /**
   * For links: {@code source, target[, weight][, cost]}. By default they are friends of friends.
   */
  public Suasion candidates(Dataset<Row> candidates) {
    return with(JobOptions.CANDIDATES, candidates);
  }

  /** For links: the most new links of one agent. */
  public Suasion maxLinks(int links) {
    return with(PlanOptions.MAX_LINKS, links);
  }

  /**
   * Evaluates this plan: ids with {@code resistance_after}, {@code opinion_after} or both; or edges
   * with {@code weight_after}.
   */
  public Suasion plan(Dataset<Row> plan) {
    return with(JobOptions.PLAN, plan);
  }

  /** Evaluates the plan in this result folder or table. */
  public Suasion plan(String location) {
    return with(JobOptions.PLAN, location);
  }

  /** Also tries the plan on resistances drawn from their intervals, such as those of a fit. */
  public Suasion draws(int draws) {
    return with(JobOptions.DRAWS, draws);
  }

  /** The family of a synthetic graph. */
  public Suasion shape(Shape shape) {
    return with(JobOptions.SHAPE, shape);
  }

  /** How change is measured: 1 or more, infinity, or 0 to count agents. */
  public Suasion norm(double norm) {
    return with(PlanOptions.NORM, norm);
  }

  /** The limit on the norm of all changes; infinity for none. */
  public Suasion budget(double budget) {
    return with(JobOptions.BUDGET, amounts(budget));
  }

  /** The budget as a share of what the optimum without a budget uses. */
  public Suasion budgetFraction(double fraction) {
    return with(JobOptions.BUDGET_FRACTION, fraction);
  }

  /** In place of a budget: finds about the smallest whose plan brings the objective to a value. */
  public Suasion target(double objective) {
    return with(JobOptions.TARGET, objective);
  }

  /** Also spends the budget by two rules of thumb. See {@link Summary#compared}. */
  public Suasion compare() {
    return with(JobOptions.COMPARE, true);
  }

  /** The column of the agents that {@link Result#groups} goes by, if it is not {@code group}. */
  public Suasion groupColumn(String name) {
    return with(AgentDetails.GROUP_COLUMN, name);
  }

  /** The points of a curve. */
  public Suasion budgets(double... budgets) {
    return with(JobOptions.BUDGETS, amounts(budgets));
  }

  /** The points of a curve or an experiment, as shares of what the unlimited optimum uses. */
  public Suasion budgetFractions(double... fractions) {
    return with(JobOptions.BUDGET_FRACTIONS, amounts(fractions));
  }

  public Suasion goal(Goal goal) {
    return with(PlanOptions.GOAL, goal);
  }

  /** The source of an edge listens to its target. */
  public Suasion directed() {
    return with(GraphOptions.DIRECTED, true);
  }

  public Suasion method(Method method) {
    return with(PlanOptions.METHOD, method);
  }

  public Suasion start(Start start) {
    return with(PlanOptions.START, start);
  }

  /** Also proves how close to the best possible plan the result is. */
  public Suasion certify() {
    return with(PlanOptions.CERTIFY, true);
  }

  /** The proved error of every final opinion. */
  public Suasion tolerance(double tolerance) {
    return with(PlanOptions.TOLERANCE, tolerance);
  }

  public Suasion maxIterations(int iterations) {
    return with(PlanOptions.MAX_ITERATIONS, iterations);
  }

  public Suasion timeLimit(Duration limit) {
    return with(PlanOptions.TIME_LIMIT, limit.toMillis() / 1e3);
  }

  public Suasion engine(EngineKind engine) {
    return with(EngineChoice.ENGINE, engine);
  }

  public Suasion partitions(int partitions) {
    return with(EngineChoice.PARTITIONS, partitions);
  }

  public Suasion seed(long seed) {
    return with(JobOptions.SEED, seed);
  }

  /** Saves progress in a folder at this interval, and goes on from what is there. */
  public Suasion checkpoint(String folder, Duration interval) {
    return with(JobOptions.CHECKPOINT, folder)
        .with(JobOptions.CHECKPOINT_INTERVAL, interval.toMillis() / 1e3);
  }

  /** The format of the tables that {@link #writeTo} writes. */
  public Suasion format(Format format) {
    return with(JobOptions.FORMAT, format);
  }

  /** Lets {@link #writeTo} replace an earlier result. */
  public Suasion overwrite() {
    return with(JobOptions.OVERWRITE, true);
  }

  /** Sends a line of text for each stage and iteration, on the calling thread. */
  public Suasion progress(Consumer<String> listener) {
    return new Suasion(new Caller(caller.spark(), listener::accept), request);
  }

  /**
   * Reads and places the graph now, for many questions. The options that say how to read it, and
   * the engine, must be set before. The caller closes what it returns.
   */
  public LoadedNetwork load() {
    return new LoadedNetwork(this, KeptNetwork.load(host(), request));
  }

  /** A command on a network that this run has loaded. */
  Suasion ask(KeptNetwork network, String command) {
    return new Suasion(caller, network.question(Commands.named(command).orElseThrow()));
  }

  /** Runs, and returns the tables as Datasets. */
  public Result execute() {
    return new Result(new Runner(request).execute(host()));
  }

  /** Runs, and writes the output folder as the command line does: all or nothing. */
  public Summary writeTo(String folder) {
    return new Summary(new Runner(with(JobOptions.OUTPUT, folder).request).write(host()));
  }

  private Option<?> accepted(String name) {
    Command command = request.command();
    return command
        .option(name)
        .orElseThrow(
            () ->
                new UsageException(
                    command.label()
                        + " has no option --"
                        + name
                        + "."
                        + command.suggestionFor("--" + name)));
  }

  private Host host() {
    if (caller.spark().getClass().getName().contains(".connect.")) {
      throw Runner.refuseConnect();
    }
    return caller;
  }

  private static Suasion on(String command, Dataset<Row> edges) {
    return command(edges.sparkSession(), command).with(JobOptions.EDGES, edges);
  }

  private Suasion with(Option<Source> table, Dataset<Row> rows) {
    Map<String, Source> datasets = new HashMap<>(request.datasets());
    datasets.put(accepted(table.name()).name(), Source.of(rows, table.name()));
    return new Suasion(
        caller,
        new Request(
            request.command(), request.options().without(table), datasets, request.network()));
  }

  private Suasion with(Option<?> option, Object value) {
    return option(option.name(), Option.show(value));
  }

  private static String amounts(double... amounts) {
    return Arrays.stream(amounts)
        .mapToObj(
            amount -> amount == Double.POSITIVE_INFINITY ? "unlimited" : Double.toString(amount))
        .collect(Collectors.joining(","));
  }
}
