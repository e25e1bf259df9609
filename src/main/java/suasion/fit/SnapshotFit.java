package suasion.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.fit.estimate.Estimator;
import suasion.fit.statistics.BhhhSearch;
import suasion.fit.statistics.EmpiricalPrior;
import suasion.fit.statistics.GridDensity;
import suasion.fit.statistics.Interval;
import suasion.fit.statistics.Likelihood;
import suasion.io.text.Messages;
import suasion.load.LoadedGraph;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.model.Hashes;
import suasion.model.OpinionRange;
import suasion.model.Workers;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Parts;

/**
 * Fits one snapshot of settled opinions. Each agent has one {@link SnapshotEquation}, which gives
 * its innate opinion from its resistance or its resistance from its innate opinion.
 *
 * <p>In the second case an opinion outside what the agent thinks and hears can only be noise. So
 * those opinions, and no others, tell how much noise there is, and with it how wide the intervals
 * are.
 */
public final class SnapshotFit {
  /** Opinions are taken to be exact to this share of their range, as when written to six places. */
  static final double ROUNDING = 2e-6;

  /**
   * Stands in for a missing resistance while the graph loads, which takes only valid values. Its
   * digits are arbitrary, so that no table holds it.
   */
  static final double NO_RESISTANCE = 0.5731904628417396;

  private static final int SAMPLED_AGENTS = 10_000;

  /**
   * The agents, by what was done for them.
   *
   * @param resistancesRaised those whose given resistance was too low to explain what they said
   * @param unexplained those whose opinion no resistance explains
   * @param undetermined those who got the population's resistance
   */
  public record SnapshotCounts(
      long agentsObserved,
      long opinionsRecovered,
      long resistancesRaised,
      long resistancesRecovered,
      long unexplained,
      long undetermined)
      implements Serializable {}

  /** The table of agents, which can be read while the graph is loaded, and what it rests on. */
  public record Recovered(
      Parts<AgentColumns> agents,
      SnapshotCounts counts,
      Estimates estimates,
      List<String> warnings) {}

  /** What the first pass adds up. The first six are the {@link SnapshotCounts}. */
  private enum Subtotal implements Total {
    OBSERVED,
    OPINIONS,
    RAISED,
    RESISTANCES,
    UNEXPLAINED,
    UNDETERMINED,
    AGENTS,
    WITH_RESISTANCE,
    WITH_ONE_VALUE,
    WITH_NEITHER,
    SUM_OF_EXPRESSED,
    SUM_OF_RESISTANCES
  }

  private SnapshotFit() {}

  /** The options under which a graph loads although its agents lack opinions or resistances. */
  public static Options allowingGaps(Options options) {
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    return options
        .withDefault(GraphOptions.DEFAULT_OPINION, Double.toString(noOpinion(range)))
        .withDefault(GraphOptions.DEFAULT_RESISTANCE, Double.toString(NO_RESISTANCE));
  }

  /** The counterpart of {@link #NO_RESISTANCE}. */
  static double noOpinion(OpinionRange range) {
    return range.low() + NO_RESISTANCE * range.width();
  }

  /**
   * Solves the equations of a graph that was loaded under {@link #allowingGaps}.
   *
   * @param table the name of the agents' table, for messages
   */
  public static Recovered run(LoadedGraph graph, OpinionRange range, String table) {
    Parts<AgentColumns> equations =
        graph.blocks().table(SnapshotEquation.columns(graph.engine(), range));
    Totals tallies = Totals.merge(equations.map(columns -> tally(columns, range)).collect());
    refuseUnsolvable(tallies, table);
    SnapshotCounts counts =
        new SnapshotCounts(
            tallies.count(Subtotal.OBSERVED),
            tallies.count(Subtotal.OPINIONS),
            tallies.count(Subtotal.RAISED),
            tallies.count(Subtotal.RESISTANCES),
            tallies.count(Subtotal.UNEXPLAINED),
            tallies.count(Subtotal.UNDETERMINED));
    List<SnapshotEquation> sample = sample(equations, range, counts.resistancesRecovered());
    double noise = range.width() * (counts.unexplained() > 0 ? noise(sample, range) : ROUNDING / 4);
    EmpiricalPrior prior = EmpiricalPrior.fit(likelihoods(sample, noise), Workers.SERIAL);
    double typical =
        sample.isEmpty() && tallies.sum(Subtotal.WITH_RESISTANCE) > 0
            ? tallies.sum(Subtotal.SUM_OF_RESISTANCES) / tallies.sum(Subtotal.WITH_RESISTANCE)
            : prior.widened().moments().mean();
    double meanOpinion = tallies.sum(Subtotal.SUM_OF_EXPRESSED) / counts.agentsObserved();
    Parts<AgentColumns> agents =
        equations.map(new SnapshotRows(range, prior, noise, typical, meanOpinion)::columns);
    return new Recovered(
        agents,
        counts,
        Estimates.of(agents, counts.agentsObserved()),
        warnings(counts, tallies.count(Subtotal.AGENTS)));
  }

  private static Totals tally(AgentColumns part, OpinionRange range) {
    List<SnapshotEquation> all =
        IntStream.range(0, part.ids().size())
            .mapToObj(row -> SnapshotEquation.at(part, row))
            .toList();
    Totals totals = new Totals();
    BiConsumer<Subtotal, Predicate<SnapshotEquation>> count =
        (name, test) -> totals.add(name, (double) all.stream().filter(test).count());
    count.accept(Subtotal.AGENTS, each -> true);
    count.accept(Subtotal.OBSERVED, SnapshotEquation::spoke);
    count.accept(Subtotal.OPINIONS, SnapshotEquation::showsInnate);
    count.accept(
        Subtotal.RAISED,
        each -> each.showsInnate() && each.sufficientResistance(range) > each.resistance());
    count.accept(Subtotal.RESISTANCES, each -> each.showsResistance(range));
    count.accept(
        Subtotal.UNEXPLAINED,
        each -> each.showsResistance(range) && each.overshoot() > ROUNDING * range.width());
    count.accept(
        Subtotal.UNDETERMINED, each -> !each.showsResistance(range) && !each.hasResistance());
    count.accept(Subtotal.WITH_RESISTANCE, SnapshotEquation::hasResistance);
    count.accept(
        Subtotal.WITH_ONE_VALUE, each -> each.spoke() && each.hasInnate() != each.hasResistance());
    count.accept(
        Subtotal.WITH_NEITHER, each -> each.spoke() && !each.hasInnate() && !each.hasResistance());
    for (SnapshotEquation each : all) {
      totals.add(Subtotal.SUM_OF_EXPRESSED, each.spoke() ? each.expressed() : 0);
      totals.add(Subtotal.SUM_OF_RESISTANCES, each.hasResistance() ? each.resistance() : 0);
    }
    return totals;
  }

  private static void refuseUnsolvable(Totals tallies, String table) {
    if (tallies.sum(Subtotal.OBSERVED) == 0) {
      throw new BadInputException(
          table
              + " has no values in a column 'expressed'. Name that column with --expressed-column, or pass opinions over time with --observations.");
    }
    if (tallies.sum(Subtotal.WITH_ONE_VALUE) == 0) {
      throw new BadInputException(
          tallies.sum(Subtotal.WITH_NEITHER) > 0
              ? table
                  + " has expressed opinions alone, but one snapshot cannot tell both innate opinions and resistances: any resistances that are high enough explain it. Add a column 'opinion' or 'resistance', pass --default-resistance, or pass opinions over time with --observations."
              : table
                  + " has both innate opinions and resistances, so nothing is left to recover. Pass --opinion-column none or --resistance-column none.");
    }
  }

  private static List<SnapshotEquation> sample(
      Parts<AgentColumns> equations, OpinionRange range, long count) {
    double share = (double) SAMPLED_AGENTS / count;
    Parts<SnapshotEquation> chosen =
        equations.flatMap(
            part ->
                IntStream.range(0, part.ids().size())
                    .filter(row -> Hashes.sampled(part.ids().key(row), share))
                    .mapToObj(row -> SnapshotEquation.at(part, row))
                    .filter(each -> each.showsResistance(range))
                    .iterator());
    return (count == 0 ? Stream.<SnapshotEquation>empty() : chosen.collect().stream())
        .sorted(
            Comparator.comparingDouble(SnapshotEquation::expressed)
                .thenComparingDouble(SnapshotEquation::innate))
        .toList();
  }

  /** The most likely standard deviation of the noise, as a share of the range. */
  private static double noise(List<SnapshotEquation> sample, OpinionRange range) {
    double overshoot = sample.stream().mapToDouble(SnapshotEquation::overshoot).max().orElse(0);
    double least = Math.log(ROUNDING / 4);
    BhhhSearch search =
        new BhhhSearch(
            at -> {
              double noise = range.width() * Math.exp(at[2]);
              double[] terms =
                  EmpiricalPrior.logMeans(
                      likelihoods(sample, noise), EmpiricalPrior.shape(at[0], at[1]));
              Arrays.setAll(
                  terms,
                  i ->
                      terms[i]
                          - at[2]
                          - Math.pow(Math.max(0, sample.get(i).overshoot()) / noise, 2) / 2);
              return terms;
            },
            new double[] {EmpiricalPrior.LEAST_CENTRE, EmpiricalPrior.LEAST_LOG_WIDTH, least},
            new double[] {EmpiricalPrior.MOST_CENTRE, EmpiricalPrior.MOST_LOG_WIDTH, 0},
            Workers.SERIAL);
    double start = Math.log(Math.max(ROUNDING, overshoot / range.width() / 2));
    return Math.exp(search.maximise(new double[] {0.5, Math.log(0.3), start}).at()[2]);
  }

  private static List<Likelihood> likelihoods(List<SnapshotEquation> equations, double noise) {
    return equations.stream().map(each -> likelihood(each, noise)).toList();
  }

  /** It is taken around the best resistance from 0 to 1, where the error is the overshoot. */
  private static Likelihood likelihood(SnapshotEquation equation, double noise) {
    double gap = (equation.innate() - equation.heard()) / noise;
    double shown = (equation.expressed() - equation.heard()) / noise;
    double near = Math.max(0, Math.min(1, shown / gap));
    return new Likelihood(near, gap * gap, gap * (shown - near * gap));
  }

  private static List<String> warnings(SnapshotCounts counts, long agents) {
    List<String> warnings = new ArrayList<>();
    if (counts.resistancesRaised() > 0) {
      warnings.add(
          "The given resistance is too low to explain the opinion of %s. It is raised just enough, which puts the innate opinion at an end of the range."
              .formatted(Messages.counted(counts.resistancesRaised(), "agent")));
    }
    if (counts.unexplained() > 0) {
      warnings.add(
          "No resistance explains the opinion of %s: it does not lie between the innate opinion and the neighbours' mean. This is taken as noise, which widens every interval."
              .formatted(Messages.counted(counts.unexplained(), "agent")));
    }
    if (counts.undetermined() > 0) {
      warnings.add(
          "The snapshot says nothing of the resistance of %s: one who lacks a value, hears nobody, or hears its own innate opinion. Each gets the population's resistance, with a wide interval."
              .formatted(Messages.counted(counts.undetermined(), "agent")));
    }
    if (counts.agentsObserved() < agents) {
      warnings.add(
          "There is no expressed opinion for %s. The others are taken to hear only those who have one."
              .formatted(Messages.counted(agents - counts.agentsObserved(), "agent")));
    }
    return warnings;
  }

  /** Makes the rows of the result. */
  private record SnapshotRows(
      OpinionRange range, EmpiricalPrior prior, double noise, double typical, double meanOpinion)
      implements Serializable {
    AgentColumns columns(AgentColumns part) {
      double[][] values = new double[EstimateColumns.NAMES.size()][part.ids().size()];
      EstimateColumns columns = EstimateColumns.of(values);
      double priorVariance = prior.widened().moments().variance();
      for (int row = 0; row < part.ids().size(); row++) {
        SnapshotEquation each = SnapshotEquation.at(part, row);
        double innate =
            each.hasInnate() ? each.innate() : each.spoke() ? each.expressed() : meanOpinion;
        if (each.showsResistance(range)) {
          GridDensity posterior = likelihood(each, noise).times(prior.widened()).histogram();
          columns.setResistance(
              row,
              Math.max(Estimator.LEAST_RESISTANCE, posterior.moments().mean()),
              posterior.shortest(EstimateColumns.PROBABILITY));
          double variance = posterior.moments().variance();
          columns.setDraws(row, Math.sqrt(variance), prior.meanError() * variance / priorVariance);
        } else if (each.hasResistance()) {
          double resistance = each.resistance();
          if (each.showsInnate()) {
            resistance = each.sufficientResistance(range);
            innate = each.innateAt(resistance, range);
          }
          columns.setResistance(row, resistance, new Interval(resistance, resistance));
        } else {
          columns.setUnknownResistance(row, typical);
          columns.setDraws(row, Math.sqrt(priorVariance), prior.meanError());
        }
        columns.opinion()[row] = innate;
        columns.observations()[row] = each.spoke() ? 1 : 0;
      }
      return new AgentColumns(part.ids(), values);
    }
  }
}
