package suasion.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * An experiment as the paper plots it: for each method and budget fraction, the mean over the
 * repeats, unless any repeat ran out of time or was skipped.
 *
 * @param leftOut how many points are missing for that reason
 */
record Comparison(List<Point> points, int leftOut, long repeats) {
  private static final Set<String> UNFINISHED = Set.of("time_limit", "skipped");

  /** The start is "" for a method that ran from only one. */
  record Point(
      String method, String start, double fraction, double mean, double seconds, double sweeps) {
    String name() {
      return start.isEmpty() ? method : method + " (" + start + " start)";
    }
  }

  static Comparison of(Run run) {
    List<Map<String, Object>> rows = run.table("experiment");
    Map<List<String>, List<Map<String, Object>>> groups = new LinkedHashMap<>();
    for (Map<String, Object> row : rows) {
      List<String> key =
          Stream.of("method", "start", "fraction").map(name -> Run.text(row, name)).toList();
      groups.computeIfAbsent(key, unused -> new ArrayList<>()).add(row);
    }
    Map<String, Set<String>> starts = new HashMap<>();
    for (List<String> key : groups.keySet()) {
      starts.computeIfAbsent(key.get(0), unused -> new HashSet<>()).add(key.get(1));
    }
    List<Point> points =
        groups.values().stream()
            .filter(group -> group.stream().allMatch(Comparison::finished))
            .map(group -> point(run, group, starts))
            .toList();
    long repeats = rows.stream().map(row -> Run.text(row, "repeat")).distinct().count();
    return new Comparison(points, groups.size() - points.size(), repeats);
  }

  /** The points at the fraction nearest one half, where methods differ most; the best first. */
  List<Point> standings(boolean maximize) {
    double fraction =
        points.stream()
            .map(Point::fraction)
            .min(Comparator.comparingDouble(c -> Math.abs(c - 0.5)))
            .orElse(Double.NaN);
    return points.stream()
        .filter(point -> point.fraction() == fraction)
        .sorted(Comparator.comparingDouble(point -> maximize ? -point.mean() : point.mean()))
        .toList();
  }

  private static boolean finished(Map<String, Object> row) {
    return !UNFINISHED.contains(Run.text(row, "stop_reason"));
  }

  private static Point point(
      Run run, List<Map<String, Object>> repeats, Map<String, Set<String>> starts) {
    Map<String, Object> first = repeats.get(0);
    String method = Run.text(first, "method");
    return new Point(
        method,
        starts.getOrDefault(method, Set.of()).size() > 1 ? Run.text(first, "start") : "",
        Run.number(first, "fraction"),
        run.mean(average(repeats, "objective")),
        average(repeats, "seconds"),
        average(repeats, "sweeps"));
  }

  private static double average(List<Map<String, Object>> rows, String column) {
    return rows.stream().mapToDouble(row -> Run.number(row, column)).sum() / rows.size();
  }
}
