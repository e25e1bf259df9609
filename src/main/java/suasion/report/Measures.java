package suasion.report;

import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.optimize.ObjectiveKind;
import suasion.summary.MeasureChange;

/** All measures of the settled opinions side by side, since a plan for one moves the others too. */
public record Measures(Question question, Map<ObjectiveKind, MeasureChange> changes) {
  private static final int DIGITS = 6;

  /** A row of the page's table. */
  record MeasureRow(String name, String before, String after, boolean asked) {}

  List<MeasureRow> lines() {
    return changes.keySet().stream().map(this::line).toList();
  }

  private MeasureRow line(ObjectiveKind measure) {
    String threshold = Wording.number(question.settings().threshold(), DIGITS);
    return new MeasureRow(
        measure == ObjectiveKind.SUPPORT ? "support above " + threshold : Question.noun(measure),
        Wording.number(get(measure).before() / question.divisor(measure), DIGITS),
        Wording.number(get(measure).after() / question.divisor(measure), DIGITS),
        measure == question.settings().objective());
  }

  void tell(TerminalText words, boolean planned) {
    String layout = planned ? "  %-26s%14s%14s" : "  %-26s%14s";
    words.line(planned ? "\n%-28s%14s%14s" : "\n%s", "Measures:", "before", "after");
    lines().forEach(line -> words.line(layout, line.name(), line.before(), line.after()));
  }

  /** A warning, if one of polarization and disagreement falls and the other is proved to rise. */
  public Optional<String> tradeOff() {
    List<ObjectiveKind> rising = moving(1);
    List<ObjectiveKind> falling = moving(-1);
    if (rising.isEmpty() || falling.isEmpty()) {
      return Optional.empty();
    }
    MeasureRow up = line(rising.get(0));
    MeasureRow down = line(falling.get(0));
    return Optional.of(
        "The plan lowers the %s from %s to %s, but raises the %s from %s to %s.%s"
            .formatted(
                down.name,
                down.before,
                down.after,
                up.name,
                up.before,
                up.after,
                question.settings().objective() == falling.get(0) && !question.maximizes()
                    ? " To weigh both, pass --objective polarization-disagreement."
                    : ""));
  }

  private List<ObjectiveKind> moving(int direction) {
    return Stream.of(ObjectiveKind.POLARIZATION, ObjectiveKind.DISAGREEMENT)
        .filter(
            kind ->
                direction * (get(kind).after() - get(kind).before()) > 2 * get(kind).errorBound())
        .toList();
  }

  /** The spread in the opinions' own units, which polarization is not in. */
  String spread(boolean planned) {
    MeasureChange polarization = get(ObjectiveKind.POLARIZATION);
    String before = deviation(polarization.before());
    String after = deviation(polarization.after());
    return "The spread of settled opinions (their standard deviation) "
        + (!planned
            ? "is " + after
            : before.equals(after) ? "stays at " + after : "goes from " + before + " to " + after)
        + ".";
  }

  MeasureChange get(ObjectiveKind measure) {
    return Objects.requireNonNull(changes.get(measure));
  }

  private String deviation(double polarization) {
    double width = question.settings().range().width();
    return Wording.fixed(
        Math.sqrt(Math.max(0, polarization) / question.audience()),
        Wording.decimals(width, 0),
        RoundingMode.HALF_EVEN);
  }
}
