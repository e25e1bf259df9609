package suasion.summary;

import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.problem.Measurement;

/**
 * One measure of the settled opinions, without the plan and with it.
 *
 * @param errorBound neither value is further than this from the true one
 */
public record MeasureChange(double before, double after, double errorBound) {
  /** Every measure, in the order of {@link ObjectiveKind}. */
  public static Map<ObjectiveKind, MeasureChange> of(
      Map<ObjectiveKind, Measurement> before, Map<ObjectiveKind, Measurement> after) {
    Map<ObjectiveKind, MeasureChange> changes = new TreeMap<>();
    before.forEach(
        (kind, first) -> {
          Measurement last = Objects.requireNonNull(after.get(kind));
          changes.put(
              kind,
              new MeasureChange(
                  first.value(), last.value(), Math.max(first.error(), last.error())));
        });
    return changes;
  }
}
