package suasion.summary;

import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.graph.Census.Count;
import suasion.graph.placement.PlacementKind;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.load.EngineKind;
import suasion.load.LoadedGraph;
import suasion.load.Spread;

/** Where the graph was loaded, what was read and counted, and what deserves a look. */
public record GraphSummary(
    EngineKind engine,
    String engineReason,
    int partitions,
    Optional<PlacementKind> placement,
    long ghosts,
    double imbalance,
    InputSummary input,
    List<String> warnings)
    implements Figures {

  /** The tables, and a count for each rule of the input. */
  public record InputSummary(
      TableSummary edges,
      Optional<TableSummary> agents,
      boolean weighted,
      long zeroWeightEdges,
      Map<Count, Long> counts) {}

  /** How one table was read. {@code columns} gives the column that plays each role. */
  public record TableSummary(String name, String format, long rows, Map<String, String> columns) {
    public static TableSummary of(TableFacts table) {
      return new TableSummary(table.name(), table.format(), table.rows(), table.columns());
    }
  }

  public static GraphSummary of(LoadedGraph graph, List<String> moreWarnings) {
    InputFacts facts = graph.facts();
    Spread spread = graph.blocks().spread();
    Map<Count, Long> counts = new EnumMap<>(Count.class);
    for (Count count :
        EnumSet.complementOf(EnumSet.of(Count.AGENTS, Count.EDGES, Count.REPEATED_AGENTS))) {
      if (count != Count.AGENTS_WITHOUT_ROW || facts.agents().isPresent()) {
        counts.put(count, graph.count(count));
      }
    }
    return new GraphSummary(
        graph.choice().kind(),
        graph.choice().reason(),
        spread.blocks(),
        spread.placement(),
        spread.ghosts(),
        spread.imbalance(),
        new InputSummary(
            TableSummary.of(facts.edges()),
            facts.agents().map(TableSummary::of),
            facts.weighted(),
            facts.zeroWeightEdges(),
            counts),
        Stream.concat(graph.warnings().stream(), moreWarnings.stream()).toList());
  }
}
