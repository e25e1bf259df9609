package suasion.graph.shipment;

import java.util.Arrays;
import java.util.Iterator;
import suasion.graph.Adjacency;
import suasion.graph.Census;
import suasion.graph.Members;
import suasion.graph.SymmetricDraft;
import suasion.graph.placement.RankedDraft;
import suasion.model.ArrayOps;
import suasion.runtime.Addressed;

/** Cuts a draft into a {@link Shipment} for each block that gets some of its agents. */
public final class ShipmentPacker {
  private final RankedDraft ranked;
  private final SymmetricDraft draft;
  private final int[] cells;
  private final int blocks;
  private final Members members;

  /** For each block, the last hub that was given a proxy for it. */
  private final int[] lastHub;

  private int[] others = new int[0];
  private int[] tags = new int[0];
  private double[] out = new double[0];
  private double[] in = new double[0];
  private int entries;

  private ShipmentPacker(RankedDraft ranked, int[] cells) {
    this.ranked = ranked;
    this.draft = ranked.draft();
    this.cells = cells;
    this.blocks = draft.share().blocks();
    this.members = draft.values();
    this.lastHub = new int[blocks];
    Arrays.fill(lastHub, -1);
  }

  /** Lazy, so that only one shipment is held at a time. */
  public static Iterator<Addressed<Shipment>> pack(RankedDraft ranked, int[] cells) {
    ShipmentPacker packer = new ShipmentPacker(ranked, cells);
    int[] owners =
        Arrays.stream(ranked.members()).map(agent -> cells[agent] % packer.blocks).toArray();
    int[][] rows = ArrayOps.placesOf(owners, packer.blocks);
    return Addressed.each(
        packer.blocks,
        block -> rows[block].length > 0 || block == ranked.draft().share().block(),
        block -> packer.shipment(block, rows[block]));
  }

  private Shipment shipment(int block, int[] rows) {
    int[] agents = ArrayOps.gather(ranked.members(), rows);
    boolean directed = draft.rules().directed();
    int most = Arrays.stream(agents).map(draft.adjacency()::count).sum();
    others = new int[most];
    tags = new int[most];
    out = new double[draft.adjacency().outs().length == 0 ? 0 : most];
    in = directed ? new double[most] : out;
    entries = 0;
    int[] start = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      packRow(agents[i], block, members.inverseStrength()[rows[i]] > 0);
      start[i + 1] = entries;
    }
    double[] listens = Arrays.copyOf(out, Math.min(out.length, entries));
    int sender = draft.share().block();
    return new Shipment(
        sender,
        draft.rules(),
        block == sender ? draft.census() : new Census(),
        members.select(rows),
        Arrays.stream(agents).map(agent -> cells[agent] / blocks).toArray(),
        start,
        draft.ids().select(Arrays.copyOf(others, entries)),
        Arrays.copyOf(tags, entries),
        listens,
        directed ? Arrays.copyOf(in, entries) : listens);
  }

  private void packRow(int agent, int block, boolean keepsLoop) {
    Adjacency adjacency = draft.adjacency();
    for (int entry = adjacency.start()[agent]; entry < adjacency.start()[agent + 1]; entry++) {
      int other = adjacency.other()[entry];
      int owner = cells[other] % blocks;
      if (owner != block && ranked.delegates(agent, other)) {
        if (lastHub[owner] != agent) {
          lastHub[owner] = agent;
          add(agent, Shipment.tag(owner, Shipment.PROXY), 1, 1);
        }
      } else if (other != agent || keepsLoop) {
        int kind =
            owner != block && ranked.delegates(other, agent) ? Shipment.TO_HUB : Shipment.PLAIN;
        add(other, Shipment.tag(owner, kind), adjacency.out(entry), adjacency.in(entry));
      }
    }
  }

  private void add(int other, int tag, double listens, double listened) {
    others[entries] = other;
    tags[entries] = tag;
    if (out.length > 0) {
      out[entries] = listens;
      in[entries] = listened;
    }
    entries++;
  }
}
