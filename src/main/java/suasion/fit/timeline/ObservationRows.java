package suasion.fit.timeline;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import suasion.model.Ids;

/**
 * Rows of a table of observations, as they were read. Times and topics are held like ids: a plain
 * integer as a number, and anything else as its text.
 *
 * @param topics absent if the table has no such column
 * @param opinions on the user's scale; NaN where the cell is empty
 */
public record ObservationRows(Ids ids, Ids times, @Nullable Ids topics, double[] opinions)
    implements Serializable {
  String topic(int row) {
    return topics == null ? "" : topics.text(row);
  }

  /** Whether a row has the topic of another, which spares looking it up again. */
  boolean sameTopic(int row, int other) {
    return topics == null || topics.same(row, topics, other);
  }
}
