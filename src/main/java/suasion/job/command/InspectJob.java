package suasion.job.command;

import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import suasion.graph.Census;
import suasion.graph.components.Components;
import suasion.job.Attempt;
import suasion.job.Command;
import suasion.job.Job;
import suasion.job.JobOptions;
import suasion.job.JobResult;
import suasion.job.Request;
import suasion.load.LoadedGraph;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.report.Findings;
import suasion.report.TerminalText;
import suasion.summary.Figures;
import suasion.summary.GraphSummary;
import suasion.summary.RunSummary;

/** Loads and counts a graph. */
record InspectJob(boolean directed) implements Job {
  static final Command COMMAND =
      Command.of(
          "inspect",
          "read the input without solving, and say what was understood",
          InspectJob::parse,
          List.of(JobOptions.EDGES, JobOptions.AGENTS),
          JobOptions.ENGINE,
          JobOptions.READING);

  private static Job parse(Request request) {
    request.needs(JobOptions.EDGES);
    return new InspectJob(GraphOptions.directed(request.options()));
  }

  @Override
  public JobResult run(Attempt attempt) {
    LoadedGraph graph = attempt.load(true);
    Components components = graph.blocks().components().orElseThrow();
    double meanDegree = 2.0 * graph.count(Census.Count.EDGES) / graph.count(Census.Count.AGENTS);
    long largestDegree = graph.census().largestDegree();
    Inspection found =
        new Inspection(
            directed, components.count(), components.largest(), meanDegree, largestDegree);
    return JobResult.of(graph, found, Map.of());
  }

  private record Inspection(
      boolean directed,
      long components,
      long largestComponent,
      double meanDegree,
      long largestDegree)
      implements Findings, Figures {
    @Override
    public Figures figures() {
      return this;
    }

    @Override
    public void tell(RunSummary run, TerminalText words) {
      GraphSummary.InputSummary input = run.graph().orElseThrow().input();
      tell(input.edges(), words);
      input.agents().ifPresent(agents -> tell(agents, words));
      words.line(
          "%,d agents and %,d edges, %s and %s.",
          run.agents(),
          run.edges(),
          directed ? "directed" : "undirected",
          input.weighted() ? "weighted" : "unweighted");
      words.line(
          "Connected components: %,d, the largest with %,d agents.", components, largestComponent);
      words.line(
          "Degree: %s on average, %,d at most.", TerminalText.number(meanDegree, 3), largestDegree);
      String layout = "  %-36s%,12d";
      words.line(layout, "zero weight edges", input.zeroWeightEdges());
      input
          .counts()
          .forEach(
              (name, count) -> words.line(layout, Option.spell(name).replace('-', ' '), count));
    }

    private static void tell(GraphSummary.TableSummary table, TerminalText words) {
      StringJoiner columns = new StringJoiner(", ", "; ", "").setEmptyValue("");
      table.columns().forEach((role, column) -> columns.add(role + " = " + column));
      words.line("%s: %s, %,d rows%s", table.name(), table.format(), table.rows(), columns);
    }
  }
}
