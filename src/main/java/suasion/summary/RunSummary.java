package suasion.summary;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The content of summary.json.
 *
 * @param version the release that wrote it
 * @param figures what the command found
 * @param graph absent if the command loaded none
 * @param recoveries how often state that was lost with an executor was rebuilt
 * @param options those in force, by their keys
 */
public record RunSummary(
    int formatVersion,
    String version,
    String command,
    long agents,
    long edges,
    Figures figures,
    Optional<GraphSummary> graph,
    int recoveries,
    Map<Stage, Double> seconds,
    Map<String, Object> options) {

  public static final int FORMAT_VERSION = 1;

  /** The stages of a run that are timed. */
  public enum Stage {
    LOAD,
    SOLVE,
    WRITE
  }

  /** The version of the jar, which a build's loose classes do not have. */
  public static String release() {
    return Objects.requireNonNullElse(
        RunSummary.class.getPackage().getImplementationVersion(), "development");
  }

  public List<String> warnings() {
    return graph.map(GraphSummary::warnings).orElse(List.of());
  }
}
