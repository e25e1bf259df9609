package suasion.graph.placement;

import suasion.runtime.Parts;

/**
 * Where agents go. A <i>cell</i> is a stretch of a block's agents that lie together in memory, and
 * its number is {@code stretch · blocks + block}.
 *
 * @param parts for each draft, the cell of every agent that it names, ghosts included
 * @param kind the placement that was taken: never {@link PlacementKind#AUTO}
 */
public record AgentCells(Parts<int[]> parts, PlacementKind kind) {}
