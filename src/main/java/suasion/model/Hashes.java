package suasion.model;

/** Fixed 64-bit hashes. Seeded draws and stored fingerprints depend on them: never change them. */
public final class Hashes {
  private static final long SAMPLE_SALT = 0x5a3b1e;

  private Hashes() {}

  /** The SplitMix64 output function: a bijection that spreads every bit. */
  public static long mix(long value) {
    long x = value + 0x9E3779B97F4A7C15L;
    x = (x ^ (x >>> 30)) * 0xBF58476D1CE4E5B9L;
    x = (x ^ (x >>> 27)) * 0x94D049BB133111EBL;
    return x ^ (x >>> 31);
  }

  /** Folds one more value into a hash; the order matters. */
  public static long combine(long hash, long value) {
    return mix(mix(hash) ^ value);
  }

  /** The same for the bits of a double. */
  public static long combineBits(long hash, double value) {
    return combine(hash, Double.doubleToLongBits(value));
  }

  public static long of(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash ^ text.charAt(i));
    }
    return hash;
  }

  /** The part that owns a key. It takes the high bits, as an index within a part takes the low. */
  public static int owner(long key, int parts) {
    return (int) (((mix(key) >>> 32) * parts) >>> 32);
  }

  /** A hash as a number that is uniform in [0, 1). */
  public static double fraction(long hash) {
    return (hash >>> 11) * 0x1p-53;
  }

  /** Whether a sample of the given share of all keys takes this one. */
  public static boolean sampled(long key, double share) {
    return fraction(combine(SAMPLE_SALT, key)) < share;
  }
}
