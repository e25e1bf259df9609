package suasion.fit.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import suasion.fit.history.FirstOpinions;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.statistics.BhhhSearch;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * Empirical Bayes: finds the population under which a sample of histories is most likely. Each fit
 * starts from the one before.
 *
 * <p>People who hardly move may be stubborn, or may have settled before they were first seen. These
 * are separate peaks of the likelihood, so there is a climb from a fresh start and one from a
 * settled start, for as long as neither is far behind.
 */
public final class PopulationSearch {
  /** The floor on the standard deviation of noise and shock together, for data without either. */
  public static final double LEAST_NOISE = 1e-5;

  /**
   * The sample that the first, long climb takes is up to this many times smaller than the whole.
   */
  private static final int THINNING = 12;

  private static final int FEWEST_THINNED_AGENTS = 150;

  /**
   * The gains in log likelihood at which climbs stop: on a part of the sample, and on all of it.
   */
  private static final double ROUGHLY = 2;

  private static final double CLOSELY = 0.5;

  /** A handful of agents, whose every gain is small, must gain less than this each. */
  private static final double NEGLIGIBLE_EACH = 0.02;

  /** The start that is this far behind in log likelihood is given up. */
  private static final double BEHIND = 12;

  /** A start halfway can imitate a fresh one, and has four more parameters to fit chance with. */
  private static final double HALFWAY_HANDICAP = 16;

  /** What describes a start that is not fresh. */
  private static final Set<Parameter> SETTLING =
      EnumSet.of(Parameter.SETTLED, Parameter.LEAN, Parameter.ECHO, Parameter.LAG);

  /** What it takes two moves on one topic to tell from the resistance, beside the settling. */
  private static final Set<Parameter> NEED_TWO_MOVES =
      EnumSet.of(Parameter.INERTIA, Parameter.INERTIA_SPREAD, Parameter.OFFSET, Parameter.HIDDEN);

  private static final Set<Parameter> NEED_GAPS =
      EnumSet.of(Parameter.SILENCE_HEARD, Parameter.FADING, Parameter.FILLING);

  /**
   * A fitted model, and what the sample showed on the way.
   *
   * @param spread the standard deviation of the resistances
   * @param separatesInertia whether anyone moved twice on a topic
   */
  public record FittedPopulation(
      SharedModel model, double spread, PopulationDoubt doubt, boolean separatesInertia) {}

  private final Histories sample;
  private final FirstOpinions openings;
  private final RatingScale scale;
  private final Workers workers;

  /** Where the next climbs begin, by whether they are settling. Empty before the first fit. */
  private Map<Boolean, double[]> starts = Map.of();

  /** A search under one of the two starts, and where it ended. */
  private record Climb(
      boolean settling, SampleLikelihood likelihood, BhhhSearch search, BhhhSearch.Peak peak) {
    /** The log likelihood, less a handicap for a start between fresh and settled. */
    double score() {
      return peak.value()
          - (settling ? HALFWAY_HANDICAP * (1 - Parameter.SETTLED.of(peak.at())) : 0);
    }

    boolean isHalfway() {
      return settling && Parameter.SETTLED.of(peak.at()) < 0.75;
    }
  }

  public PopulationSearch(Histories sample, FirstOpinions openings, Workers workers) {
    this.sample = sample;
    this.openings = openings;
    this.scale = RatingScale.of(sample.said().opinion());
    this.workers = workers;
  }

  public boolean hasMovesOutside(HoldOut holdOut) {
    return movers(holdOut).findAny().isPresent();
  }

  /** A rough fit to test on what is held out. Some move of the sample must lie outside that. */
  public SharedModel train(HoldOut holdOut) {
    HistoryReading reading = HistoryReading.of(sample, openings, scale, holdOut);
    return new SharedModel(
        Parameter.population(climb(reading, ROUGHLY).get(0).peak().at(), reading), reading);
  }

  /** The fit to everything. */
  public FittedPopulation fit() {
    HistoryReading reading = HistoryReading.of(sample, openings, scale, HoldOut.NONE);
    List<Climb> climbs = climb(reading, CLOSELY);
    Climb best = climbs.get(0);
    Population found = Parameter.population(best.peak().at(), reading);
    PopulationDoubt doubt =
        PopulationDoubt.of(best.likelihood(), best.search(), best.peak(), rivalry(climbs));
    return new FittedPopulation(
        new SharedModel(found.with(doubt.widened()), reading),
        Math.sqrt(found.resistance().moments().variance()),
        doubt,
        movesTwice(HoldOut.NONE));
  }

  private List<Climb> climb(HistoryReading reading, double negligible) {
    List<Course.Row[]> courses =
        movers(reading.holdOut()).mapToObj(agent -> Course.toFit(sample, agent, reading)).toList();
    boolean twice = movesTwice(reading.holdOut());
    Set<Parameter> absent = EnumSet.noneOf(Parameter.class);
    absent.addAll(twice ? Set.of() : NEED_TWO_MOVES);
    absent.addAll(reading.hasGaps() ? Set.of() : NEED_GAPS);
    absent.addAll(reading.late().exists() ? Set.of() : Set.of(Parameter.SETTLED_IF_LATE));
    if (starts.isEmpty()) {
      int stride = Math.max(1, Math.min(THINNING, courses.size() / FEWEST_THINNED_AGENTS));
      List<Course.Row[]> few =
          IntStream.range(0, courses.size() / stride)
              .mapToObj(i -> courses.get(i * stride))
              .toList();
      double[] start = Parameter.point(each -> each.start);
      starts = twice ? Map.of(false, start, true, start) : Map.of(false, start);
      race(few, reading, absent, ROUGHLY, true);
    }
    List<Climb> climbs = race(courses, reading, absent, negligible, false);
    starts = twice ? starts : Map.of();
    return climbs;
  }

  private boolean movesTwice(HoldOut holdOut) {
    return movers(holdOut).anyMatch(agent -> sample.longestRun(agent, holdOut) > 1);
  }

  /** That of the innate opinions on a topic. */
  public OpinionShape shape(SharedModel model, int topic) {
    Estimator estimator = Estimator.forMeans(model);
    return OpinionShape.of(
        movers(HoldOut.NONE).mapToObj(agent -> estimator.estimate(sample, agent, topic)).toList(),
        model,
        workers);
  }

  /** Climbs from each start, and keeps those that are still in the running, the best first. */
  private List<Climb> race(
      List<Course.Row[]> courses,
      HistoryReading reading,
      Set<Parameter> absent,
      double negligible,
      boolean thinned) {
    List<Climb> climbs = new ArrayList<>();
    for (boolean settling : starts.keySet().stream().sorted().toList()) {
      Predicate<Parameter> fixed =
          each -> absent.contains(each) || (!settling && SETTLING.contains(each));
      double[] low = Parameter.point(each -> fixed.test(each) ? each.absent() : least(each));
      double[] high = Parameter.point(each -> fixed.test(each) ? each.absent() : each.high);
      double[] from = Objects.requireNonNull(starts.get(settling));
      SampleLikelihood likelihood = new SampleLikelihood(courses, reading);
      BhhhSearch search = new BhhhSearch(likelihood, low, high, workers);
      // A settling that has run down to its bound can only imitate the fresh start.
      double fresh = climbs.isEmpty() ? Double.NEGATIVE_INFINITY : climbs.get(0).score();
      BhhhSearch.Peak peak =
          search.maximise(
              ArrayOps.doubles(from.length, k -> Math.max(low[k], Math.min(high[k], from[k]))),
              Math.min(negligible, NEGLIGIBLE_EACH * courses.size()),
              step ->
                  Parameter.SETTLED.of(step.at()) <= Parameter.SETTLED.low + 1e-9
                      && step.value() < fresh);
      climbs.add(new Climb(settling, likelihood, search, peak));
    }
    climbs.sort(Comparator.comparingDouble(climb -> -climb.score()));
    Climb best = climbs.get(0);
    // A thinned sample is not enough to prefer a start halfway to a fresh one.
    if (!(thinned && best.isHalfway())) {
      climbs
          .subList(1, climbs.size())
          .removeIf(climb -> climb.isHalfway() || climb.score() < best.score() - BEHIND);
    }
    starts = climbs.stream().collect(Collectors.toMap(Climb::settling, climb -> climb.peak().at()));
    return climbs;
  }

  /**
   * The mean square error in the mean resistance that comes of the chance that the other start is
   * the right one.
   */
  private static double rivalry(List<Climb> climbs) {
    Climb best = climbs.get(0);
    Climb other = climbs.get(climbs.size() - 1);
    double apart = Parameter.MEAN.of(best.peak().at()) - Parameter.MEAN.of(other.peak().at());
    return apart * apart / (1 + Math.exp((best.score() - other.score()) / 2));
  }

  /** Noise far below that of rounding cannot be seen, so the search need not follow it down. */
  private double least(Parameter parameter) {
    return parameter == Parameter.LOG_SIZE
        ? Math.max(parameter.low, Math.log(scale.variance() / 100))
        : parameter.low;
  }

  private IntStream movers(HoldOut holdOut) {
    return IntStream.range(0, sample.said().agents())
        .filter(agent -> sample.longestRun(agent, holdOut) > 0);
  }
}
