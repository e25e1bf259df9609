package suasion.fit.estimate;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import suasion.fit.statistics.NormalTable;

/**
 * The evenly spaced answers to which opinions were rounded, such as those of a five-point scale or
 * yes and no.
 *
 * @param step between neighbouring answers, as a share of the range; 0 if there is no scale
 * @param origin the least answer that the range has room for
 */
public record RatingScale(double step, double origin) implements Serializable {
  private static final RatingScale NONE = new RatingScale(0, 0);

  /** The other answers may lie off the scale, as the mean of two answers does. */
  private static final double SHARE_ON_SCALE = 0.9;

  /** In steps. Sixths that were written with two decimals still count. */
  private static final double TOLERANCE = 0.06;

  /** With fewer answers for each point, even spacing may be chance. */
  private static final int ANSWERS_PER_POINT = 5;

  /** On a scale of more points, rounding is like any other noise. */
  private static final int MOST_COARSE_POINTS = 21;

  /** Finer steps are the digits with which numbers were written. */
  private static final double LEAST_STEP = 5e-4;

  /** Takes the step from the commonest answers, and tests it on all. */
  public static RatingScale of(double[] answers) {
    List<Map.Entry<Double, Long>> byCount =
        Arrays.stream(answers)
            .boxed()
            .collect(Collectors.groupingBy(answer -> answer, Collectors.counting()))
            .entrySet()
            .stream()
            .sorted(
                Map.Entry.<Double, Long>comparingByValue(Comparator.reverseOrder())
                    .thenComparing(Map.Entry.comparingByKey()))
            .toList();
    if (byCount.size() < 2 || ANSWERS_PER_POINT * byCount.size() > answers.length) {
      return NONE;
    }
    int count = 0;
    for (long held = 0; count < 2 || held < SHARE_ON_SCALE * answers.length; count++) {
      held += byCount.get(count).getValue();
    }
    double[] points =
        byCount.stream().limit(count).mapToDouble(Map.Entry::getKey).sorted().toArray();
    double span = points[count - 1] - points[0];
    double gap = span;
    for (int i = 1; i < count; i++) {
      gap = Math.min(gap, points[i] - points[i - 1]);
    }
    double step = span / Math.rint(span / gap);
    boolean even =
        Arrays.stream(points)
            .allMatch(
                point -> Math.abs(Math.IEEEremainder(point - points[0], step)) < TOLERANCE * step);
    return even && step > LEAST_STEP
        ? new RatingScale(step, points[0] - step * Math.floor(points[0] / step + TOLERANCE))
        : NONE;
  }

  /** Such an answer stands for any beyond it too. */
  static boolean isAtAnEnd(double answer) {
    return answer == 0 || answer == 1;
  }

  /** How many answers the range has room for; 0 if there is no scale. */
  public int points() {
    return step > 0 ? (int) ((1 - origin) / step + 1 + TOLERANCE) : 0;
  }

  /** Whether an answer is read as the stretch of opinions that round to it. */
  public boolean isCoarse() {
    return step > 0 && points() <= MOST_COARSE_POINTS;
  }

  /** That of the error which rounding makes. */
  double variance() {
    return step * step / 12;
  }

  /** The mean answer to a normal opinion, given the inverse of its variance. */
  double expectedAnswer(double mean, double precision) {
    double root = Math.sqrt(precision);
    double answer = origin;
    for (int point = points() - 1; point > 0; point--) {
      answer +=
          step
              * NormalTable.below(NormalTable.clamp((mean - origin - step * (point - 0.5)) * root));
    }
    return answer;
  }

  /** The least opinion that rounds to an answer. The end of the scale takes all beyond it. */
  double from(double answer) {
    return answer <= (1 - TOLERANCE) * step ? Double.NEGATIVE_INFINITY : answer - step / 2;
  }

  double to(double answer) {
    return 1 - answer <= (1 - TOLERANCE) * step ? Double.POSITIVE_INFINITY : answer + step / 2;
  }
}
