package suasion.report;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.experiment.TrialRow;
import suasion.graph.Census;
import suasion.load.EngineKind;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.model.OpinionRange;
import suasion.model.Texts;
import suasion.optimize.Comparison;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.PlanSettings;
import suasion.optimize.StopReason;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.progress.Iteration;
import suasion.options.Options;
import suasion.summary.CurvePoint;
import suasion.summary.GraphSummary;
import suasion.summary.GroupRow;
import suasion.summary.MeasureChange;
import suasion.summary.PlanFigures;
import suasion.summary.RunSummary;

/** Made-up inputs for the report, for the cases that a real run rarely gives. */
final class Samples {
  static final String MARKUP = "</script><img src=x onerror=alert(1)>";

  private static final String PLAN =
      "command=optimize agents=200 audience=200 before=100 after=60 budget=10 used=9.5 changed=37"
          + " stop=CONVERGED goal=minimize norm=1 opinion-range=0,1";

  private final Map<String, String> values = new HashMap<>();
  List<AgentOutcome> agents = List.of(new AgentOutcome("a", 0, 1, 1, 1, 1, 1, 1, 0));
  FirstChanges changes = FirstChanges.of(0, List.of("id"), List.of(), List.of(), List.of());
  List<GroupRow> groups = List.of();
  List<Iteration> iterations = List.of();
  List<CurvePoint> curve = List.of();
  Optional<Network> network = Optional.empty();
  List<String> warnings = List.of();
  Optional<DrawnImprovement> drawn = Optional.empty();
  String edgesName = "edges.csv";
  Map<String, Object> options = new LinkedHashMap<>();

  /** A plan that takes 200 agents from a mean of 0.5 to 0.3, but for some name=value. */
  Samples(String changes) {
    for (String pair : (PLAN + " " + changes).strip().split(" +", -1)) {
      values.put(pair.split("=", 2)[0], pair.split("=", 2)[1]);
    }
  }

  static CurvePoint point(double budget, double objective, StopReason ending) {
    return new CurvePoint(null, budget, objective, budget, 7, null, null, null, 1, 1, 1, ending);
  }

  static TrialRow trial(
      int repeat, String run, double fraction, double objective, double seconds, String ending) {
    String[] names = run.split(" ", 2);
    return new TrialRow(repeat, names[0], names[1], fraction, 1, objective, 1L, seconds, ending);
  }

  String page() {
    StopReason ending = StopReason.valueOf(values.get("stop"));
    Map<ObjectiveKind, MeasureChange> measures = new TreeMap<>();
    Stream.of(ObjectiveKind.values())
        .forEach(kind -> measures.put(kind, new MeasureChange(8, 2, 0)));
    measures.put(
        question().settings().objective(), new MeasureChange(number("before"), number("after"), 0));
    PlanFigures figures =
        new PlanFigures(
            number("audience"),
            number("before"),
            number("after"),
            number("budget"),
            number("used"),
            optional("price").orElse(null),
            (long) number("changed"),
            Optional.empty(),
            Optional.empty(),
            changes.count(),
            Optional.empty(),
            optional("target"),
            optional("target").map(target -> number("after") <= target),
            optional("degree").map(degree -> new Comparison(degree, number("random"))),
            1e-6,
            optional("bound"),
            optional("share"),
            question().settings().threshold(),
            measures,
            Optional.empty(),
            drawn,
            1,
            1,
            0,
            Optional.empty(),
            ending,
            ending == StopReason.CONVERGED);
    Solution solution =
        new Solution(
            question(),
            figures,
            iterations,
            curve,
            digest(agents, 0, agents.size(), OpinionRange.UNIT),
            changes,
            groups,
            network,
            List.of());
    return page(
        "evaluate".equals(values.get("command"))
            ? new EvaluationFindings(solution)
            : new PlanFindings(solution));
  }

  String experimentPage(List<TrialRow> trials) {
    return page(new ExperimentFindings(question(), trials, 1));
  }

  private String page(Findings findings) {
    var input =
        new GraphSummary.InputSummary(
            new GraphSummary.TableSummary(edgesName, "csv", 600, Map.of()),
            Optional.empty(),
            false,
            0,
            new EnumMap<>(Map.of(Census.Count.SELF_LOOPS, 0L, Census.Count.LEAVES, 3L)));
    RunSummary summary =
        new RunSummary(
            1,
            "test",
            String.valueOf(values.get("command")),
            (long) number("agents"),
            600,
            findings.figures(),
            Optional.of(
                new GraphSummary(
                    EngineKind.LOCAL, "asked for", 1, Optional.empty(), 0, 1, input, warnings)),
            0,
            Map.of(RunSummary.Stage.SOLVE, 1234.56),
            options);
    return Report.html(summary, findings.page(summary).orElseThrow());
  }

  private Question question() {
    return new Question(PlanSettings.of(new Options(values)), number("audience"), false);
  }

  private double number(String name) {
    return optional(name).orElseThrow();
  }

  private Optional<Double> optional(String name) {
    return Optional.ofNullable(values.get(name)).map(Double::valueOf);
  }

  static Digest digest(List<AgentOutcome> agents, int from, int to, OpinionRange range) {
    Ids.Builder ids = new Ids.Builder();
    agents.forEach(agent -> ids.add(agent.id()));
    return Digest.of(
        new Digest.BlockOutcomes(
            ids.build(),
            from,
            to,
            i -> agents.get(i).degree(),
            (column, i) ->
                switch (column) {
                  case OPINION -> agents.get(i).opinion();
                  case RESISTANCE_BEFORE -> agents.get(i).resistanceBefore();
                  case RESISTANCE_AFTER -> agents.get(i).resistanceAfter();
                  case EQUILIBRIUM_BEFORE -> agents.get(i).equilibriumBefore();
                  case EQUILIBRIUM_AFTER -> agents.get(i).equilibriumAfter();
                  case INFLUENCE -> agents.get(i).influence();
                  case SENSITIVITY -> agents.get(i).sensitivity();
                  case OPINION_AFTER -> agents.get(i).opinionAfter();
                }),
        new OpinionSpans(range, range, range),
        new ResistanceLever().output());
  }

  /** A page with more of everything than fits, and with markup wherever a user's text can be. */
  static String crowdedPage() {
    String padding = "<".repeat(2000);
    Random random = new Random(1);
    DoubleSupplier draw = random::nextDouble;
    List<AgentOutcome> agents = new ArrayList<>();
    for (int i = 0; i < Network.MAX_AGENTS; i++) {
      double[] v = DoubleStream.generate(draw).limit(7).toArray();
      String id = i == 0 ? MARKUP : padding + i;
      agents.add(
          new AgentOutcome(id, i * i, v[0], v[1], v[2], v[3], v[4], i == 0 ? 9 : v[5], v[6]));
    }
    Ids.Builder sources = new Ids.Builder();
    Ids.Builder targets = new Ids.Builder();
    for (AgentOutcome source : agents) {
      agents.forEach(target -> sources.add(source.id()));
      agents.forEach(target -> targets.add(target.id()));
    }
    EdgeBatch links =
        new EdgeBatch(sources.build(), targets.build(), new double[sources.size()], Ids.of());
    Samples crowded = new Samples("");
    crowded.agents = agents;
    Ids.Builder changed = new Ids.Builder();
    Texts.Builder names = new Texts.Builder();
    for (AgentOutcome agent : agents) {
      changed.add(agent.id());
      names.add(agent.id());
    }
    KeyedRows rows =
        new KeyedRows(
            List.of(changed.build()),
            Collections.nCopies(4, random.doubles(agents.size()).toArray()),
            List.of(names.build()));
    crowded.changes =
        FirstChanges.of(
            agents.size(),
            List.of("id"),
            List.of("resistance_before", "resistance_after"),
            List.of(MARKUP),
            List.of(rows));
    crowded.groups =
        agents.stream()
            .map(
                agent ->
                    new GroupRow(
                        agent.id(),
                        1,
                        1,
                        agent.influence(),
                        agent.equilibriumBefore(),
                        agent.equilibriumAfter(),
                        0,
                        1,
                        1,
                        0))
            .toList();
    crowded.network = Optional.of(Network.of(agents, List.of(links), true));
    crowded.edgesName = MARKUP + "{{data}} $1 \\ &amp;";
    crowded.warnings = new ArrayList<>(List.of(MARKUP + "<!--<script>"));
    for (int i = 0; i < 1000; i++) {
      crowded.warnings.add("&".repeat(2000));
      crowded.options.put("option_" + i, "&".repeat(2000));
    }
    crowded.iterations =
        IntStream.range(0, 100_000)
            .mapToObj(i -> new Iteration(i, 60 + 40.0 / (i + 1), 0, 1, 1))
            .toList();
    crowded.curve =
        IntStream.range(0, 5000)
            .mapToObj(i -> point(i, 60 + 40.0 / (i + 1), StopReason.CONVERGED))
            .toList();
    return crowded.page();
  }
}
