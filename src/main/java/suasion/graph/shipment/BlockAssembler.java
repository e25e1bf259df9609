package suasion.graph.shipment;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.block.HubRows;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.graph.Boundary;
import suasion.graph.BuiltBlock;
import suasion.graph.Census;
import suasion.graph.FlowOrder;
import suasion.graph.Members;
import suasion.graph.Numbering;
import suasion.graph.Ordering;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;

/**
 * Lays out one block from its shipments. Its columns are its own agents in their {@link Ordering},
 * then its ghosts, then its proxies; the last two go by block, and within a block by id. The other
 * side of each boundary derives the same order from its own rows, so no routing is ever sent.
 */
public final class BlockAssembler {
  private static final int NOT_A_GHOST = -1;

  private final int block;
  private final int blocks;
  private final boolean directed;
  private final List<Shipment> shipments;

  /** Every id that the shipments name, in order. A <i>node</i> is a place in it. */
  private final Ids ids;

  /** For each shipment and entry: the node at the other end, until it becomes a column. */
  private final int[][] targets;

  /** For each agent in the order of arrival: its node, and its row in the block. */
  private final int[] nodeOf;

  private final int[] rowOf;

  /** For each shipment, the number of agents that arrived before it. */
  private final int[] before;

  private final Members members;
  private final int[] importStart;
  private final int[] proxyStart;

  private BlockAssembler(int block, int blocks, List<Shipment> shipments) {
    this.block = block;
    this.blocks = blocks;
    this.directed = shipments.get(0).rules().directed();
    this.shipments = shipments;
    Members arrived = Members.concat(shipments.stream().map(Shipment::members).toList());
    int[] stretch =
        shipments.stream().flatMapToInt(part -> Arrays.stream(part.stretch())).toArray();
    Numbering numbering =
        Numbering.of(
            Stream.concat(
                    Stream.of(arrived.values().ids()), shipments.stream().map(Shipment::others))
                .toArray(Ids[]::new),
            Workers.SERIAL);
    this.ids = numbering.ids();
    this.nodeOf = numbering.take(0);
    this.targets =
        IntStream.rangeClosed(1, shipments.size()).mapToObj(numbering::take).toArray(int[][]::new);
    int[] order =
        directed ? byFlow(stretch) : Ordering.byStretchAndDegree(stretch, arrived.degree());
    this.rowOf = Sorting.invert(order);
    this.members = arrived.select(order);
    this.before = new int[shipments.size()];
    for (int s = 1; s < before.length; s++) {
      before[s] = before[s - 1] + shipments.get(s - 1).members().size();
    }
    this.importStart = new int[blocks + 1];
    this.proxyStart = new int[blocks + 1];
  }

  public static BuiltBlock assemble(int block, int blocks, List<Shipment> inbox) {
    List<Shipment> shipments =
        inbox.stream().sorted(Comparator.comparingInt(Shipment::sender)).toList();
    Census census = shipments.stream().map(Shipment::census).reduce(new Census(), Census::merge);
    return new BlockAssembler(block, blocks, shipments).build(census);
  }

  /** Orders the agents by the edges among them. */
  private int[] byFlow(int[] stretch) {
    int[] agentOf = new int[ids.size()];
    Arrays.fill(agentOf, -1);
    for (int agent = 0; agent < nodeOf.length; agent++) {
      agentOf[nodeOf[agent]] = agent;
    }
    int[] start = new int[nodeOf.length + 1];
    int[] sources = new int[Arrays.stream(targets).mapToInt(part -> part.length).sum()];
    int agent = 0;
    for (int s = 0; s < targets.length; s++) {
      Shipment shipment = shipments.get(s);
      for (int row = 0; row < shipment.members().size(); row++) {
        int next = start[agent];
        for (int entry = shipment.start()[row]; entry < shipment.start()[row + 1]; entry++) {
          boolean listens = shipment.out()[entry] > 0 && shipment.kind(entry) != Shipment.PROXY;
          sources[next++] = listens ? agentOf[targets[s][entry]] : -1;
        }
        start[++agent] = next;
      }
    }
    int[] place = FlowOrder.places(start, entry -> sources[entry]);
    return Ordering.byStretch(stretch, i -> place[i]);
  }

  private BuiltBlock build(Census census) {
    int[] columnOf = numberColumns();
    int[] nodes = new int[proxyStart[blocks]];
    for (int node = 0; node < columnOf.length; node++) {
      nodes[columnOf[node]] = node;
    }
    int[][] exports = route(columnOf, nodes);
    Links listens = Links.collect(members.size(), directed, into -> list(true, false, into));
    Links listeners =
        directed
            ? Links.collect(members.size(), directed, into -> list(false, false, into))
            : listens;
    Routing routing = Routing.of(exports, importStart, proxyStart, hubRows());
    return BuiltBlock.finish(
        members,
        ids.select(nodes),
        List.of(listens),
        List.of(listeners),
        routing,
        shipments.get(0).rules(),
        census,
        Workers.SERIAL);
  }

  /** Counts the ghosts and proxies of each block, and returns the column of each node. */
  private int[] numberColumns() {
    int[] owner = new int[ids.size()];
    Arrays.fill(owner, NOT_A_GHOST);
    for (int s = 0; s < targets.length; s++) {
      Shipment shipment = shipments.get(s);
      for (int entry = 0; entry < targets[s].length; entry++) {
        int other = shipment.block(entry);
        if (shipment.kind(entry) == Shipment.PROXY) {
          proxyStart[other + 1]++;
        } else if (other != block && owner[targets[s][entry]] == NOT_A_GHOST) {
          owner[targets[s][entry]] = other;
          importStart[other + 1]++;
        }
      }
    }
    ArrayOps.accumulate(importStart, members.size());
    ArrayOps.accumulate(proxyStart, importStart[blocks]);
    int[] next = importStart.clone();
    int[] columnOf = new int[ids.size()];
    for (int node = 0; node < columnOf.length; node++) {
      columnOf[node] = owner[node] == NOT_A_GHOST ? 0 : next[owner[node]]++;
    }
    for (int agent = 0; agent < nodeOf.length; agent++) {
      columnOf[nodeOf[agent]] = rowOf[agent];
    }
    return columnOf;
  }

  /** Goes through the agents by id: turns targets into columns, and returns the exports. */
  private int[][] route(int[] columnOf, int[] nodes) {
    IntStream.Builder[] exports = Boundary.builders(blocks);
    int[] lastExport = new int[blocks];
    Arrays.fill(lastExport, -1);
    int[] nextProxy = proxyStart.clone();
    int[] shipmentOf = new int[nodeOf.length];
    for (int s = 0; s < before.length; s++) {
      Arrays.fill(shipmentOf, before[s], before[s] + shipments.get(s).members().size(), s);
    }
    for (int agent : Sorting.order(nodeOf)) {
      int s = shipmentOf[agent];
      Shipment shipment = shipments.get(s);
      int row = agent - before[s];
      for (int entry = shipment.start()[row]; entry < shipment.start()[row + 1]; entry++) {
        int other = shipment.block(entry);
        if (shipment.kind(entry) == Shipment.PROXY) {
          nodes[nextProxy[other]] = nodeOf[agent];
          targets[s][entry] = nextProxy[other]++;
        } else {
          targets[s][entry] = columnOf[targets[s][entry]];
        }
        if (other != block
            && shipment.kind(entry) != Shipment.TO_HUB
            && lastExport[other] != agent) {
          lastExport[other] = agent;
          exports[other].add(rowOf[agent]);
        }
      }
    }
    return Boundary.arrays(exports);
  }

  /** An agent's entry for a hub, turned round, is the hub's entry for the agent. */
  private HubRows hubRows() {
    int[] pieceOf = new int[importStart[blocks] + 1];
    for (int s = 0; s < targets.length; s++) {
      for (int entry = 0; entry < targets[s].length; entry++) {
        if (shipments.get(s).kind(entry) == Shipment.TO_HUB) {
          pieceOf[targets[s][entry] + 1] = 1;
        }
      }
    }
    int[] hubs = IntStream.range(0, importStart[blocks]).filter(c -> pieceOf[c + 1] > 0).toArray();
    ArrayOps.accumulate(pieceOf, 0);
    // In the order of their columns, so that a long row reads its operand from front to back.
    Function<Boolean, Links> pieces =
        outward ->
            Links.collect(
                hubs.length,
                true,
                into ->
                    list(
                        outward,
                        true,
                        (agent, hub, weight) -> into.add(pieceOf[hub], agent, weight)));
    Links listens = pieces.apply(false);
    return new HubRows(
        ArrayOps.gather(pieceOf, importStart),
        hubs,
        listens,
        directed ? pieces.apply(true) : listens);
  }

  /** Lists the agents' entries, or only those for hubs, with their outward or inward weights. */
  private void list(boolean outward, boolean onlyToHubs, Links.EntrySink into) {
    for (int s = 0; s < targets.length; s++) {
      Shipment shipment = shipments.get(s);
      int[] start = shipment.start();
      double[] weights = outward ? shipment.out() : shipment.in();
      for (int i = 0; i < start.length - 1; i++) {
        int agentRow = rowOf[before[s] + i];
        for (int entry = start[i]; entry < start[i + 1]; entry++) {
          double weight = weights.length == 0 ? 1 : weights[entry];
          if (weight > 0 && (!onlyToHubs || shipment.kind(entry) == Shipment.TO_HUB)) {
            into.add(agentRow, targets[s][entry], weight);
          }
        }
      }
    }
  }
}
