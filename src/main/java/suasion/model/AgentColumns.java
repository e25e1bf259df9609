package suasion.model;

import java.io.Serializable;
import java.util.Arrays;

/** Some ids with columns of numbers: part of a result or of a checkpoint. */
public record AgentColumns(Ids ids, double[][] values) implements Serializable {

  /** The given rows, in the given order. */
  public AgentColumns select(int[] rows) {
    double[][] selected = new double[values.length][];
    Arrays.setAll(selected, column -> ArrayOps.gather(values[column], rows));
    return new AgentColumns(ids.select(rows), selected);
  }
}
