package suasion.block;

/**
 * What the solver and the methods must know of the graph as a whole.
 *
 * @param leaves the agents with one neighbour
 * @param audience the sum of the agents' audiences
 */
public record GraphFacts(boolean directed, long agents, long leaves, double audience) {}
