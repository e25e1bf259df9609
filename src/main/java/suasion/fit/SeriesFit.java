package suasion.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.fit.estimate.Population;
import suasion.fit.estimate.PopulationDoubt;
import suasion.fit.estimate.PopulationSearch;
import suasion.fit.estimate.SharedModel;
import suasion.fit.history.GatheredSeries;
import suasion.fit.history.GatheredSeries.Dropped;
import suasion.fit.history.Histories;
import suasion.fit.history.HistorySample;
import suasion.fit.history.HoldOut;
import suasion.fit.history.NeighbourJoin;
import suasion.fit.history.ObservationCounts;
import suasion.fit.history.ObservationCounts.Seen;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.ObservationRows;
import suasion.fit.timeline.Observations;
import suasion.fit.timeline.Timeline;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.model.Counts;
import suasion.model.EdgeBatch;
import suasion.model.Workers;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Fits opinions that were observed over time.
 *
 * <p>The observations are shuffled once and the edges twice. Six jobs follow one another, however
 * many times there are: the survey of the labels, the series, the histories, a sample of them, the
 * held-out errors, and the estimates. The population is fitted to the sample on the driver, once
 * without the held-out observations and once with them.
 */
public final class SeriesFit {
  /** The rows that one part should work on, its neighbours' included: some 100 MB. */
  private static final long PART_ROWS = 4_000_000;

  /** A graph with its rules applied: each edge once, and each agent declared once. */
  public record Graph(Parts<EdgeBatch> edges, long agentCount, long edgeCount) {}

  /** The table of agents, which needs no cache, and the evidence for it. */
  public record Fitted(Parts<AgentColumns> agents, Evidence evidence) {}

  private final Host host;
  private final FitSettings settings;
  private final String name;
  private final List<String> warnings = new ArrayList<>();

  private SeriesFit(Host host, FitSettings settings, String name) {
    this.host = host;
    this.settings = settings;
    this.name = name;
  }

  /**
   * Runs on the driver's threads if both tables are there, and otherwise on Spark.
   *
   * @param name that of the table of observations, for messages
   * @throws BadInputException if the observations cannot be ordered, or hold no move
   */
  public static Fitted run(
      Host host, FitSettings settings, Graph graph, Parts<ObservationRows> table, String name) {
    try (Scope scope = new Scope()) {
      return new SeriesFit(host, settings, name).run(scope, graph, table);
    }
  }

  private Fitted run(Scope scope, Graph graph, Parts<ObservationRows> table) {
    Timeline timeline = Timeline.survey(table, name, settings);
    boolean threads = table.isInProcess() && graph.edges().isInProcess();
    Parts<EdgeBatch> edges = threads ? graph.edges() : Parts.of(graph.edges().rdd());
    Parts<Observations> converted = table.map(timeline::convert);
    Parts<Observations> observations = threads ? converted : Parts.of(converted.rdd());
    int parts = parts(graph, timeline.rows(), threads);
    Parts<GatheredSeries> speakers =
        scope.cache(
            GatheredSeries.gather(scope, edges, observations, timeline.steps(), parts),
            "suasion series");
    Counts<Dropped> dropped = speakers.reduce(GatheredSeries::dropped, Counts::addCounts);
    warnings.addAll(SeriesChecks.ofRows(name, timeline, dropped));
    Parts<Histories> histories =
        scope.cache(
            NeighbourJoin.join(
                scope, speakers.map(GatheredSeries::said), edges, settings.directed()),
            "suasion histories");
    int topics = timeline.topics().names().length;
    ObservationCounts observed =
        histories.reduce(part -> ObservationCounts.of(part, topics), ObservationCounts::plus);
    speakers.release();
    warnings.addAll(SeriesChecks.ofMoves(name, observed, graph.agentCount(), settings));
    Evidence.SeriesCounts counts =
        new Evidence.SeriesCounts(
            timeline.rows(),
            timeline.blanks(),
            dropped.get(Dropped.STRANGERS),
            dropped.get(Dropped.REPEATED),
            observed.get(Seen.ROWS),
            observed.get(Seen.MOVES),
            topics,
            observed.get(Seen.SPEAKERS),
            observed.get(Seen.MOVERS));
    try (Workers workers = new Workers(host.threads())) {
      return estimate(histories, timeline, observed, counts, workers);
    }
  }

  private Fitted estimate(
      Parts<Histories> histories,
      Timeline timeline,
      ObservationCounts observed,
      Evidence.SeriesCounts counts,
      Workers workers) {
    PopulationSearch search =
        new PopulationSearch(
            HistorySample.collect(histories, observed), observed.openings(), workers);
    HoldOut holdOut = HoldOut.of(counts.topics(), observed.firstTime(), observed.lastTime());
    CommonBlend blend = CommonBlend.MODEL_ALONE;
    Optional<Evidence.HeldOutErrors> check = Optional.empty();
    List<Evidence.Prediction> predictions = List.of();
    if (search.hasMovesOutside(holdOut)) {
      SharedModel trained = search.train(holdOut);
      Validation validation = Validation.run(histories, trained, observed.get(Seen.MOVES));
      if (validation.held().count() > 0) {
        CommonBlend tested = CommonBlend.choose(trained, validation);
        check = Optional.of(validation.check(holdOut, tested, settings.range().width()));
        predictions = validation.predictions(tested, settings.range());
        blend =
            new CommonBlend(
                validation.seen().plus(validation.held()).oneResistanceAndInertia(),
                tested.share());
      }
    }
    PopulationSearch.FittedPopulation found = search.fit();
    int topic =
        settings
            .topic()
            .map(timeline.topics()::number)
            .orElseGet(() -> timeline.latest(observed::lastTime));
    String topicName = timeline.topics().names()[topic];
    warnings.addAll(SeriesChecks.ofTopic(name, topicName, observed.speakersOn(topic), observed));
    warnings.addAll(SeriesChecks.ofFit(found, check));
    PopulationDoubt doubt = found.doubt();
    int points = found.model().reading().scale().points();
    FitVerdict verdict = FitVerdict.of(check, points, doubt.level(), doubt.reliability());
    SeriesRows rows =
        new SeriesRows(
            found.model(),
            doubt,
            search.shape(found.model(), topic),
            blend,
            verdict,
            topic,
            settings.range());
    Parts<AgentColumns> agents = rows.table(histories);
    Population population = found.model().population();
    double width = settings.range().width();
    Evidence.CommonTraits traits =
        new Evidence.CommonTraits(
            rows.typical().resistance(),
            blend.share() * found.spread(),
            doubt.reliability(),
            rows.typical().own(),
            width * Math.sqrt(population.variances().noise()),
            width * Math.sqrt(population.variances().shock()),
            blend.share(),
            rows.levelError(),
            population.start().settled(),
            points);
    return new Fitted(
        agents,
        new Evidence(
            counts,
            topicName,
            verdict,
            traits,
            check,
            predictions,
            Estimates.of(agents, observed.get(Seen.SPEAKERS)),
            List.copyOf(warnings)));
  }

  /** A part gets its agents' rows, those of their neighbours, and the edges between them. */
  private int parts(Graph graph, long rows, boolean threads) {
    double ties = (settings.directed() ? 1.0 : 2.0) * graph.edgeCount();
    double work = rows * (1 + ties / graph.agentCount()) + 3 * (ties + graph.agentCount());
    int cores = threads ? host.threads() : host.context().defaultParallelism();
    return cores * (int) Math.ceil(work / PART_ROWS / cores);
  }
}
