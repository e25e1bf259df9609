package suasion.job;

import java.util.Map;
import java.util.Optional;
import suasion.graph.Census;
import suasion.io.table.TypedTable;
import suasion.load.LoadedGraph;
import suasion.report.Findings;
import suasion.summary.GraphSummary;

/** What a job made. Its tables can be read only while the attempt's graph is loaded. */
public record JobResult(
    long agents,
    long edges,
    Optional<GraphSummary> graph,
    Findings findings,
    Map<String, TypedTable> tables) {
  public static JobResult of(LoadedGraph graph, Findings findings, Map<String, TypedTable> tables) {
    return new JobResult(
        graph.count(Census.Count.AGENTS),
        graph.count(Census.Count.EDGES),
        Optional.of(GraphSummary.of(graph, findings.warnings())),
        findings,
        tables);
  }
}
