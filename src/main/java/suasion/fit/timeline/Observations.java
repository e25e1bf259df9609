package suasion.fit.timeline;

import java.io.Serializable;
import suasion.model.ArrayOps;
import suasion.model.Ids;

/**
 * Observed opinions by column, in no order.
 *
 * @param topic the topic's number
 * @param time on any scale that grows with time
 * @param opinion scaled to lie between 0 and 1
 */
public record Observations(Ids ids, int[] topic, double[] time, double[] opinion)
    implements Serializable {
  public int size() {
    return topic.length;
  }

  public Observations select(int[] rows) {
    return new Observations(
        ids.select(rows),
        ArrayOps.gather(topic, rows),
        ArrayOps.gather(time, rows),
        ArrayOps.gather(opinion, rows));
  }
}
