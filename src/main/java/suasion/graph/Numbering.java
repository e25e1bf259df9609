package suasion.graph;

import java.util.Arrays;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Numbers the distinct ids of some columns in their order.
 *
 * @param numbers for each column, the number of each row's id
 */
public record Numbering(Ids ids, int[][] numbers) {
  /** For columns of small integers. */
  public static Numbering of(int[]... columns) {
    return of(Arrays.stream(columns).map(Ids::ofSmall).toArray(Ids[]::new), Workers.SERIAL);
  }

  /**
   * Indexes the first column, which should hold most ids, and looks the others up on all threads.
   * It takes each column out of the array once it is numbered, so that its memory can be freed.
   */
  public static Numbering of(Ids[] columns, Workers workers) {
    if (columns.length == 0) {
      return new Numbering(Ids.of(), new int[0][]);
    }
    IdIndex index = IdIndex.of(columns[0], columns[0].size());
    int[][] numbers = new int[columns.length][];
    workers.run(
        columns.length,
        c -> {
          numbers[c] = new int[columns[c].size()];
          Arrays.setAll(numbers[c], row -> index.find(columns[c], row));
        });
    for (int c = 0; c < columns.length; c++) {
      for (int row = 0; row < numbers[c].length; row++) {
        if (numbers[c][row] == IdIndex.ABSENT) {
          numbers[c][row] = index.add(columns[c], row);
        }
      }
      columns[c] = Ids.of();
    }
    Ids seen = index.ids();
    int[] order = Sorting.byId(seen, seen.size());
    int[] rank = Sorting.invert(order);
    workers.run(numbers.length, c -> Arrays.setAll(numbers[c], row -> rank[numbers[c][row]]));
    return new Numbering(seen.select(order), numbers);
  }
}
