package suasion.experiment;

import suasion.model.Hashes;

/** A stream of random numbers that is the same on every JVM: one stream for each thing drawn. */
final class RandomStream {
  /** Keeps apart the streams that share a seed and a subject. */
  enum Use {
    WEIGHT,
    AGENT,
    COMMUNITY,
    NEIGHBOURS,
    RANKS,
    IDS
  }

  private final long key;
  private long drawn;

  RandomStream(long seed, Use purpose, long subject) {
    key = Hashes.combine(Hashes.combine(seed, purpose.name().hashCode()), subject);
  }

  long next() {
    return Hashes.combine(key, drawn++);
  }

  /** Uniform in [0, 1). */
  double uniform() {
    return Hashes.fraction(next());
  }

  /** Uniform among low, ..., high. */
  int between(int low, int high) {
    return low + (int) (uniform() * (high - low + 1));
  }

  boolean chance(double probability) {
    return uniform() < probability;
  }
}
