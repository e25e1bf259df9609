package suasion.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import suasion.model.KeyedRows;
import suasion.optimize.Contributions;

/**
 * The top of the list of a plan's changes.
 *
 * @param count of all the changes
 * @param ends the names of the columns of ids, and likewise {@code values} and {@code details}
 * @param top the first rows, with the numbers that {@link Contributions} gives them
 */
public record FirstChanges(
    long count,
    List<String> ends,
    List<String> values,
    List<String> details,
    Optional<KeyedRows> top) {
  public static final int SHOWN = 10;

  /** Of the user's own columns, so many are shown. */
  private static final int MOST_DETAILS = 2;

  /** From the first rows of each part, in order. */
  public static FirstChanges of(
      long count,
      List<String> ends,
      List<String> values,
      List<String> details,
      List<KeyedRows> heads) {
    Optional<KeyedRows> top =
        Optional.of(heads)
            .filter(any -> count > 0)
            .map(KeyedRows::concat)
            .map(rows -> rows.select(IntStream.range(0, Math.min(SHOWN, rows.size())).toArray()));
    return new FirstChanges(count, ends, values, details, top);
  }

  /** The share of a gain that the changes shown have together. */
  double share(double gain) {
    return top.map(
            rows ->
                DoubleStream.of(rows.numbers().get(Contributions.CONTRIBUTION)).sum()
                    / Math.abs(gain))
        .orElse(0.0);
  }

  TextTable table(double gain) {
    int ofAnEnd = details.size() / ends.size();
    int[] shown =
        IntStream.range(0, details.size())
            .filter(i -> i % ofAnEnd < MOST_DETAILS / ends.size())
            .toArray();
    List<String> head = new ArrayList<>(ends.size() == 1 ? List.of("agent") : ends);
    IntStream.of(shown).forEach(column -> head.add(details.get(column)));
    int labels = head.size();
    for (int pair = 0; pair < values.size(); pair += 2) {
      head.add(values.get(pair).replace("_before", ""));
    }
    head.addAll(List.of("budget", "share of gain"));
    List<List<String>> lines = new ArrayList<>();
    top.ifPresent(
        rows ->
            IntStream.range(0, rows.size())
                .forEach(row -> lines.add(line(rows, row, shown, gain))));
    return new TextTable(head, labels, lines);
  }

  private static List<String> line(KeyedRows rows, int row, int[] details, double gain) {
    List<String> cells = new ArrayList<>();
    rows.ids().forEach(ids -> cells.add(ids.text(row)));
    IntStream.of(details).forEach(column -> cells.add(rows.texts().get(column).get(row)));
    List<double[]> numbers = rows.numbers();
    for (int before = Contributions.FIRST_VALUE; before < numbers.size(); before += 2) {
      cells.add(Wording.move(numbers.get(before)[row], numbers.get(before + 1)[row]));
    }
    cells.add(Wording.number(numbers.get(Contributions.BUDGET_USED)[row], 3));
    cells.add(Wording.percent(numbers.get(Contributions.CONTRIBUTION)[row] / Math.abs(gain)));
    return cells;
  }
}
