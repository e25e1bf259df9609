package suasion.fit.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.fit.statistics.BhhhSearch;

/** The log likelihood of each of some agents, as a function of the {@link Parameter}s. */
final class SampleLikelihood implements BhhhSearch.Terms {
  private final List<Course.Row[]> courses;
  private final HistoryReading reading;
  private final Estimator.Anchor[] anchors;

  SampleLikelihood(List<Course.Row[]> courses, HistoryReading reading) {
    this.courses = courses;
    this.reading = reading;
    this.anchors = new Estimator.Anchor[courses.size()];
  }

  int agents() {
    return anchors.length;
  }

  /** The anchors stay until the next call, which keeps the likelihood smooth in between. */
  @Override
  public void moveTo(double[] point) {
    Estimator estimator = estimator(point);
    Arrays.setAll(
        anchors,
        i ->
            estimator.locate(
                courses.get(i), anchors[i] == null ? estimator.typical() : anchors[i]));
  }

  /** The last term is a weak belief in flat resistances around 0.5, for data that say nothing. */
  @Override
  public double[] at(double[] point) {
    Estimator estimator = estimator(point);
    double[] terms = new double[anchors.length + 1];
    for (int i = 0; i < anchors.length; i++) {
      terms[i] = estimator.logLikelihood(courses.get(i), anchors[i]);
    }
    for (Parameter each :
        List.of(Parameter.MEAN, Parameter.SHAPE, Parameter.LEAN, Parameter.ECHO)) {
      terms[anchors.length] -= Math.pow((each.of(point) - each.start) / each.unit, 2) / 2;
    }
    return terms;
  }

  /** Of agents who are evenly spaced, and at most so many. */
  Posterior[] posteriors(double[] point, int most) {
    Estimator estimator = estimator(point);
    return IntStream.iterate(0, i -> i < anchors.length, i -> i + 1 + (anchors.length - 1) / most)
        .mapToObj(i -> estimator.posterior(courses.get(i), anchors[i]))
        .toArray(Posterior[]::new);
  }

  /**
   * The share of a first move's variance that is due to a settling which began unseen. Rounding
   * hides the small moves of settled opinions, so an eighth of its variance counts too.
   */
  double converging(double[] point) {
    Population population = Parameter.population(point, reading);
    Population.Beginning start = population.start();
    OpeningMoments first = reading.onTime();
    double gaps = first.said() - 2 * first.product() + first.heard();
    double pending =
        start.settled() == 0
            ? 0
            : Math.pow(1 - start.settled(), 2) * gaps
                + Math.pow(start.settled(), 2) * start.lag() * first.concentration()
                + reading.scale().variance() / 8;
    return pending
        / (pending
            + population.variances().noise()
            + population.variances().shock()
            + reading.scale().variance());
  }

  private Estimator estimator(double[] point) {
    return Estimator.forMeans(new SharedModel(Parameter.population(point, reading), reading));
  }
}
