package suasion.block;

import java.io.Serializable;

/**
 * One block's pieces of the rows of other blocks' hubs: the entries that point at its own agents.
 * It sums each piece, and sends the hub one value where it would have sent one for each neighbour.
 * In the hub's own row a <i>proxy</i>, a ghost column of weight 1, stands for the piece.
 *
 * @param first for each block, the first piece of its hubs; then the number of pieces
 * @param hub for each piece, the column at which its hub is a ghost here
 * @param listeners the same object as {@code listens} if the graph is undirected
 */
public record HubRows(int[] first, int[] hub, Links listens, Links listeners)
    implements Serializable {}
