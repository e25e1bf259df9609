package suasion.report;

import java.io.Serializable;
import java.util.List;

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

  private static final int LONGEST_ID = 60;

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

  /** The agents with ids that are short enough for the page. */
  static List<AgentOutcome> clipped(List<AgentOutcome> agents) {
    return agents.stream().map(agent -> agent.named(Wording.clip(agent.id, LONGEST_ID))).toList();
  }

  private AgentOutcome named(String name) {
    return new AgentOutcome(
        name,
        degree,
        opinion,
        resistanceBefore,
        resistanceAfter,
        equilibriumBefore,
        equilibriumAfter,
        influence,
        sensitivity,
        opinionAfter);
  }
}
