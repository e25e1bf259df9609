package suasion.graph.placement;

import java.util.Arrays;
import suasion.graph.Votes;
import suasion.model.Hashes;

/**
 * One round of clustering on one block: each member takes the label that most of its neighbours
 * have, less what chance would give a cluster of that size.
 *
 * <p>No round is spent on the sizes of clusters. A block holds a fair sample of each, so it takes
 * its own part, times the number of blocks, for the whole, and caps that part. Sizes are kept by a
 * hash of the label, in tables that fit a cache: only large clusters matter, and they stand out.
 */
final class LabelPropagation {
  /** A block should hold at least so many clusters, or blocks cannot be made even. */
  private static final int CLUSTERS_IN_A_BLOCK = 32;

  /** A smaller penalty for a cluster's size is sampling noise, and would break ties at random. */
  private static final double NOISE = 0.1;

  /** So many of an agent's neighbours show its cluster well enough. */
  private static final int SAMPLE = 48;

  private static final int FEWEST_BUCKETS = 1 << 14;
  private static final int NONE = -1;

  private final Level level;
  private final Level.Size size;
  private final int[] labels;
  private final Votes votes = new Votes();
  private final int[] sampled = new int[SAMPLE];
  private final double localCap;
  private final float[] localWork;
  private final float[] localVolume;

  /** For the bucket of a full cluster: the label that nodes take when they cannot join it. */
  private final int[] bundle;

  private final float[] bundleWork;

  private LabelPropagation(Level level, int[] labels, Level.Size size) {
    int buckets =
        Math.max(FEWEST_BUCKETS, Integer.highestOneBit(16 * CLUSTERS_IN_A_BLOCK * size.blocks()));
    this.level = level;
    this.size = size;
    this.labels = labels.clone();
    this.localCap = size.blockWork() / CLUSTERS_IN_A_BLOCK / size.blocks();
    this.localWork = new float[buckets];
    this.localVolume = new float[buckets];
    this.bundle = new int[buckets];
    this.bundleWork = new float[buckets];
    Arrays.fill(bundle, NONE);
  }

  /** The labels after the round. Those of ghosts are as they were. */
  static int[] round(Level level, int[] labels, Level.Size size) {
    LabelPropagation round = new LabelPropagation(level, labels, size);
    for (int member = 0; member < level.members().length; member++) {
      round.addToCluster(member, 1);
    }
    for (int member = 0; member < level.members().length; member++) {
      round.move(member);
    }
    return round.labels;
  }

  private void move(int member) {
    int node = level.members()[member];
    poll(node);
    addToCluster(member, -1);
    int best = best(member, labels[node]);
    labels[node] =
        best != NONE ? best : joinBundle(member, votes.count() == 0 ? NONE : votes.candidate(0));
    addToCluster(member, 1);
    votes.clear();
  }

  private void poll(int node) {
    int first = level.start()[node];
    int count = level.start()[node + 1] - first;
    if (level.ties().length > 0) {
      for (int entry = first; entry < first + count; entry++) {
        votes.add(labels[level.other()[entry]], level.ties()[entry]);
      }
      return;
    }
    // Labels are fetched in a loop of their own, in which the cache misses overlap.
    int stride = 1 + (count - 1) / SAMPLE;
    int taken = 0;
    for (int entry = first; entry < first + count; entry += stride) {
      sampled[taken] = labels[level.other()[entry]];
      taken += level.other()[entry] == node ? 0 : 1;
    }
    for (int i = 0; i < taken; i++) {
      votes.add(sampled[i], stride);
    }
  }

  /** Ties go by a hash of the label, so that neighbours in other blocks break them alike. */
  private int best(int member, int current) {
    double chance = level.volume()[member] * size.blocks() / size.volume();
    double work = level.work()[member];
    int best = NONE;
    double bestScore = 0;
    long bestPriority = Long.MAX_VALUE;
    for (int i = 0; i < votes.count(); i++) {
      int candidate = votes.candidate(i);
      long priority = Hashes.mix(candidate);
      int bucket = (int) priority & (localWork.length - 1);
      double handicap = chance * localVolume[bucket];
      double score = votes.sum(i) - (handicap < NOISE ? 0 : handicap);
      if ((score > bestScore || (score == bestScore && priority > bestPriority))
          && (candidate == current || hasRoom(bucket, work))) {
        best = candidate;
        bestScore = score;
        bestPriority = priority;
      }
    }
    return best;
  }

  /** With many blocks a cap's share is under one node, so a light node may always be the first. */
  private boolean hasRoom(int bucket, double work) {
    return localWork[bucket] + work <= localCap
        || (localWork[bucket] < 1 && work <= 2 * size.work() / size.nodes());
  }

  /**
   * Nodes that have nowhere to go are bundled with their like. Otherwise the leaves of a hub and
   * the isolated agents would never shrink.
   */
  private int joinBundle(int member, int favourite) {
    int bucket = bucket(favourite);
    double work = level.work()[member];
    if (bundle[bucket] == NONE || bundleWork[bucket] + work > localCap * size.blocks() / 4) {
      bundle[bucket] = level.names()[level.members()[member]];
      bundleWork[bucket] = 0;
    }
    bundleWork[bucket] += (float) work;
    return bundle[bucket];
  }

  private void addToCluster(int member, int sign) {
    int bucket = bucket(labels[level.members()[member]]);
    localWork[bucket] += (float) (sign * level.work()[member]);
    localVolume[bucket] += (float) (sign * level.volume()[member]);
  }

  private int bucket(int label) {
    return (int) Hashes.mix(label) & (localWork.length - 1);
  }
}
