package suasion.fit.estimate;

import java.util.Comparator;
import java.util.EnumSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import suasion.model.ArrayOps;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import suasion.fit.history.FirstOpinions;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.statistics.BhhhSearch;
import suasion.model.Workers;

/**
 * Empirical Bayes: finds the population under which a sample of histories is most likely. Each fit
 * starts from the one before.
 *
 * <p>People who hardly move may be stubborn, or may have settled before they were first seen. These
 * are separate peaks of the likelihood, so there is a climb from a fresh start and one from a settled
 * start, for as long as neither is far behind.
 */
public final class PopulationSearch {
  /** The floor on the standard deviation of noise and shock together, for data without either. */
  public static final double LEAST_NOISE = 1e-5;

  /** The sample that the first, long climb takes is this many times smaller than the whole. */
  private static final int THINNING = 6;

  private static final int FEWEST_THINNED_AGENTS = 100;

  /** The gains in log likelihood at which climbs stop: on a part of the sample, and on all of it. */
  private static final double ROUGHLY = 2;

  private static final double CLOSELY = 0.5;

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

  /** The climbs of the last fit that are still in the running, the best first. */
  private List<Climb> climbs = List.of();

  /** A search under one of the two starts, and where it ended. */
  private record Climb(boolean settling, SampleLikelihood likelihood, BhhhSearch search, BhhhSearch.Peak peak) {}

  public PopulationSearch(Histories sample, FirstOpinions openings, Workers workers) {
    this.sample = sample;
    this.openings = openings;
    this.scale = RatingScale.of(sample.said().opinion());
    this.workers = workers;
  }

  public boolean hasMovesOutside(HoldOut holdOut) {
    return movers(holdOut).findAny().isPresent();
  }

  /** Some move of the sample must lie outside the held-out observations. */
  public FittedPopulation fit(HoldOut holdOut) {
    Reading reading = Reading.of(sample, openings, scale, holdOut);
    List<Course> courses = movers(holdOut).mapToObj(agent -> Course.toFit(sample, agent, reading)).toList();
    boolean twice = movers(holdOut).anyMatch(agent -> sample.longestRun(agent, holdOut) > 1);
    Set<Parameter> absent = EnumSet.noneOf(Parameter.class);
    absent.addAll(twice ? Set.of() : NEED_TWO_MOVES);
    absent.addAll(reading.hasGaps() ? Set.of() : NEED_GAPS);
    absent.addAll(reading.late().exists() ? Set.of() : Set.of(Parameter.SETTLED_IF_LATE));
    if (climbs.isEmpty()) {
      int stride = Math.max(1, Math.min(THINNING, courses.size() / FEWEST_THINNED_AGENTS));
      List<Course> few = IntStream.range(0, courses.size() / stride).mapToObj(i -> courses.get(i * stride)).toList();
      double[] start = Parameter.point(each -> each.start);
      climbs = leading((twice ? Stream.of(false, true) : Stream.of(false)).map(settling -> climb(few, reading, absent, settling, start, ROUGHLY)), true);
    }
    climbs = leading(climbs.stream().map(last -> climb(courses, reading, absent, last.settling(), last.peak().at(), holdOut.equals(HoldOut.NONE) ? CLOSELY : ROUGHLY)), false);
    Climb best = climbs.get(0);
    double[] point = best.peak().at();
    Population found = Parameter.population(point, reading);
    PopulationDoubt doubt = PopulationDoubt.of(best.likelihood(), best.search(), best.peak(), rivalry());
    climbs = twice ? climbs : List.of();
    if (System.getenv("DBG") != null) { StringBuilder b=new StringBuilder("    "); for (Parameter p: Parameter.values()) if(Math.abs(p.of(point)-p.absent())>.005)b.append(String.format("%s %.2f ",p.name().toLowerCase(),p.of(point))); if(holdOut==HoldOut.NONE)System.out.printf("%s ll %.1f n %d lev %.4f str %.4f%n",b,best.peak().value(),climbs.size(),doubt.level(),doubt.stretch()); } //DBG
    return new FittedPopulation(
        new SharedModel(found.with(doubt.widened()), reading),
        Math.sqrt(found.resistance().moments().variance()),
        doubt,
        twice);
  }

  /** That of the innate opinions on a topic. */
  public OpinionShape shape(SharedModel model, int topic) {
    Estimator estimator = Estimator.forMeans(model);
    return OpinionShape.of(movers(HoldOut.NONE).mapToObj(agent -> estimator.estimate(sample, agent, topic)).toList(), model, workers);
  }

  private Climb climb(List<Course> courses, Reading reading, Set<Parameter> absent, boolean settling, double[] from, double negligible) {
    Predicate<Parameter> fixed = each -> absent.contains(each) || (!settling && SETTLING.contains(each));
    double[] low = Parameter.point(each -> fixed.test(each) ? each.absent() : least(each));
    double[] high = Parameter.point(each -> fixed.test(each) ? each.absent() : each.high);
    SampleLikelihood likelihood = new SampleLikelihood(courses, reading);
    BhhhSearch search = new BhhhSearch(likelihood, low, high, workers);
    return new Climb(settling, likelihood, search, search.maximise(ArrayOps.doubles(from.length, k -> Math.max(low[k], Math.min(high[k], from[k]))), negligible));
  }

  /** A thinned sample is not enough to prefer a start halfway to a fresh one. */
  private static List<Climb> leading(Stream<Climb> all, boolean thinned) {
    List<Climb> sorted = all.sorted(Comparator.comparingDouble(climb -> -score(climb))).toList();
    Climb best = sorted.get(0);
    if (System.getenv("DBG2") != null) for (Climb c: sorted) { StringBuilder b=new StringBuilder("      "+thinned+" "); for (Parameter p: Parameter.values()) if(Math.abs(p.of(c.peak().at())-p.absent())>.005)b.append(String.format("%s %.2f ",p.name().toLowerCase(),p.of(c.peak().at()))); System.out.printf("%s ll %.1f evals %d%n",b,c.peak().value(),c.likelihood().evals.get()); } //DBG
    boolean halfway = thinned && best.settling() && Parameter.SETTLED.of(best.peak().at()) < 0.75;
    return sorted.stream().filter(climb -> halfway || !(score(climb) < score(best) - BEHIND)).toList();
  }

  /** The log likelihood, less a handicap for a start between fresh and settled. */
  private static double score(Climb climb) {
    double unsettled = 1 - Parameter.SETTLED.of(climb.peak().at());
    return climb.peak().value() - (climb.settling() ? HALFWAY_HANDICAP * unsettled : 0);
  }

  /** The mean square error in the mean resistance that comes of the chance that the other start is the right one. */
  private double rivalry() {
    Climb best = climbs.get(0);
    Climb other = climbs.get(climbs.size() - 1);
    double apart = Parameter.MEAN.of(best.peak().at()) - Parameter.MEAN.of(other.peak().at());
    return apart * apart / (1 + Math.exp((score(best) - score(other)) / 2));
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
