package suasion.job.result;

import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.block.Block;
import suasion.engine.View;
import suasion.graph.Census;
import suasion.io.table.TypedTable;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.problem.LeverOutput;
import suasion.report.AgentOutcome;
import suasion.report.Digest;
import suasion.report.Digest.BlockOutcomes;
import suasion.report.Network;
import suasion.report.OpinionSpans;
import suasion.runtime.Parts;

/** What a finished plan means for each agent: the agents table, and the report's share of it. */
record AgentResults(LoadedGraph graph, View<OutcomeColumn.Reader> outcomes) {
  private record Drawing(List<AgentOutcome> agents, EdgeBatch edges) implements Serializable {}

  TypedTable table() {
    List<String> names =
        Stream.of(OutcomeColumn.values())
            .map(name -> name.name().toLowerCase(Locale.ROOT))
            .toList();
    return TypedTable.ofAgents(
        graph.blocks().table(view((block, rows) -> columns(rows))), graph.facts().idType(), names);
  }

  /** One pass finds where the opinions lie, and another counts them there. */
  Digest digest(OpinionRange range, LeverOutput lever) {
    OpinionSpans spans =
        graph
            .blocks()
            .collect(view((block, rows) -> OpinionSpans.OpinionCounts.of(rows, range)))
            .stream()
            .reduce(OpinionSpans.OpinionCounts::merge)
            .orElseThrow()
            .spans();
    List<Digest> parts =
        graph.blocks().collect(view((block, rows) -> Digest.of(rows, spans, lever)));
    return parts.stream().reduce(Digest::merge).orElseThrow();
  }

  /** The whole graph, if it is small enough to draw. */
  Optional<Network> network(boolean directed) {
    if (graph.count(Census.Count.AGENTS) > Network.MAX_AGENTS) {
      return Optional.empty();
    }
    List<Drawing> parts = graph.engine().collect(view(AgentResults::drawing));
    List<AgentOutcome> agents = parts.stream().flatMap(part -> part.agents().stream()).toList();
    return Optional.of(Network.of(agents, parts.stream().map(Drawing::edges).toList(), directed));
  }

  private <T> View<T> view(Parts.Combiner<Block, BlockOutcomes, T> function) {
    View<OutcomeColumn.Reader> plan = outcomes;
    return (block, vectors) ->
        function.apply(
            block,
            new BlockOutcomes(
                block.ids(),
                block.from(),
                block.to(),
                block::givenDegree,
                plan.of(block, vectors)));
  }

  private static Drawing drawing(Block block, BlockOutcomes rows) {
    return new Drawing(
        IntStream.range(0, block.to()).mapToObj(rows::outcome).toList(), block.edges());
  }

  private static double[][] columns(BlockOutcomes rows) {
    return Stream.of(OutcomeColumn.values())
        .map(column -> ArrayOps.doubles(rows.to(), row -> rows.values().of(column, row)))
        .toArray(double[][]::new);
  }
}
