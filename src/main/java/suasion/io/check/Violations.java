package suasion.io.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import suasion.io.text.Messages;

/** The rows that break one rule: how many, and the first few. */
public final class Violations implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int EXAMPLES = 3;

  /**
   * One such row.
   *
   * @param line from 1; 0 where there are no lines
   * @param finding such as "weight is -3"
   */
  private record Offender(String file, long line, String finding) implements Serializable {
    private String describe(boolean withFile) {
      String place = (withFile ? file : "") + (line > 0 ? " line " + line : "");
      return place.isEmpty() ? finding : place.strip() + ": " + finding;
    }
  }

  private final List<Offender> offenders = new ArrayList<>();
  private long count;

  public void add(String file, long line, Supplier<String> finding) {
    if (count++ < EXAMPLES) {
      offenders.add(new Offender(file, line, finding.get()));
    }
  }

  /** Adds the rows of a later partition, which counted its lines from {@code linesBefore}. */
  void addAll(Violations later, long linesBefore) {
    count += later.count;
    later.offenders.stream()
        .limit(EXAMPLES - offenders.size())
        .map(row -> new Offender(row.file, row.line == 0 ? 0 : row.line + linesBefore, row.finding))
        .forEach(offenders::add);
  }

  long count() {
    return count;
  }

  String describe(RowRule rule) {
    Offender first = offenders.get(0);
    String others =
        offenders.stream()
            .skip(1)
            .map(row -> row.describe(!row.file.equals(first.file)))
            .collect(Collectors.joining("; "));
    String rows = count == 1 ? "1 such row" : Messages.count(count) + " such rows; also " + others;
    return "%s, but %s (%s). %s"
        .formatted(first.describe(true), rule.demand(), rows, rule.remedy())
        .strip();
  }
}
