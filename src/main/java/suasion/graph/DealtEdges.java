package suasion.graph;

import java.util.Arrays;
import suasion.model.ArrayOps;

/**
 * One batch of edges, sorted by the chunk of {@link PairRows} that each belongs in. An edge takes
 * six bytes, and eight more if the batch has weights.
 *
 * @param start where the edges of each chunk begin; then where they all end
 * @param rows counted from the first of the chunk
 */
record DealtEdges(int[] start, char[] rows, int[] keys, double[] weights) {
  /** A row within a chunk must fit a char. */
  static final int LARGEST_SHIFT = Character.SIZE;

  static DealtEdges of(int[] listeners, int[] speakers, double[] weights, int shift, int chunks) {
    int size = listeners.length;
    int[] start = new int[chunks + 1];
    for (int edge = 0; edge < size; edge++) {
      start[(Math.min(listeners[edge], speakers[edge]) >>> shift) + 1]++;
    }
    ArrayOps.accumulate(start, 0);
    DealtEdges dealt =
        new DealtEdges(start, new char[size], new int[size], new double[weights.length]);
    int[] next = start.clone();
    for (int edge = 0; edge < size; edge++) {
      int lower = Math.min(listeners[edge], speakers[edge]);
      int at = next[lower >>> shift]++;
      dealt.rows[at] = (char) (lower & ((1 << shift) - 1));
      // The sign tells whether the listener is the higher end. A test would often be mispredicted.
      dealt.keys[at] =
          (Math.max(listeners[edge], speakers[edge]) << 1)
              | ((speakers[edge] - listeners[edge]) >>> 31);
      if (weights.length > 0) {
        dealt.weights[at] = weights[edge];
      }
    }
    return dealt;
  }

  int count(int chunk) {
    return start[chunk + 1] - start[chunk];
  }

  /** Writes a chunk's edges, each as its row and then its key, and returns the place after them. */
  int copy(int chunk, long[] edges, double[] edgeWeights, int place) {
    int count = count(chunk);
    int first = start[chunk];
    for (int i = 0; i < count; i++) {
      edges[place + i] =
          (long) rows[first + i] << Integer.SIZE | Integer.toUnsignedLong(keys[first + i]);
    }
    if (weights.length > 0) {
      System.arraycopy(weights, first, edgeWeights, place, count);
    } else if (edgeWeights.length > 0) {
      Arrays.fill(edgeWeights, place, place + count, 1);
    }
    return place + count;
  }
}
