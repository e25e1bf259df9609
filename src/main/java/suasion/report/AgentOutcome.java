package suasion.report;

import java.io.Serializable;

/**
 * One agent before and after the plan. Opinions are on the user's scale.
 *
 * @param opinion the innate opinion as it was given
 * @param opinionAfter the innate opinion under the plan
 */
public record AgentOutcome(
    String id,
    int degree,
    double opinion,
    double resistanceBefore,
    double resistanceAfter,
    double equilibriumBefore,
    double equilibriumAfter,
    double influence,
    double sensitivity,
    double opinionAfter)
    implements Serializable {

  /** An agent whose innate opinion stays as it is. */
  public AgentOutcome(
      String id,
      int degree,
      double opinion,
      double resistanceBefore,
      double resistanceAfter,
      double equilibriumBefore,
      double equilibriumAfter,
      double influence,
      double sensitivity) {
    this(
        id,
        degree,
        opinion,
        resistanceBefore,
        resistanceAfter,
        equilibriumBefore,
        equilibriumAfter,
        influence,
        sensitivity,
        opinion);
  }
}
