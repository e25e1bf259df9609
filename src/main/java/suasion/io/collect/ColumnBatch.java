package suasion.io.collect;

import java.io.Serializable;
import suasion.model.Ids;

/**
 * Valid rows of a table of ids with other columns.
 *
 * @param labels a column for each role that is a label. None is empty; dates are ISO text, in UTC
 * @param numbers a column for each role that is a number, with NaN where it is missing
 */
public record ColumnBatch(Ids ids, Ids[] labels, double[][] numbers) implements Serializable {
  public int size() {
    return ids.size();
  }
}
