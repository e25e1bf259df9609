package suasion.fit.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import suasion.fit.history.FirstOpinions;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.statistics.BhhhSearch;
import suasion.fit.statistics.Likelihood;
import suasion.fit.statistics.ResistanceSpread;
import suasion.fit.statistics.UnitGaussian;
import suasion.model.Workers;

/**
 * Empirical Bayes: finds the population under which a sample of histories is most likely. Each fit
 * starts from the one before.
 */
@SuppressWarnings("EnumOrdinal") // The constants index an array.
public final class PopulationSearch {
  /** The floor on the standard deviation of noise and shock together, for data without either. */
  public static final double LEAST_NOISE = 1e-5;

  /** The sample that the first, long climb takes is this many times smaller than the whole. */
  private static final int THINNING = 6;

  private static final int FEWEST_THINNED_AGENTS = 100;

  /** What it takes two moves on one topic to tell from the resistance. */
  private static final Set<Parameter> NEED_TWO_MOVES =
      Set.of(Parameter.INERTIA, Parameter.INERTIA_SPREAD, Parameter.OFFSET, Parameter.LOYALTY);

  private static final List<Set<Parameter>> SIMPLER =
      List.of(NEED_TWO_MOVES, Set.of(Parameter.OFFSET, Parameter.LOYALTY));

  /** The coordinates of the search, each with its bounds, its start and its longest step. */
  private enum Parameter {
    /** The logarithm of the variance of noise and shock together. */
    LOG_SIZE(2 * Math.log(LEAST_NOISE), 0, Math.log(0.003), 2),
    SHOCK_SHARE(0, 0.9999, 0.3, 0.5),
    /** This and the next are log(1 + variance / size), which suits both none and a great deal. */
    GAP(0, 30, 0.3, 2),
    OFFSET(0, 30, 0.1, 2),
    LOYALTY(0, 1, 1, 0.3),
    CENTRE(ResistanceSpread.LEAST_CENTRE, ResistanceSpread.MOST_CENTRE, 0.5, 0.5),
    LOG_WIDTH(ResistanceSpread.LEAST_LOG_WIDTH, ResistanceSpread.MOST_LOG_WIDTH, Math.log(0.3), 1),
    INERTIA(0, Estimator.MOST_INERTIA, 0.2, 0.2),
    /** Scaled like the offset, since smaller differences can be seen when there is less noise. */
    INERTIA_SPREAD(1e-6, 30, 1, 2),
    /** One over the degrees of freedom. */
    TAIL(0.001, 0.5, 0.1, 0.2);

    private final double low;
    private final double high;
    private final double start;
    private final double unit;

    Parameter(double low, double high, double start, double unit) {
      this.low = low;
      this.high = high;
      this.start = start;
      this.unit = unit;
    }

    double of(double[] point) {
      return point[ordinal()] * unit;
    }

    /** The value at which the term drops out of the model. */
    double absent() {
      return this == LOYALTY ? high : low;
    }
  }

  /**
   * A fitted model, and what the sample showed on the way.
   *
   * @param information the median, over the agents who moved, of one over the variance that their
   *     own moves leave in their resistance
   * @param separatesInertia whether anyone moved twice on a topic
   */
  public record FittedPopulation(
      SharedModel model, double information, ResistanceSpread spread, boolean separatesInertia) {}

  private final Histories sample;
  private final FirstOpinions openings;
  private final Workers workers;
  private double[] point = coordinates(parameter -> parameter.start);

  /** Whether the point comes from a fit in which every coordinate was free. */
  private boolean started;

  public PopulationSearch(Histories sample, FirstOpinions openings, Workers workers) {
    this.sample = sample;
    this.openings = openings;
    this.workers = workers;
  }

  public boolean hasMovesOutside(HoldOut holdOut) {
    return movers(holdOut).length > 0;
  }

  /** Some move of the sample must lie outside the held-out observations. */
  public FittedPopulation fit(HoldOut holdOut) {
    HeardDrift drift = HeardDrift.measure(sample, openings.means(), holdOut);
    SharedModel frame = new SharedModel(population(point), drift, openings.means(), holdOut);
    int[] agents = movers(holdOut);
    boolean twice = Arrays.stream(agents).anyMatch(agent -> sample.longestRun(agent, holdOut) > 1);
    double[] low =
        coordinates(
            parameter ->
                twice || !NEED_TWO_MOVES.contains(parameter) ? parameter.low : parameter.absent());
    double[] high =
        coordinates(
            parameter ->
                twice || !NEED_TWO_MOVES.contains(parameter) ? parameter.high : parameter.absent());
    int[] few =
        IntStream.range(0, agents.length / THINNING).map(i -> agents[i * THINNING]).toArray();
    point = started ? point : coordinates(parameter -> parameter.start);
    if (!started && few.length >= FEWEST_THINNED_AGENTS) {
      point = new BhhhSearch(at -> terms(frame, at, few), low, high, workers).maximise(point);
    }
    started = twice;
    BhhhSearch scoring = new BhhhSearch(at -> terms(frame, at, agents), low, high, workers);
    point = scoring.maximise(point);
    simplify(scoring);
    return refined(frame.with(population(point)), agents, twice);
  }

  /**
   * Drops the terms without which the sample is more likely. With almost no noise, tiny amounts of
   * them make up for each other along a ridge that is too narrow to follow to its end.
   */
  private void simplify(BhhhSearch scoring) {
    double best = scoring.value(point);
    for (Set<Parameter> dropped : SIMPLER) {
      double[] simpler = point.clone();
      dropped.forEach(
          parameter -> simpler[parameter.ordinal()] = parameter.absent() / parameter.unit);
      if (scoring.value(simpler) > best + 1) {
        point = scoring.maximise(simpler);
        return;
      }
    }
  }

  private int[] movers(HoldOut holdOut) {
    return IntStream.range(0, sample.said().agents())
        .filter(agent -> sample.longestRun(agent, holdOut) > 0)
        .toArray();
  }

  private double[] terms(SharedModel frame, double[] at, int[] agents) {
    Estimator estimator = new Estimator(frame.with(population(at)), sample);
    return Arrays.stream(agents).mapToDouble(estimator::logLikelihood).toArray();
  }

  /** Measures how much the agents' moves tell, and widens the population by the doubt about it. */
  private FittedPopulation refined(SharedModel model, int[] agents, boolean twice) {
    Estimator estimator = new Estimator(model, sample);
    List<Likelihood> likelihoods =
        Arrays.stream(agents).mapToObj(agent -> estimator.estimate(agent).likelihood()).toList();
    ResistanceSpread spread = ResistanceSpread.of(model.population().resistance(), likelihoods);
    double[] information =
        likelihoods.stream().mapToDouble(Likelihood::precision).sorted().toArray();
    return new FittedPopulation(
        model.with(model.population().with(spread.widened())),
        information[agents.length / 2],
        spread,
        twice);
  }

  private Population population(double[] at) {
    double size = Math.exp(Parameter.LOG_SIZE.of(at));
    double noise = size * (1 - Parameter.SHOCK_SHARE.of(at));
    double inertiaVariance = size * Math.expm1(Parameter.INERTIA_SPREAD.of(at));
    return new Population(
        ResistanceSpread.shape(Parameter.CENTRE.of(at), Parameter.LOG_WIDTH.of(at)),
        Parameter.INERTIA.of(at),
        inertiaVariance / (1 + inertiaVariance / (2 * UnitGaussian.UNIFORM_VARIANCE)),
        Parameter.LOYALTY.of(at),
        new Population.Variances(
            startVariance(noise),
            size * Math.expm1(Parameter.OFFSET.of(at)),
            noise,
            size - noise,
            size * Math.expm1(Parameter.GAP.of(at))),
        1 / Parameter.TAIL.of(at));
  }

  /** The variance of first opinions less the noise in them, bent smoothly to stay above zero. */
  private double startVariance(double noise) {
    double excess = openings.variance() - noise;
    return (excess + Math.hypot(excess, noise / 10)) / 2;
  }

  private static double[] coordinates(ToDoubleFunction<Parameter> value) {
    return Arrays.stream(Parameter.values())
        .mapToDouble(parameter -> value.applyAsDouble(parameter) / parameter.unit)
        .toArray();
  }
}
