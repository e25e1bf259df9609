package suasion.engine;

import java.io.Serializable;

/**
 * The name of a vector that is partitioned with the agents.
 *
 * @param width the values for each agent, interleaved
 */
public record Field(String name, int width) implements Serializable {

  // Written out because every step looks vectors up, and a record's own are slow until compiled.
  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Field field && name.equals(field.name) && width == field.width;
  }
}
