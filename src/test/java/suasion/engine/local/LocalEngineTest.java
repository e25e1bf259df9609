package suasion.engine.local;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import suasion.Instance;
import suasion.block.Block;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.experiment.Shape;
import suasion.experiment.SyntheticGraph;
import suasion.graph.BuiltBlock;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.Ordering;
import suasion.graph.WholeBlock;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Workers;
import suasion.options.Options;

class LocalEngineTest {
  private static final int AGENTS = Ordering.FEWEST + 5000;
  private static final Field OPERAND = new Field("operand", 2);
  private static final Field PRODUCT = new Field("product", 2);

  /** Only a graph this large reads its far neighbours from copies. */
  @Test
  void aSweepThroughCopiesOfFarValuesEqualsTheSumOverTheEdges() {
    EdgeBatch edges = new SyntheticGraph(Shape.RMAT, AGENTS, 9L * AGENTS, 1).edges(0, AGENTS);
    double[] expected = new double[AGENTS];
    for (int row = 0; row < edges.size(); row++) {
      expected[(int) edges.sources().key(row)] += edges.weight(row) * edges.targets().key(row);
      expected[(int) edges.targets().key(row)] += edges.weight(row) * edges.sources().key(row);
    }
    Draft draft =
        Draft.of(
            HashShare.WHOLE,
            GraphRules.of(Options.NONE, true),
            List::of,
            () -> List.of(edges),
            Workers.SERIAL);
    BuiltBlock built = WholeBlock.of(draft, 50_000, Workers.SERIAL);
    Block whole = built.block();
    assertThat(built.segments()).hasSizeGreaterThan(3);
    assertThat(built.segments().stream().map(segment -> segment.routing().copies()).distinct())
        .as("phases")
        .hasSize(2)
        .allMatch(copies -> copies.size() > 0);

    try (LocalEngine engine = new LocalEngine(built.segments(), Optional.of(7), new Workers(2))) {
      double[] operand =
          ArrayOps.doubles(2 * AGENTS, at -> (at % 2 + 1.0) * whole.ids().key(at / 2));
      engine.sweep(
          Step.fill(OPERAND, (block, vectors) -> operand),
          OPERAND,
          (block, vectors, totals) ->
              block.multiply(vectors.exchanged(), vectors.get(PRODUCT), block.from(), block.to()));
      assertThat(Instance.read(engine, (block, vectors) -> i -> vectors.get(PRODUCT)[2 * i]))
          .containsExactly(expected, within(1e-2));
      assertThat(
              Instance.read(engine, (block, vectors) -> i -> vectors.get(PRODUCT)[2 * i + 1] / 2))
          .containsExactly(expected, within(1e-2));
    }
  }
}
