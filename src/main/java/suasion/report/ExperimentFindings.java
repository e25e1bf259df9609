package suasion.report;

import java.math.RoundingMode;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import suasion.experiment.TrialRow;
import suasion.io.text.Messages;
import suasion.optimize.StopReason;
import suasion.summary.Figures;
import suasion.summary.RunSummary;

/**
 * An experiment as the paper plots it: for each method and budget fraction, the mean over the
 * repeats, unless any repeat ran out of time or was skipped.
 */
public record ExperimentFindings(Question question, List<TrialRow> trials, long sweeps)
    implements Findings {
  private static final int MOST_POINTS_OF_METHOD = 41;

  private record Effort(double audience, long sweeps, StopReason stopReason, boolean converged)
      implements Figures.Solved {}

  /** The start is "" for a method that ran from only one. */
  private record Average(
      String name,
      String method,
      String start,
      double fraction,
      double objective,
      double seconds,
      double sweeps) {}

  private record Charts(
      Question.Axis objective, List<List<Average>> methods, List<Average> standings) {}

  @Override
  public Figures figures() {
    return new Effort(question.audience(), sweeps, StopReason.CONVERGED, true);
  }

  @Override
  public void tell(RunSummary run, TerminalText words) {
    words.line(
        "Compared the methods on %d instances with %,d agents and %,d edges.",
        repeats(), run.agents(), run.edges());
  }

  @Override
  public Optional<Page> page(RunSummary run) {
    Collection<List<TrialRow>> points =
        grouped(trials, trial -> List.of(trial.method(), trial.start(), trial.fraction()));
    List<Average> averages =
        points.stream().filter(ExperimentFindings::finished).map(this::average).toList();
    List<List<Average>> methods =
        grouped(averages, Average::name).stream()
            .map(
                line ->
                    line.stream().sorted(Comparator.comparingDouble(Average::fraction)).toList())
            .map(line -> Wording.thin(line, MOST_POINTS_OF_METHOD))
            .toList();
    List<Average> standings = standings(averages);
    int leftOut = points.size() - averages.size();
    String unfinished = "The charts leave out %s where a repeat ran out of time or was skipped.";
    return Optional.of(
        new Page(
            standings.isEmpty()
                ? "No method finished in time, so there is nothing to compare."
                : headline(standings.get(0)),
            Optional.empty(),
            standings.isEmpty() ? List.of() : details(standings, run.agents()),
            leftOut == 0
                ? List.of()
                : List.of(unfinished.formatted(Messages.counted(leftOut, "point"))),
            "experiment.html",
            List.of("experiment"),
            new Charts(axis(), methods, standings),
            Question.CAVEAT));
  }

  private String headline(Average best) {
    return "At budget fraction %s the %s %s is %s, by the method %s."
        .formatted(
            Wording.number(best.fraction()),
            question.maximizes() ? "highest" : "lowest",
            question.noun(),
            text(best),
            best.name());
  }

  private List<String> details(List<Average> standings, long agents) {
    Average best = standings.get(0);
    Stream<String> rival =
        standings.stream()
            .filter(point -> !point.method().equals(best.method()))
            .limit(1)
            .map(
                next ->
                    "It takes %s s; the next method, %s, reaches %s in %s s."
                        .formatted(
                            Wording.number(best.seconds(), 2),
                            next.name(),
                            text(next),
                            Wording.number(next.seconds(), 2)));
    String protocol =
        "Figures are means over %s on a graph of %s."
            .formatted(
                Messages.counted(repeats(), "random instance"), Messages.counted(agents, "agent"));
    return Stream.concat(rival, Stream.of(protocol)).toList();
  }

  /** The points at the fraction nearest one half, where methods differ most; the best first. */
  private List<Average> standings(List<Average> points) {
    double fraction =
        points.stream()
            .map(Average::fraction)
            .min(Comparator.comparingDouble(c -> Math.abs(c - 0.5)))
            .orElse(Double.NaN);
    return points.stream()
        .filter(point -> point.fraction() == fraction)
        .sorted(
            Comparator.comparingDouble(
                point -> question.maximizes() ? -point.objective() : point.objective()))
        .toList();
  }

  private Average average(List<TrialRow> repeats) {
    TrialRow first = repeats.get(0);
    boolean twoStarts =
        trials.stream()
            .anyMatch(
                other ->
                    other.method().equals(first.method()) && !other.start().equals(first.start()));
    return new Average(
        first.method() + (twoStarts ? " (" + first.start() + " start)" : ""),
        first.method(),
        twoStarts ? first.start() : "",
        first.fraction(),
        average(repeats, TrialRow::objective),
        average(repeats, TrialRow::seconds),
        average(repeats, TrialRow::sweeps));
  }

  private static double average(
      List<TrialRow> repeats, Function<TrialRow, @Nullable Number> column) {
    return repeats.stream().map(column).collect(Collectors.averagingDouble(Number::doubleValue));
  }

  private long repeats() {
    return trials.stream().map(TrialRow::repeat).distinct().count();
  }

  /** Methods differ little, so their results get more decimals than a plan's. */
  private Question.Axis axis() {
    double size =
        question.isMean()
            ? question.audience() * question.settings().range().width()
            : trials.stream()
                .map(TrialRow::objective)
                .filter(Objects::nonNull)
                .reduce(0.0, Math::max);
    return question.axis(size, size / 1e4);
  }

  private String text(Average point) {
    return question.text(point.objective(), axis(), RoundingMode.HALF_EVEN);
  }

  private static boolean finished(List<TrialRow> repeats) {
    return repeats.stream()
        .noneMatch(
            trial ->
                trial.objective() == null
                    || trial.stopReason().equals(StopReason.TIME_LIMIT.label()));
  }

  private static <T> Collection<List<T>> grouped(List<T> items, Function<T, Object> key) {
    return items.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }
}
