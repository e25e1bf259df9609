package suasion.block;

import java.io.Serializable;
import java.util.Arrays;
import suasion.model.ArrayOps;

/**
 * How a block's columns get their values in a sweep. After its own agents come its ghosts, then
 * proxies for the partial sums of its hubs, and last copies of far values. Both sides of a boundary
 * list what crosses it in the order of ids, so a message is a bare array.
 *
 * @param exports from the agents here to one list of all that other blocks need
 * @param exportStart for each block, where its part of that list starts; then where the list ends
 * @param importStart for each block, the column at which its agents start; then where they end
 * @param proxyStart likewise for its partial sums
 * @param hubRows the sums that this block forms for others
 */
public record Routing(
    Scatter exports,
    int[] exportStart,
    int[] importStart,
    int[] proxyStart,
    HubRows hubRows,
    Copies copies)
    implements Serializable {

  /** Of a block that is the whole graph. */
  public static Routing alone(int agents) {
    return plain(new int[1][0], new int[] {agents, agents});
  }

  /** With no hubs and no copies, given what each block gets from this one. */
  public static Routing plain(int[][] exports, int[] importStart) {
    int blocks = exports.length;
    HubRows noHubs = new HubRows(new int[blocks + 1], new int[0], Links.NONE, Links.NONE);
    return of(exports, importStart, ArrayOps.ints(blocks + 1, any -> importStart[blocks]), noHubs);
  }

  /** The same with hubs. */
  public static Routing of(int[][] exports, int[] importStart, int[] proxyStart, HubRows hubs) {
    int[] exportStart =
        ArrayOps.ints(exports.length + 1, to -> to == 0 ? 0 : exports[to - 1].length);
    ArrayOps.accumulate(exportStart, 0);
    Scatter all = Scatter.gathering(Arrays.stream(exports).flatMapToInt(Arrays::stream).toArray());
    return new Routing(all, exportStart, importStart, proxyStart, hubs, Copies.NONE);
  }

  public Routing withCopies(Copies added) {
    return new Routing(exports, exportStart, importStart, proxyStart, hubRows, added);
  }

  public int blocks() {
    return exportStart.length - 1;
  }

  public int columns() {
    return firstCopy() + copies.size();
  }

  /** The values that the block receives in a sweep, partial sums included. */
  public int ghosts() {
    return firstCopy() - importStart[0];
  }

  public int firstCopy() {
    return proxyStart[blocks()];
  }

  /** Whether the block holds only a part of some hub's row. */
  boolean splitsRows() {
    return hubRows.hub().length > 0 || proxyStart[0] < proxyStart[blocks()];
  }

  public boolean isProxy(int column) {
    return proxyStart[0] <= column && column < firstCopy();
  }
}
