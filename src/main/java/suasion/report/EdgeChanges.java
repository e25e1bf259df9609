package suasion.report;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import suasion.model.Ids;

/**
 * What the report needs to know of a plan's changed edges. Each block makes its own, and they merge
 * to the same for any blocking.
 *
 * @param largest up to ten, the largest change of weight first
 */
public record EdgeChanges(long count, List<EdgeChange> largest) implements Serializable {
  private static final int SHOWN = 10;
  private static final Comparator<EdgeChange> LARGEST_FIRST =
      Comparator.comparingDouble((EdgeChange edge) -> -edge.size())
          .thenComparing(EdgeChange::source)
          .thenComparing(EdgeChange::target);

  /** One edge's weight, before the plan and under it. */
  public record EdgeChange(String source, String target, double before, double after)
      implements Serializable {
    double size() {
      return Math.abs(after - before);
    }
  }

  public static EdgeChanges of(Ids sources, Ids targets, double[] before, double[] after) {
    List<EdgeChange> best = new ArrayList<>();
    for (int i = 0; i < after.length; i++) {
      if (best.size() < SHOWN || Math.abs(after[i] - before[i]) >= best.get(SHOWN - 1).size()) {
        best.add(new EdgeChange(sources.text(i), targets.text(i), before[i], after[i]));
        best.sort(LARGEST_FIRST);
        best.subList(Math.min(SHOWN, best.size()), best.size()).clear();
      }
    }
    return new EdgeChanges(after.length, best);
  }

  public EdgeChanges merge(EdgeChanges other) {
    return new EdgeChanges(
        count + other.count,
        Stream.concat(largest.stream(), other.largest.stream())
            .sorted(LARGEST_FIRST)
            .limit(SHOWN)
            .toList());
  }

  void tell(TerminalText words) {
    if (largest.isEmpty()) {
      return;
    }
    int width =
        TerminalText.idWidth(
            largest.stream().flatMap(edge -> Stream.of(edge.source, edge.target, "source")));
    String layout = ("  %-" + width + "." + width + "s").repeat(2) + "  %20s";
    words.line("\n%s:", count > SHOWN ? "Largest changes" : "Changes");
    words.line(layout, "source", "target", "weight");
    for (EdgeChange edge : largest) {
      words.line(
          layout,
          edge.source.replace('\n', '?'),
          edge.target.replace('\n', '?'),
          TerminalText.number(edge.before, 4) + " -> " + TerminalText.number(edge.after, 4));
    }
  }
}
