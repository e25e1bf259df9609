package suasion.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Positive sums for a few of many candidates. It is a hash table no larger than its longest ballot
 * needs, so it stays in the nearest cache where an array of all candidates would not.
 */
public final class Votes {
  private static final int GOLDEN_RATIO = 0x9E3779B9;

  /** For each slot, the index of its candidate plus one, or 0. */
  private int[] slots = new int[1 << 8];

  private int[] candidates = new int[slots.length / 4];
  private int[] slotOf = new int[candidates.length];
  private float[] sums = new float[candidates.length];
  private int count;

  public void add(int candidate, float vote) {
    int slot = slot(candidate);
    if (slots[slot] > 0) {
      sums[slots[slot] - 1] += vote;
      return;
    }
    candidates[count] = candidate;
    sums[count] = vote;
    slotOf[count] = slot;
    slots[slot] = ++count;
    if (count == candidates.length) {
      grow();
    }
  }

  /** How many candidates have a vote. They are indexed in the order of their first. */
  public int count() {
    return count;
  }

  public int candidate(int index) {
    return candidates[index];
  }

  public float sum(int index) {
    return sums[index];
  }

  public float of(int candidate) {
    int index = slots[slot(candidate)] - 1;
    return index < 0 ? 0 : sums[index];
  }

  /** The eligible candidate with the most votes; the incumbent unless one has more than so many. */
  public int winner(int incumbent, float toBeat, IntPredicate eligible) {
    int best = incumbent;
    float most = toBeat;
    for (int i = 0; i < count; i++) {
      if (sums[i] > most && eligible.test(candidates[i])) {
        best = candidates[i];
        most = sums[i];
      }
    }
    return best;
  }

  public void clear() {
    while (count > 0) {
      slots[slotOf[--count]] = 0;
    }
  }

  private int slot(int candidate) {
    int slot = (candidate * GOLDEN_RATIO) >>> (Integer.numberOfLeadingZeros(slots.length) + 1);
    while (slots[slot] > 0 && candidates[slots[slot] - 1] != candidate) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }

  private void grow() {
    slots = new int[2 * slots.length];
    candidates = Arrays.copyOf(candidates, slots.length / 4);
    slotOf = new int[candidates.length];
    sums = Arrays.copyOf(sums, candidates.length);
    for (int i = 0; i < count; i++) {
      slotOf[i] = slot(candidates[i]);
      slots[slotOf[i]] = i + 1;
    }
  }
}
