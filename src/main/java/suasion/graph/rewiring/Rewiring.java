package suasion.graph.rewiring;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Candidates;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.block.Wiring;
import suasion.graph.Boundary;
import suasion.graph.BuiltBlock;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;

/**
 * Gives a block its {@link Wiring}, and an entry of weight 0 for each new link. The block must have
 * {@link PlainRows}. Its agents keep their places; its ghosts are numbered anew, by block and then
 * by id, since new links may bring new ones.
 */
public final class Rewiring {
  /** A block with its wiring, and what became of the rows that it counts. */
  public record Wired(BuiltBlock built, PairTally tally) implements Serializable {}

  private final Block block;
  private final PairList pairs;
  private final int agents;
  private final int blocks;

  /** The number of pairs that become new entries. */
  private final int added;

  /** For each new column its old number, and the reverse. */
  private final int[] oldColumn;

  private final int[] newColumn;
  private final int[] importStart;

  /** The agents in the order of their ids, if there are other blocks to agree with. */
  private final int[] byId;

  private Rewiring(Block block, PairList pairs, PairUse use) {
    this.block = block;
    this.pairs = pairs;
    agents = block.to();
    blocks = block.routing().blocks();
    added = use == PairUse.NEW_LINKS ? pairs.size() : 0;
    Ids ids = use == PairUse.NEW_LINKS ? pairs.ids() : block.ids();
    int[] sorted = blocks == 1 ? new int[0] : Sorting.byId(ids, ids.size());
    byId = Arrays.stream(sorted).filter(column -> column < agents).toArray();
    int[] ghosts = Arrays.stream(sorted).filter(column -> column >= agents).toArray();
    int[][] byOwner = ArrayOps.placesOf(Arrays.stream(ghosts).map(pairs::owner).toArray(), blocks);
    importStart = ArrayOps.ints(blocks + 1, from -> from == 0 ? 0 : byOwner[from - 1].length);
    ArrayOps.accumulate(importStart, agents);
    oldColumn =
        IntStream.concat(
                IntStream.range(0, agents),
                Arrays.stream(byOwner).flatMapToInt(Arrays::stream).map(ghost -> ghosts[ghost]))
            .toArray();
    newColumn = Sorting.invert(oldColumn);
  }

  /** {@code number} is the block's own, and the inbox has every row with an end in it. */
  public static Wired of(BuiltBlock built, int number, List<Pairs> inbox, PairUse use) {
    PairList pairs = new PairList(built.block(), number, inbox, use);
    Block wired = new Rewiring(built.block(), pairs, use).build(use == PairUse.PRESENT_ENTRIES);
    return new Wired(built.with(wired), pairs.tally);
  }

  private Block build(boolean lopsided) {
    boolean undirected = block.symmetric();
    Links listens = extend(block.listens(), true, undirected);
    Links listeners = undirected ? listens : extend(block.listeners(), false, true);
    int[] mirror = new int[listeners.column().length];
    Wiring wiring =
        new Wiring(
            listens,
            block.agents().inverseStrength(),
            block.degrees(),
            undirected,
            lopsided,
            routeEntries(listens, listeners, mirror),
            mirror,
            candidates(listens));
    int[] degrees =
        ArrayOps.ints(agents, i -> length(listens, i) + (undirected ? 0 : length(listeners, i)));
    return new Block(
        added == 0 ? block.ids() : pairs.ids().select(oldColumn),
        block.agents(),
        listens,
        listeners,
        degrees,
        added == 0 ? block.routing() : routeAgents(listens, listeners),
        wiring,
        0,
        agents);
  }

  /** The rows with an entry for each new link whose source, or whose target, is theirs. */
  private Links extend(Links old, boolean bySource, boolean byTarget) {
    if (added == 0) {
      return old;
    }
    return Links.collect(
        agents,
        true,
        into -> {
          for (int row = 0; row < agents; row++) {
            for (int entry = old.begin(row); entry < old.end(row); entry++) {
              into.add(row, newColumn[old.column()[entry]], old.weight(entry));
            }
          }
          for (int pair = 0; pair < added; pair++) {
            if (bySource && pairs.source(pair) < agents) {
              into.add(pairs.source(pair), newColumn[pairs.target(pair)], 0);
            }
            if (byTarget && pairs.target(pair) < agents) {
              into.add(pairs.target(pair), newColumn[pairs.source(pair)], 0);
            }
          }
        });
  }

  private Candidates candidates(Links listens) {
    int own =
        (int) IntStream.range(0, pairs.size()).filter(pair -> pairs.source(pair) < agents).count();
    int[] start = new int[agents + 1];
    IntStream.range(0, own).forEach(pair -> start[pairs.source(pair) + 1]++);
    ArrayOps.accumulate(start, 0);
    return new Candidates(
        start,
        ArrayOps.ints(own, pair -> listens.find(pairs.source(pair), newColumn[pairs.target(pair)])),
        ArrayOps.doubles(own, pairs::weight),
        ArrayOps.doubles(own, pairs::cost));
  }

  /** Each block gets the agents here that it has a neighbour of, in the order of their ids. */
  private Routing routeAgents(Links listens, Links listeners) {
    IntStream.Builder[] exports = Boundary.builders(blocks);
    int[] lastExport = ArrayOps.ints(blocks, any -> -1);
    for (int agent : byId) {
      for (Links links : List.of(listens, listeners)) {
        for (int entry = links.begin(agent); entry < links.end(agent); entry++) {
          int column = links.column()[entry];
          if (column >= agents && lastExport[owner(column)] != agent) {
            lastExport[owner(column)] = agent;
            exports[owner(column)].add(agent);
          }
        }
      }
    }
    return Routing.plain(Boundary.arrays(exports), importStart);
  }

  /**
   * Each block gets the entries here that point at its agents, in the order of their listeners' ids
   * and then their speakers'. This also fills the mirror, by the same order.
   */
  private Routing routeEntries(Links listens, Links listeners, int[] mirror) {
    // For each column, the place of the next of its agent's entries that point at this block.
    int[] next = new int[oldColumn.length + 1];
    Arrays.stream(listeners.column())
        .filter(column -> column >= agents)
        .forEach(ghost -> next[ghost + 1]++);
    ArrayOps.accumulate(next, listens.column().length);
    int[] arrivals = ArrayOps.gather(next, importStart);
    System.arraycopy(listens.start(), 0, next, 0, agents);
    for (int entry = 0; entry < mirror.length; entry++) {
      if (listeners.column()[entry] < agents) {
        mirror[entry] = next[listeners.column()[entry]]++;
      }
    }
    IntStream.Builder[] exports = Boundary.builders(blocks);
    for (int agent : byId) {
      for (int entry = listeners.begin(agent); entry < listeners.end(agent); entry++) {
        if (listeners.column()[entry] >= agents) {
          mirror[entry] = next[listeners.column()[entry]]++;
        }
      }
      for (int entry = listens.begin(agent); entry < listens.end(agent); entry++) {
        if (listens.column()[entry] >= agents) {
          exports[owner(listens.column()[entry])].add(entry);
        }
      }
    }
    return Routing.plain(Boundary.arrays(exports), arrivals);
  }

  private int owner(int column) {
    return pairs.owner(oldColumn[column]);
  }

  private static int length(Links links, int row) {
    return links.end(row) - links.begin(row);
  }
}
