package suasion.model;

/** Fixed 64-bit hashes. Seeded draws and stored fingerprints depend on them: never change them. */
public final class Hashes {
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

  public static long of(String text) {
    long hash = text.length();
    for (int i = 0; i < text.length(); i++) {
      hash = mix(hash ^ text.charAt(i));
    }
    return hash;
  }
}
