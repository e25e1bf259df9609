package suasion.optimize;

import java.util.List;
import java.util.function.Function;
import suasion.block.GraphFacts;
import suasion.engine.Engine;
import suasion.model.EdgeBatch;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.model.UsageException;
import suasion.optimize.certificate.Certificate;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.link.FriendsOfFriends;
import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.LossScale;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.Problem;
import suasion.optimize.search.Search;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;

/**
 * The values of {@link PlanOptions}, parsed once. A limit that was not given is never reached.
 *
 * @param variables the lever itself, with its limits
 */
public record PlanSettings(
    ObjectiveKind objective,
    LeverKind lever,
    Lever variables,
    double threshold,
    Goal goal,
    OpinionRange range,
    double norm,
    double tolerance,
    Method method,
    Start start,
    boolean certify,
    long maxIterations,
    double timeLimit,
    Function<Method, Search> searches) {
  /** Links can be ranked once opinions are within this share of their range. */
  private static final double RANKING_ERROR = 1e-3;

  public static PlanSettings of(Options given) {
    Options options = PlanOptions.withLeverDefaults(given);
    LeverKind lever = options.get(PlanOptions.LEVER);
    lever.check(options);

    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    double threshold = options.find(PlanOptions.THRESHOLD).orElse(range.low() + range.width() / 2);
    if (!range.contains(threshold)) {
      throw new UsageException(
          "--threshold is %s, but it must lie within --opinion-range, which is %s."
              .formatted(threshold, range));
    }
    return new PlanSettings(
        options.get(PlanOptions.OBJECTIVE),
        lever,
        lever.create(options),
        threshold,
        options.get(PlanOptions.GOAL),
        range,
        options.get(PlanOptions.NORM),
        options.get(PlanOptions.TOLERANCE),
        options.get(PlanOptions.METHOD),
        options.get(PlanOptions.START),
        options.get(PlanOptions.CERTIFY),
        options.find(PlanOptions.MAX_ITERATIONS).orElse(Long.MAX_VALUE),
        options.find(PlanOptions.TIME_LIMIT).orElse(Double.POSITIVE_INFINITY),
        candidate -> candidate.search(options));
  }

  /** Whether a method is defined for this objective, lever and norm. */
  public boolean supports(Method candidate) {
    return candidate.supports(norm) && suitsQuestion(candidate);
  }

  /** Refuses a method that is not, and says what to use. */
  public void check(Method candidate) {
    String name = "The method " + Option.spell(candidate);
    if (!suitsQuestion(candidate)) {
      throw new UsageException(
          name
              + " exists only for --objective mean with --lever resistance. Use --method default, which works for every objective and lever.");
    }
    if (!candidate.supports(norm)) {
      throw new UsageException(
          name
              + (norm == 0 ? " needs a --norm of 1 or more" : " needs --norm 0")
              + ". Use --method default, which works for every norm.");
    }
  }

  /** Whether {@link #certify} gives a bound for this objective, lever and goal. */
  public boolean certifiable() {
    return Certificate.isOffered(formulation());
  }

  Objective create(ObjectiveKind kind) {
    return kind.create(range, threshold);
  }

  /**
   * Promising links between friends of friends, for a graph that is yet to be given candidates. See
   * {@link FriendsOfFriends#shortlist}.
   */
  public List<EdgeBatch> shortlist(Engine engine, GraphFacts graph, long edges, int size) {
    Problem asGiven =
        Problem.of(engine, graph, range, tolerance, create(objective), new ResistanceLever(), goal);
    asGiven.solver().prove(RANKING_ERROR * range.width());
    Problem ranked = asGiven.smoothed();
    ranked.solver().prove(RANKING_ERROR * range.width());
    return FriendsOfFriends.shortlist(ranked, edges, size, variables.mostPerAgent());
  }

  /** Sets the problem up on a loaded graph, at the initial values. */
  Problem problem(Engine engine, GraphFacts graph) {
    return Problem.of(engine, graph, range, tolerance, create(objective), variables, goal);
  }

  private boolean suitsQuestion(Method candidate) {
    return !searches.apply(candidate).isBaseline()
        || (objective == ObjectiveKind.MEAN && variables.hasBaselines());
  }

  /** Only the sign of its scale is known before a graph is. */
  private Formulation formulation() {
    return new Formulation(
        create(objective), variables, new LossScale(goal == Goal.MINIMIZE ? 1 : -1, 0));
  }
}
