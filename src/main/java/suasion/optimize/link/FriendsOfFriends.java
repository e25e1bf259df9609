package suasion.optimize.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Links;
import suasion.engine.View;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;

/**
 * Shortlists the most promising links between agents who have a neighbour in common. One sweep
 * shows each agent its neighbours, and it introduces them to each other. A link gains most where
 * the opinions differ most, so an agent with many neighbours introduces each only to the few with
 * the highest and the lowest opinions, and to one more of either kind for variety. On a directed
 * graph it introduces its listeners to those whom it hears.
 */
public final class FriendsOfFriends {
  /** Each neighbour meets at least so many from each end of the order. */
  private static final int FEWEST_PARTNERS = 2;

  /** It meets more, or all, if the whole graph then needs no more estimates than this. */
  private static final double ESTIMATES = 2e7;

  /** An agent's links gain less and less, so its n-th is ranked as 1 / (1 + n / this) of itself. */
  private static final double SATURATION = 4;

  /** Under a limit on an agent's links, it gets so many candidates for each. */
  private static final int CHOICES = 6;

  /** With many blocks, each lists this many times its even share. */
  private static final int SPARE = 4;

  /** By columns. The first end is the source, and the one that gains more. */
  private record Introduction(int first, int second, double gain) {}

  private final Block block;
  private final double[] ends;
  private final LinkModel model;
  private final int size;
  private final int partners;
  private final long mostPerAgent;
  private final List<Introduction> listed = new ArrayList<>();

  /** A link that gains no more than this cannot make the list. */
  private double least = Double.NEGATIVE_INFINITY;

  /** The same for the links of each agent who has enough to choose from. */
  private final double[] leastFor;

  private FriendsOfFriends(PlanView now, double[] ends, int size, int partners, long mostPerAgent) {
    this.block = now.block();
    this.ends = ends;
    this.model = LinkModel.of(now);
    this.size = (int) Math.min(size, Math.ceil((double) SPARE * size / block.routing().blocks()));
    this.partners = partners;
    this.leastFor = ArrayOps.doubles(block.ids().size(), any -> least);
    this.mostPerAgent = mostPerAgent;
  }

  /**
   * About {@code size} links of weight 1, or a few times as many from several blocks. Some may
   * repeat or be edges already. The problem must be solved, on a graph with whole rows that are in
   * order.
   */
  public static List<EdgeBatch> shortlist(
      Problem problem, long edges, int size, long mostPerAgent) {
    SingleMove.measureAgents(problem);
    View<PlanView> view = problem.view();
    int partners = (int) Math.max(FEWEST_PARTNERS, ESTIMATES / (4.0 * Math.max(1, edges)));
    View<EdgeBatch> search =
        (block, vectors) ->
            new FriendsOfFriends(
                    view.of(block, vectors), vectors.exchanged(), size, partners, mostPerAgent)
                .search();
    return problem
        .engine()
        .collect(LinkEnd.describing(problem), LinkEnd.MESSAGE, search, EdgeBatch.class);
  }

  private EdgeBatch search() {
    for (int agent = 0; agent < block.to(); agent++) {
      introduce(agent);
    }
    cutList();
    return new EdgeBatch(
        block.ids().select(listed.stream().mapToInt(Introduction::first).toArray()),
        block.ids().select(listed.stream().mapToInt(Introduction::second).toArray()),
        new double[0],
        Ids.of());
  }

  private void introduce(int middle) {
    int[] heard = neighbours(block.listens(), middle);
    int count = heard.length;
    boolean all = count <= 2 * (partners + 1L) * (model.mutual() ? 2 : 1);
    if (!all) {
      long[] order = ArrayOps.longs(count, i -> Sorting.key(LinkEnd.at(ends, heard[i]).opinion()));
      System.arraycopy(ArrayOps.gather(heard, Sorting.sort(order)), 0, heard, 0, count);
    }
    int[] listeners = model.mutual() ? heard : neighbours(block.listeners(), middle);
    for (int i = 0; i < listeners.length; i++) {
      int source = listeners[i];
      if (all) {
        for (int j = model.mutual() ? i + 1 : 0; j < count; j++) {
          consider(source, heard[j]);
        }
        continue;
      }
      int further =
          partners
              + Math.floorMod(Hashes.mix(block.ids().key(source)), 1 + (count - 2 * partners) / 4);
      for (int rank = 0; rank <= partners; rank++) {
        int place = rank < partners ? rank : further;
        consider(source, heard[place]);
        consider(source, heard[count - 1 - place]);
      }
    }
  }

  private void consider(int source, int target) {
    LinkEnd first = LinkEnd.at(ends, source);
    LinkEnd second = LinkEnd.at(ends, target);
    double gain = model.gain(first, second, 1);
    if (gain <= least
        || gain <= leastFor[source]
        || (model.mutual() && gain <= leastFor[target])
        || source == target
        || block.hasEntry(source, target)) {
      return;
    }
    double lead =
        model.effect(first, model.shift(first, second, 1))
            - model.effect(second, model.shift(second, first, 1));
    double behind = model.factor() * lead;
    boolean turned = model.mutual() && (behind > 0 || (behind == 0 && source > target));
    listed.add(
        turned ? new Introduction(target, source, gain) : new Introduction(source, target, gain));
    if (listed.size() > 2L * size) {
      cutList();
    }
  }

  /** Keeps the best, each once, with a discount on those of an agent who has better ones. */
  private void cutList() {
    listed.sort(
        Comparator.comparingDouble((Introduction link) -> -link.gain)
            .thenComparingInt(Introduction::first)
            .thenComparingInt(Introduction::second));
    List<Introduction> distinct = listed.stream().distinct().toList();
    distinct = distinct.size() > size ? withinLimits(distinct) : distinct;
    int[] links = new int[block.ids().size()];
    double[] scores = new double[distinct.size()];
    for (int i = 0; i < scores.length; i++) {
      Introduction link = distinct.get(i);
      scores[i] = link.gain > 0 ? link.gain / (1 + links[link.first]++ / SATURATION) : link.gain;
    }
    if (scores.length > size) {
      least = Math.max(least, Arrays.stream(scores).sorted().toArray()[scores.length - size - 1]);
    }
    listed.clear();
    IntStream.range(0, scores.length)
        .filter(i -> scores[i] >= least)
        .limit(size)
        .mapToObj(distinct::get)
        .forEach(listed::add);
  }

  /** Of links that come best first, those of agents who do not yet have enough to choose from. */
  private List<Introduction> withinLimits(List<Introduction> ranked) {
    int[] links = new int[block.ids().size()];
    double enough = (double) CHOICES * mostPerAgent;
    List<Introduction> kept = new ArrayList<>();
    for (Introduction link : ranked) {
      List<Integer> limited =
          model.mutual() ? List.of(link.first, link.second) : List.of(link.first);
      if (limited.stream().allMatch(agent -> links[agent] < enough)) {
        kept.add(link);
        limited.stream()
            .filter(agent -> ++links[agent] >= enough)
            .forEach(agent -> leastFor[agent] = link.gain);
      }
    }
    return kept;
  }

  private static int[] neighbours(Links links, int agent) {
    return Arrays.copyOfRange(links.column(), links.begin(agent), links.end(agent));
  }
}
