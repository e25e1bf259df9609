package suasion.job.command;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import suasion.engine.Vectors;
import suasion.graph.Census;
import suasion.io.store.TypedTable;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;
import suasion.model.Agents;
import suasion.model.Block;
import suasion.model.EdgeBatch;
import suasion.model.OpinionRange;
import suasion.optimize.LeverKind;
import suasion.optimize.Outcomes;
import suasion.report.AgentOutcome;
import suasion.report.Digest;
import suasion.report.Network;
import suasion.runtime.Parts;

/** What a finished plan means for each agent: the agents table, and the report's share of it. */
record AgentResults(LoadedGraph graph, Outcomes outcomes) {
  private static final List<String> NAMES =
      List.of(
          "opinion",
          "resistance_before",
          "resistance_after",
          "equilibrium_before",
          "equilibrium_after",
          "influence",
          "sensitivity",
          "opinion_after");

  private record Drawing(List<AgentOutcome> agents, EdgeBatch edges) implements Serializable {}

  TypedTable table() {
    Outcomes plan = outcomes;
    Parts<AgentColumns> parts =
        graph.blocks().table((block, vectors) -> values(columns(plan, block, vectors)));
    return TypedTable.ofAgents(parts, graph.facts().idType(), NAMES);
  }

  Digest digest(OpinionRange range, LeverKind lever) {
    Outcomes plan = outcomes;
    return graph
        .engine()
        .collect((block, vectors) -> Digest.of(columns(plan, block, vectors), range, lever))
        .stream()
        .reduce(Digest::merge)
        .orElseThrow();
  }

  /** The whole graph, if it is small enough to draw. */
  Optional<Network> network(boolean directed) {
    if (graph.count(Census.Count.AGENTS) > Network.MAX_AGENTS) {
      return Optional.empty();
    }
    Outcomes plan = outcomes;
    List<Drawing> parts =
        graph
            .engine()
            .collect(
                (block, vectors) ->
                    new Drawing(
                        IntStream.range(0, block.to())
                            .mapToObj(columns(plan, block, vectors)::outcome)
                            .toList(),
                        block.edges()));
    List<AgentOutcome> agents = parts.stream().flatMap(part -> part.agents().stream()).toList();
    return Optional.of(Network.of(agents, parts.stream().map(Drawing::edges).toList(), directed));
  }

  /** In the order of {@link #NAMES}. Each call below sees one function, so the JIT inlines it. */
  private static double[][] values(Digest.Columns of) {
    double[][] values = new double[NAMES.size()][of.to()];
    for (int row = of.from(); row < of.to(); row++) {
      values[0][row] = of.opinion().applyAsDouble(row);
      values[1][row] = of.resistanceBefore().applyAsDouble(row);
      values[2][row] = of.resistanceAfter().applyAsDouble(row);
      values[3][row] = of.equilibriumBefore().applyAsDouble(row);
      values[4][row] = of.equilibriumAfter().applyAsDouble(row);
      values[5][row] = of.influence().applyAsDouble(row);
      values[6][row] = of.sensitivity().applyAsDouble(row);
      values[7][row] = of.opinionAfter().applyAsDouble(row);
    }
    return values;
  }

  private static Digest.Columns columns(Outcomes plan, Block block, Vectors vectors) {
    Agents agents = block.agents();
    var solved = plan.on(block, vectors);
    return new Digest.Columns(
        block.ids(),
        block.from(),
        block.to(),
        block::degree,
        i -> agents.opinion()[i],
        i -> agents.stated()[i],
        solved::resistanceAfter,
        solved::equilibriumBefore,
        solved::equilibriumAfter,
        solved::influence,
        solved::sensitivity,
        solved::opinionAfter);
  }
}
