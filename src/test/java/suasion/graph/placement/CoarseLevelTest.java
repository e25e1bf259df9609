package suasion.graph.placement;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import suasion.Instance;
import suasion.graph.Boundary;
import suasion.model.ArrayOps;

class CoarseLevelTest {
  /** All nodes in one block, from a symmetric matrix of ties. */
  static Level level(double[] work, float[][] ties) {
    int[] nodes = IntStream.range(0, ties.length).toArray();
    int[] start = new int[nodes.length + 1];
    int[] other = new int[nodes.length * nodes.length];
    float[] strengths = new float[other.length];
    double[] volume = new double[nodes.length];
    int entries = 0;
    for (int node : nodes) {
      for (int next : nodes) {
        if (ties[node][next] > 0) {
          other[entries] = next;
          strengths[entries++] = ties[node][next];
          volume[node] += ties[node][next];
        }
      }
      start[node + 1] = entries;
    }
    return new Level(
        0,
        nodes,
        nodes,
        start,
        Arrays.copyOf(other, entries),
        Arrays.copyOf(strengths, entries),
        work,
        volume,
        Boundary.of(nodes, start, other, new int[nodes.length], 1));
  }

  @Test
  void aClusterThatMayKeepOnlySomeTiesKeepsTheStrongest() {
    Level star =
        level(
            Instance.filled(5, 1),
            new float[][] {
              {0, 9, 7, 1, 3}, {9, 0, 0, 0, 0}, {7, 0, 0, 0, 0}, {1, 0, 0, 0, 0}, {3, 0, 0, 0, 0}
            });
    ClusterPieces pieces = ClusterPieces.cut(star, star.names(), 1, 2).get(0).content();
    assertThat(Arrays.copyOf(pieces.targets(), pieces.start()[1])).containsExactly(1, 2);
  }

  /** Two heavy nodes fill a block each. The light ones fit anywhere, so each can join its own. */
  @Test
  void aLightNodeEndsInTheBlockThatItIsMostTiedTo() {
    Random random = new Random(1);
    int size = 40;
    float[][] ties = new float[size][size];
    double[] work = ArrayOps.doubles(size, node -> node < 2 ? 1e4 : 1);
    for (int node = 2; node < size; node++) {
      int heavy = random.nextInt(5) == 0 ? 1 : 0;
      ties[node][heavy] = 1;
      ties[heavy][node] = 1;
    }
    ties[0][1] = 1000;
    ties[1][0] = 1000;
    int[] cells = CoarseCut.cells(level(work, ties), 2, Double.MAX_VALUE);

    assertThat(cells[0]).isNotEqualTo(cells[1]);
    for (int node = 2; node < size; node++) {
      assertThat(cells[node]).as("node %d", node).isEqualTo(cells[ties[node][0] > 0 ? 0 : 1]);
    }
  }
}
