package suasion.graph.placement;

import java.io.Serializable;
import java.util.Arrays;
import suasion.graph.Boundary;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * One block's share of a graph whose nodes are agents or clusters of them. The block that holds a
 * node is its name modulo the number of blocks, so each block has a fair sample of any cluster.
 *
 * @param names of the members and the ghosts
 * @param start of each node's row in {@code other}; a ghost's is empty
 * @param ties the edges that each entry stands for; empty if all stand for one
 * @param work for each member, what its agents cost in a sweep
 * @param volume for each member, the degrees of its agents
 */
record Level(
    int block,
    int[] names,
    int[] members,
    int[] start,
    int[] other,
    float[] ties,
    double[] work,
    double[] volume,
    Boundary boundary)
    implements Serializable {

  /** The sums over a whole level. */
  record Size(
      int blocks,
      long nodes,
      long entries,
      double work,
      double volume,
      double ties,
      double mostWork)
      implements Serializable {
    static Size of(Parts<Level> level) {
      return level.reduce(Level::size, Size::plus);
    }

    double blockWork() {
      return work / blocks;
    }

    private Size plus(Size other) {
      return new Size(
          blocks + other.blocks,
          nodes + other.nodes,
          entries + other.entries,
          work + other.work,
          volume + other.volume,
          ties + other.ties,
          Math.max(mostWork, other.mostWork));
    }
  }

  /** A level's share with a number for each of its nodes. */
  record Labelled(Level level, int[] labels) {}

  /** Tells every block the labels that its ghosts have in their own blocks. */
  static Parts<Labelled> exchange(Parts<Level> level, Parts<int[]> labels, Scope scope) {
    Parts<Labelled> own = level.pair(scope.cache(labels, "suasion labels"), Labelled::new);
    Parts<GhostValues> mail =
        scope.shuffle(
            own,
            level.count(),
            share -> GhostValues.pack(share.level.block, share.level.boundary, share.labels));
    return own.receive(
        mail,
        (share, inbox) ->
            new Labelled(
                share.level, GhostValues.unpack(share.level.boundary, share.labels, inbox, 0)));
  }

  float tie(int entry) {
    return ties.length == 0 ? 1 : ties[entry];
  }

  private Size size() {
    long entries = 0;
    for (int member : members) {
      entries += start[member + 1] - start[member];
    }
    double strength = ties.length == 0 ? entries : 0;
    for (float tie : ties) {
      strength += tie;
    }
    double total = Arrays.stream(work).sum();
    return new Size(
        1, members.length, entries, total, Arrays.stream(volume).sum(), strength, total);
  }
}
