package suasion.fit.estimate;

import java.io.Serializable;

/**
 * A prediction from opinions taken as they were said: {@code own} × the agent's last opinion +
 * {@code innate} × its innate opinion + the rest × what it heard.
 */
public record MoveCoefficients(double own, double innate) implements Serializable {
  public static final MoveCoefficients NOBODY_CHANGES = new MoveCoefficients(1, 0);

  public static MoveCoefficients of(double resistance, double inertia) {
    return new MoveCoefficients(inertia, (1 - inertia) * resistance);
  }

  public double resistance() {
    return own < 1 ? Math.min(1, innate / (1 - own)) : 1;
  }

  /** The given share of the way to the other coefficients. */
  public MoveCoefficients toward(MoveCoefficients other, double share) {
    return new MoveCoefficients(
        own + share * (other.own - own), innate + share * (other.innate - innate));
  }
}
