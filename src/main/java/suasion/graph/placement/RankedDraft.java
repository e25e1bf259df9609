package suasion.graph.placement;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.graph.Adjacency;
import suasion.graph.Boundary;
import suasion.graph.SymmetricDraft;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** A draft that knows the degrees of its ghosts, and so which entries belong to hubs. */
public record RankedDraft(SymmetricDraft draft, HubRule hubs, Ranks ranks) {
  /**
   * What the drafts tell each other. It is cached apart from them, or Spark would count their
   * arrays twice.
   *
   * @param names for each agent, a number that is its own in the whole graph: its place among the
   *     members of its draft, times the number of blocks, plus that draft's block
   * @param degree for each agent, the length of its row
   * @param isHub the same in short, for loops over entries: it fits a cache
   */
  record Ranks(int[] members, Boundary boundary, int[] names, int[] degree, BitSet isHub)
      implements Serializable {
    static Ranks ofMembers(SymmetricDraft draft) {
      int[] members = draft.members().stream().toArray();
      int[] names = new int[draft.ids().size()];
      int[] degree = new int[names.length];
      for (int i = 0; i < members.length; i++) {
        names[members[i]] = i * draft.share().blocks() + draft.share().block();
        degree[members[i]] = draft.adjacency().count(members[i]);
      }
      return new Ranks(members, draft.boundary(), names, degree, new BitSet());
    }

    Iterator<Addressed<GhostValues>> exports(int block) {
      return GhostValues.pack(block, boundary, names, degree);
    }

    Ranks withGhosts(List<GhostValues> inbox, HubRule hubs) {
      int[] all = GhostValues.unpack(boundary, degree, inbox, 1);
      BitSet large = new BitSet();
      IntStream.range(0, all.length).filter(agent -> hubs.isHub(all[agent])).forEach(large::set);
      return new Ranks(
          members, boundary, GhostValues.unpack(boundary, names, inbox, 0), all, large);
    }
  }

  /** Takes one exchange between the drafts, which must be cached. */
  public static Parts<RankedDraft> of(Parts<SymmetricDraft> drafts, HubRule hubs, Scope scope) {
    Parts<Ranks> own = scope.cache(drafts.map(Ranks::ofMembers), "suasion members' degrees");
    Parts<GhostValues> mail =
        scope.shuffle(
            own.summarise((block, ranks) -> ranks.next().exports(block)),
            drafts.count(),
            messages -> messages);
    Parts<Ranks> all = own.receive(mail, (ranks, inbox) -> ranks.withGhosts(inbox, hubs));
    return drafts.pair(
        scope.cache(all, "suasion degrees"), (draft, ranks) -> new RankedDraft(draft, hubs, ranks));
  }

  /** The draft's members, in the order of their ids. */
  public int[] members() {
    return ranks.members();
  }

  /** Whether an agent leaves its entry for a neighbour to that neighbour's block. */
  public boolean delegates(int agent, int neighbour) {
    return ranks.isHub().get(agent)
        && hubs.delegates(ranks.degree()[agent], ranks.degree()[neighbour]);
  }

  /** For each member, the work that it brings to its block: see {@link Block#work}. */
  double[] work() {
    Adjacency adjacency = draft.adjacency();
    double[] work = new double[members().length];
    for (int i = 0; i < work.length; i++) {
      int agent = members()[i];
      int delegated = 0;
      work[i] = Block.AGENT_WORK;
      for (int entry = adjacency.start()[agent]; entry < adjacency.start()[agent + 1]; entry++) {
        int other = adjacency.other()[entry];
        if (delegates(agent, other)) {
          delegated++;
        } else {
          boolean bothWays =
              draft.rules().directed() && adjacency.out(entry) > 0 && adjacency.in(entry) > 0;
          work[i] += (bothWays ? 2 : 1) * (delegates(other, agent) ? 2 : 1);
        }
      }
      work[i] += Math.min(delegated, draft.share().blocks());
    }
    return work;
  }

  /** The graph as the finest level, given the members' work. */
  Level level(double[] work) {
    return new Level(
        draft.share().block(),
        ranks.names(),
        members(),
        draft.adjacency().start(),
        draft.adjacency().other(),
        new float[0],
        work,
        Arrays.stream(members()).mapToDouble(agent -> ranks.degree()[agent]).toArray(),
        ranks.boundary());
  }
}
