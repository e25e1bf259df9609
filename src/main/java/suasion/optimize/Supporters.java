package suasion.optimize;

import java.io.Serializable;

/**
 * Says who counts as support: an agent whose settled opinion is above the threshold by more than
 * the error of its solve.
 */
public record Supporters(double threshold, double errorBefore, double errorAfter)
    implements Serializable {
  /** 1 if an agent with this opinion counted before the plan, and otherwise 0. */
  public double before(double opinion) {
    return opinion - threshold > errorBefore ? 1 : 0;
  }

  /** The same under the plan. */
  public double after(double opinion) {
    return opinion - threshold > errorAfter ? 1 : 0;
  }

  /** The change of the count over that of the opinion; 0 where the errors could explain it all. */
  double secant(double from, double to) {
    return Math.abs(to - from) > errorBefore + errorAfter
        ? (after(to) - before(from)) / (to - from)
        : 0;
  }
}
