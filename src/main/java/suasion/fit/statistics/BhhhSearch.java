package suasion.fit.statistics;

import java.util.Arrays;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import suasion.model.ArrayOps;
import suasion.model.Workers;

/**
 * Maximises a sum of independent log likelihoods within bounds, by the method of Berndt, Hall, Hall
 * and Hausman: the covariance of the terms' gradients stands in for the Hessian. So a Newton step
 * costs no more than a gradient, and the search takes a fraction of the evaluations of a general
 * optimiser. Coordinates should be scaled so that 1 is a long step.
 *
 * @param low equal to {@code high} for a coordinate that is fixed
 */
public record BhhhSearch(Terms terms, double[] low, double[] high, Workers workers) {
  /** The log likelihoods. */
  public interface Terms {
    /** Called from several threads. */
    double[] at(double[] point);

    /** Hears of each point that the search reaches, to prepare for evaluations near it. */
    default void moveTo(double[] point) {}
  }

  private static final int MOST_STEPS = 30;
  private static final double NUDGE = 1e-6;

  /** A gain in log likelihood that no test could detect. */
  private static final double NEGLIGIBLE = 0.1;

  /** A gain below which a step may be stuck, and not near the top. */
  private static final double SLOW = 5;

  /** Every so many steps, all derivatives are taken anew. */
  private static final int RECHECK = 4;

  private static final int MOST_RETRIES = 5;

  private record Evaluation(double[] at, double[] terms, double value) {}

  /**
   * Where a search ended.
   *
   * @param curvature an estimate of minus the Hessian near there
   */
  public record Peak(double[] at, double value, double[] gradient, RealMatrix curvature) {}

  public Peak maximise(double[] start) {
    return maximise(start, NEGLIGIBLE, peak -> false);
  }

  /**
   * Stops after a step that gains no more than the given amount, or that ends where it is hopeless.
   */
  public Peak maximise(double[] start, double negligible, Predicate<Peak> hopeless) {
    double[] at = start;
    double damping = 1;
    double[][] scores = new double[start.length][];
    for (int step = 1; ; step++) {
      terms.moveTo(at);
      Evaluation here = evaluate(at, new double[at.length], 0);
      // A coordinate that was pressed against a bound mostly still is, so its derivative is kept.
      scores = scores(here, scores, step % RECHECK != 1);
      double[] gradient = Arrays.stream(scores).mapToDouble(BhhhSearch::sum).toArray();
      RealMatrix curvature = curvature(scores, gradient);
      Evaluation next = here;
      for (int retry = 0; retry < MOST_RETRIES && !(next.value() > here.value()); retry++) {
        damping = retry == 0 ? Math.max(0.1, damping / 10) : damping * 10;
        next = along(here, direction(here.at(), gradient, curvature, damping));
      }
      if (!(next.value() > here.value() + SLOW)) {
        next = oneByOne(next.value() > here.value() ? next : here, gradient, curvature);
      }
      at = next.at();
      Peak peak = new Peak(at, next.value(), gradient, curvature);
      if (step == MOST_STEPS
          || !(next.value() - here.value() > negligible)
          || hopeless.test(peak)) {
        return peak;
      }
    }
  }

  /** That of the coordinates at a peak, for a belief beforehand that each has the variance 1. */
  public RealMatrix covariance(Peak peak) {
    RealMatrix precision = peak.curvature().copy();
    for (int k = 0; k < low.length; k++) {
      // Pressed against a bound, a coordinate is exponential, with the mean square 2 / gradient².
      boolean bound = peak.at()[k] == low[k] || peak.at()[k] == high[k];
      precision.addToEntry(k, k, 1 + (bound ? Math.pow(peak.gradient()[k], 2) / 2 : 0));
    }
    return new LUDecomposition(precision, 0).getSolver().getInverse();
  }

  /**
   * Steps along each coordinate whose slope predicts a gain by itself. With very little noise one
   * coordinate can be so stiff that it spoils every joint step, and would hold up the others.
   */
  private Evaluation oneByOne(Evaluation from, double[] gradient, RealMatrix curvature) {
    Evaluation best = from;
    for (int k = 0; k < gradient.length; k++) {
      double[] direction = new double[gradient.length];
      direction[k] = limited(from.at(), k, gradient[k] / (curvature.getEntry(k, k) + 1));
      if (gradient[k] * direction[k] > SLOW) {
        Evaluation other = along(best, direction);
        best = other.value() > best.value() ? other : best;
      }
    }
    return best;
  }

  /** As much of a step as stays within the bounds, and within 1. */
  private double limited(double[] at, int k, double step) {
    return Math.max(Math.max(-1, low[k] - at[k]), Math.min(Math.min(1, high[k] - at[k]), step));
  }

  /** The best of a few lengths of the step: it doubles, or else halves, while that gains. */
  private Evaluation along(Evaluation from, double[] direction) {
    Evaluation best = evaluate(from.at(), direction, 1);
    double factor = best.value() > from.value() ? 2 : 0.5;
    double length = 1;
    for (int trial = 0; trial < 3; trial++) {
      length *= factor;
      Evaluation other = evaluate(from.at(), direction, length);
      if (!(other.value() > best.value())) {
        break;
      }
      best = other;
    }
    return best;
  }

  private Evaluation evaluate(double[] from, double[] direction, double length) {
    double[] at =
        ArrayOps.doubles(
            from.length, k -> Math.max(low[k], Math.min(high[k], from[k] + length * direction[k])));
    double[] values = terms.at(at);
    return new Evaluation(at, values, sum(values));
  }

  /** Each term's derivative along each coordinate. */
  private double[][] scores(Evaluation point, double[][] last, boolean reuse) {
    double[][] scores = new double[low.length][point.terms().length];
    workers.run(
        low.length,
        k -> {
          if (reuse && point.at()[k] == (sum(last[k]) < 0 ? low[k] : high[k])) {
            scores[k] = last[k];
          } else if (low[k] < high[k]) {
            double nudge = point.at()[k] + NUDGE > high[k] ? -NUDGE : NUDGE;
            double[] at = point.at().clone();
            at[k] += nudge;
            double[] nudged = terms.at(at);
            Arrays.setAll(scores[k], i -> (nudged[i] - point.terms()[i]) / nudge);
          }
        });
    return scores;
  }

  private static RealMatrix curvature(double[][] scores, double[] sums) {
    RealMatrix matrix = new Array2DRowRealMatrix(sums.length, sums.length);
    for (int j = 0; j < sums.length; j++) {
      for (int k = 0; k <= j; k++) {
        double product = -sums[j] * sums[k] / (scores[j].length + 1);
        for (int i = 0; i < scores[j].length; i++) {
          product += scores[j][i] * scores[k][i];
        }
        matrix.setEntry(j, k, product);
        matrix.setEntry(k, j, product);
      }
    }
    return matrix;
  }

  /**
   * The damped Newton step. A coordinate that it would carry past a bound, or further than 1, is
   * held there, and the others are solved for again.
   */
  private double[] direction(double[] at, double[] gradient, RealMatrix curvature, double damping) {
    double[] step = new double[at.length];
    int[] free =
        IntStream.range(0, at.length)
            .filter(k -> gradient[k] > 0 ? at[k] < high[k] : gradient[k] < 0 && at[k] > low[k])
            .toArray();
    while (free.length > 0) {
      RealMatrix matrix = curvature.getSubMatrix(free, free);
      double[] explained = curvature.operate(step);
      double[] right = Arrays.stream(free).mapToDouble(k -> gradient[k] - explained[k]).toArray();
      for (int i = 0; i < free.length; i++) {
        matrix.setEntry(i, i, matrix.getEntry(i, i) * (1 + 1e-4 * damping) + damping);
      }
      double[] solved =
          new LUDecomposition(matrix, 0).getSolver().solve(new ArrayRealVector(right)).toArray();
      int worst = -1;
      double shortest = 1;
      for (int i = 0; i < free.length; i++) {
        double room = Math.abs(limited(at, free[i], solved[i]));
        if (room < shortest * Math.abs(solved[i])) {
          shortest = room / Math.abs(solved[i]);
          worst = i;
        }
      }
      if (worst < 0) {
        for (int i = 0; i < free.length; i++) {
          step[free[i]] = solved[i];
        }
        break;
      }
      int held = free[worst];
      step[held] = shortest * solved[worst];
      free = Arrays.stream(free).filter(k -> k != held).toArray();
    }
    return step;
  }

  private static double sum(double[] values) {
    return Arrays.stream(values).sum();
  }
}
