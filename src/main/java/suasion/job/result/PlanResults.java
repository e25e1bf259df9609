package suasion.job.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.graph.Census;
import suasion.io.read.AgentDetails;
import suasion.io.table.TypedTable;
import suasion.io.text.Messages;
import suasion.job.Attempt;
import suasion.job.ResultTables;
import suasion.load.LoadedGraph;
import suasion.optimize.Contributions;
import suasion.optimize.PlanSettings;
import suasion.optimize.Planner;
import suasion.optimize.progress.Iteration;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.report.Digest;
import suasion.report.FirstChanges;
import suasion.report.Network;
import suasion.runtime.Host;
import suasion.runtime.Scope;
import suasion.summary.CurvePoint;
import suasion.summary.GroupRow;

/** All tables of a finished plan, and what the report shows of them. No round may follow. */
public final class PlanResults {
  private final Host host;
  private final LoadedGraph graph;
  private final Planner planner;
  private final AgentResults agents;
  private final Digest digest;
  private final Optional<Network> network;
  private final ChangeResults changes;
  private final Optional<List<GroupRow>> groups;
  private final List<String> warnings;

  public PlanResults(
      Attempt attempt,
      LoadedGraph graph,
      PlanSettings settings,
      Planner planner,
      Contributions contributions,
      AgentDetails details) {
    this.host = attempt.host();
    this.graph = graph;
    this.planner = planner;
    Options options = attempt.request().options();
    boolean directed = GraphOptions.directed(options);
    boolean reversed = options.get(GraphOptions.REVERSE);
    agents = new AgentResults(graph, planner.outcomes());
    digest = agents.digest(settings.range(), settings.variables().output());
    network = agents.network(directed);
    Scope scope = attempt.scope();
    DetailJoin join = new DetailJoin(host, details, graph.count(Census.Count.AGENTS), scope);
    changes = new ChangeResults(host, graph, contributions, join, reversed, scope);
    warnings = new ArrayList<>(details.warnings());
    if (details.group().isEmpty()) {
      groups = Optional.empty();
      return;
    }
    boolean ofEdges = graph.pairs().isPresent();
    List<Integer> payers =
        ofEdges && !directed && !graph.isLopsided()
            ? List.of(0, 1)
            : List.of(ofEdges && reversed ? 1 : 0);
    groups =
        GroupResults.of(
            graph, planner, changes, join, payers, Double.isInfinite(settings.norm()), scope);
    if (groups.isEmpty()) {
      warnings.add(
          "The column %s has more than %s groups, so the table of groups is left out. Name a coarser one with --group-column."
              .formatted(
                  Messages.quote(details.names().get(details.group().getAsInt())),
                  Messages.count(GroupResults.MOST_GROUPS)));
    }
  }

  public Digest digest() {
    return digest;
  }

  public Optional<Network> network() {
    return network;
  }

  public FirstChanges first() {
    return changes.first();
  }

  /** Absent if the agents have no groups, or too many. */
  public Optional<List<GroupRow>> groups() {
    return groups;
  }

  public List<String> warnings() {
    return warnings;
  }

  /** The tables by name. A curve without points is left out. */
  public Map<String, TypedTable> tables(List<CurvePoint> curve) {
    Map<String, TypedTable> tables = new LinkedHashMap<>();
    tables.put("agents", agents.table());
    graph.pairs().ifPresent(any -> tables.put("edges", changes.edges()));
    tables.put("changes", changes.table());
    groups.ifPresent(rows -> tables.put("groups", ResultTables.of(host, GroupRow.class, rows)));
    tables.put("iterations", ResultTables.of(host, Iteration.class, planner.iterations()));
    if (!curve.isEmpty()) {
      tables.put("curve", ResultTables.of(host, CurvePoint.class, curve));
    }
    return tables;
  }
}
