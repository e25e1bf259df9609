package suasion.fit.estimate;

import java.util.EnumSet;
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
 */
public final class PopulationSearch {
  /** The floor on the standard deviation of noise and shock together, for data without either. */
  public static final double LEAST_NOISE = 1e-5;

  /** The sample that the first, long climb takes is this many times smaller than the whole. */
  private static final int THINNING = 6;

  private static final int FEWEST_THINNED_AGENTS = 100;

  /** What it takes two moves on one topic to tell from the resistance. */
  private static final Set<Parameter> NEED_TWO_MOVES =
      EnumSet.of(
          Parameter.INERTIA,
          Parameter.INERTIA_SPREAD,
          Parameter.OFFSET,
          Parameter.HIDDEN, Parameter.LAG, Parameter.LEAN, Parameter.ECHO,
          Parameter.SETTLED);

  private static final Set<Parameter> NEED_GAPS =
      EnumSet.of(
          Parameter.SETTLED_IF_LATE, Parameter.SILENCE_HEARD, Parameter.FADING, Parameter.FILLING);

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
  private double[] point = Parameter.point(parameter -> parameter.start);

  /** Whether the point comes from a fit in which every coordinate was free. */
  private boolean started;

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
    double[] low = Parameter.point(each -> absent.contains(each) ? each.absent() : least(each));
    double[] high = Parameter.point(each -> absent.contains(each) ? each.absent() : each.high);
    List<Course> few =
        IntStream.range(0, courses.size() / THINNING).mapToObj(i -> courses.get(i * THINNING)).toList();
    if (!started) {
      point = Parameter.point(each -> absent.contains(each) ? each.absent() : each.start);
    }
    if (!started && few.size() >= FEWEST_THINNED_AGENTS) {
      point = new BhhhSearch(new SampleLikelihood(few, reading), low, high, workers).maximise(point).at();
    }
    started = twice;
    SampleLikelihood likelihood = new SampleLikelihood(courses, reading);
    BhhhSearch search = new BhhhSearch(likelihood, low, high, workers);
    BhhhSearch.Peak peak = search.maximise(point);
    point = peak.at();
    if (System.getenv("PROF")!=null && holdOut==HoldOut.NONE) for (double mm: new double[]{.3,.4,.5,.6,.7}) { double[] l=low.clone(),h=high.clone(),s=Parameter.point(e->absent.contains(e)?e.absent():e.start); int k=Parameter.MEAN.ordinal(); l[k]=h[k]=s[k]=mm/Parameter.MEAN.unit; s[Parameter.SETTLED.ordinal()]=2; var pk=new BhhhSearch(new SampleLikelihood(courses,reading),l,h,workers).maximise(s); StringBuilder b=new StringBuilder("  P "); for (Parameter p: Parameter.values()) if(Math.abs(p.of(pk.at())-p.absent())>.005) b.append(String.format("%s %.2f ",p.name().toLowerCase(),p.of(pk.at()))); System.out.printf("%s %.1f%n",b,pk.value());} //DBG
    Population found = Parameter.population(point, reading);
    PopulationDoubt doubt = PopulationDoubt.of(likelihood, search, peak);
    if (System.getenv("DBG") != null) { StringBuilder b=new StringBuilder("    "); for (Parameter p: Parameter.values()) if(Math.abs(p.of(point)-p.absent())>.005)b.append(String.format("%s %.2f ",p.name().toLowerCase(),p.of(point))); if(holdOut==HoldOut.NONE)System.out.printf("%s ll %.1f lev %.4f str %.4f%n",b,peak.value(),doubt.level(),doubt.stretch()); } //DBG
    return new FittedPopulation(
        new SharedModel(found.with(doubt.widened()), reading),
        Math.sqrt(found.resistance().moments().variance()),
        doubt,
        twice);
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
