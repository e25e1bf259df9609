package suasion.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What a reader must know before trusting the answer: unfinished work first, then the input. */
final class Warnings {
  private static final int MOST = 20;
  private static final int LONGEST = 500;

  private Warnings() {}

  static List<String> of(Run run) {
    List<String> all = new ArrayList<>();
    if (!run.summary().path("converged").asBoolean(true)) {
      all.add(
          "The run stopped before it converged (%s). %s"
              .formatted(
                  run.summary().path("stop_reason").asText("").replace('_', ' '),
                  run.command().equals("evaluate")
                      ? "The opinions are less exact than was asked."
                      : "The plan keeps to its budget, but a longer run may find a better one."));
    }
    long stopped =
        run.table("curve").stream()
            .filter(row -> Run.text(row, "stop_reason").endsWith("_limit"))
            .count();
    if (stopped > 0) {
      all.add(
          "For %s the search stopped at a limit, so the curve may understate the improvement."
              .formatted(Text.count(stopped, "budget")));
    }
    int leftOut = Comparison.of(run).leftOut();
    if (leftOut > 0) {
      all.add(
          "The charts leave out %s where a repeat ran out of time or was skipped."
              .formatted(Text.count(leftOut, "point")));
    }
    run.summary().path("warnings").forEach(warning -> all.add(warning.asText()));

    Stream<String> rest =
        all.size() > MOST
            ? Stream.of("summary.json has " + Text.count(all.size() - MOST, "more warning") + ".")
            : Stream.of();
    return Stream.concat(all.stream().limit(MOST).map(text -> Text.clip(text, LONGEST)), rest)
        .toList();
  }
}
