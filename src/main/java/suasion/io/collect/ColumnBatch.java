package suasion.io.collect;

import java.io.Serializable;
import java.util.stream.Stream;
import suasion.model.ArrayOps;
import suasion.model.Ids;

/**
 * Valid rows of a table of ids with other columns.
 *
 * @param ids a column for each role that is an id
 * @param labels a column for each role that is a label. None is empty; dates are ISO text, in UTC
 * @param numbers a column for each role that is a number, with NaN where it is missing
 */
public record ColumnBatch(Ids[] ids, Ids[] labels, double[][] numbers) implements Serializable {
  public ColumnBatch select(int[] rows) {
    return new ColumnBatch(
        Stream.of(ids).map(column -> column.select(rows)).toArray(Ids[]::new),
        Stream.of(labels).map(column -> column.select(rows)).toArray(Ids[]::new),
        Stream.of(numbers).map(column -> ArrayOps.gather(column, rows)).toArray(double[][]::new));
  }

  public int size() {
    return ids[0].size();
  }
}
