package suasion.engine;

import java.io.Serializable;

/**
 * The name of a vector that is partitioned with the agents.
 *
 * @param width the values for each agent, interleaved
 */
public record Field(String name, int width) implements Serializable {}
