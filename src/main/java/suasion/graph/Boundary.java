package suasion.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Where a block's share of a symmetric graph meets the other shares. Every block numbers its nodes
 * in one common order, so what one exports to another is what that one imports, element by element,
 * and neither has to be told.
 *
 * @param exports for each block, the members here that it has a neighbour of
 * @param imports for each block, the ghosts here that it owns
 */
public record Boundary(int[][] exports, int[][] imports) implements Serializable {
  /** For members in rising order, rows as in {@link Adjacency}, and the block of every node. */
  public static Boundary of(int[] members, int[] start, int[] other, int[] home, int blocks) {
    IntStream.Builder[] exports = builders(blocks);
    int[] lastExport = new int[blocks];
    Arrays.fill(lastExport, -1);
    boolean[] ghost = new boolean[home.length];
    for (int member : blocks == 1 ? new int[0] : members) {
      lastExport[home[member]] = member;
      for (int entry = start[member]; entry < start[member + 1]; entry++) {
        int block = home[other[entry]];
        ghost[other[entry]] = block != home[member];
        if (lastExport[block] != member) {
          lastExport[block] = member;
          exports[block].add(member);
        }
      }
    }
    IntStream.Builder[] imports = builders(blocks);
    for (int node = 0; node < home.length; node++) {
      if (ghost[node]) {
        imports[home[node]].add(node);
      }
    }
    return new Boundary(arrays(exports), arrays(imports));
  }

  /** One list for each block, to be filled. */
  public static IntStream.Builder[] builders(int count) {
    return Stream.generate(IntStream::builder).limit(count).toArray(IntStream.Builder[]::new);
  }

  public static int[][] arrays(IntStream.Builder[] builders) {
    return Arrays.stream(builders).map(builder -> builder.build().toArray()).toArray(int[][]::new);
  }
}
