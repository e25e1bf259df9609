package suasion.report;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.problem.LeverOutput;

/**
 * What the report needs to know of the agents, in a few kilobytes whatever their number: histograms
 * and three short rankings. Each block makes its own, and they merge to the same for any blocking.
 */
public final class Digest implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int OPINION_BINS = 40;
  private static final int OPINION_GROUPS = 10;

  /** Counts of agents. Degrees are grouped by their bit length: 0, 1, 2-3, 4-7 and so on. */
  enum Histogram {
    INNATE(OPINION_BINS),
    BEFORE(OPINION_BINS),
    AFTER(OPINION_BINS),
    ALL_BY_OPINION(OPINION_GROUPS),
    RAISED_BY_OPINION(OPINION_GROUPS),
    LOWERED_BY_OPINION(OPINION_GROUPS),
    ALL_BY_DEGREE(Integer.SIZE),
    RAISED_BY_DEGREE(Integer.SIZE),
    LOWERED_BY_DEGREE(Integer.SIZE);

    private final int bins;

    Histogram(int bins) {
      this.bins = bins;
    }
  }

  /** Rows {@code from} to {@code to - 1} of a block. Opinions are on the user's scale. */
  public record BlockOutcomes(
      Ids ids, int from, int to, IntUnaryOperator degree, OutcomeColumn.Reader values) {
    public AgentOutcome outcome(int row) {
      return new AgentOutcome(
          ids.text(row),
          degree.applyAsInt(row),
          values.of(OutcomeColumn.OPINION, row),
          values.of(OutcomeColumn.RESISTANCE_BEFORE, row),
          values.of(OutcomeColumn.RESISTANCE_AFTER, row),
          values.of(OutcomeColumn.EQUILIBRIUM_BEFORE, row),
          values.of(OutcomeColumn.EQUILIBRIUM_AFTER, row),
          values.of(OutcomeColumn.INFLUENCE, row),
          values.of(OutcomeColumn.SENSITIVITY, row),
          values.of(OutcomeColumn.OPINION_AFTER, row));
    }

    private double change(int row, LeverOutput lever) {
      return values.of(lever.after(), row) - values.of(lever.before(), row);
    }
  }

  private final OpinionSpans spans;
  private final Map<Histogram, long[]> counts = new EnumMap<>(Histogram.class);
  private final Ranking changes;
  private final Ranking influence;
  private final Ranking sensitivity;

  private Digest(OpinionSpans spans, Ranking changes, Ranking influence, Ranking sensitivity) {
    this.spans = spans;
    this.changes = changes;
    this.influence = influence;
    this.sensitivity = sensitivity;
    Stream.of(Histogram.values()).forEach(name -> counts.put(name, new long[name.bins]));
  }

  /** Digests a block, allocating nothing for each agent. Changes are those of the lever. */
  public static Digest of(BlockOutcomes block, OpinionSpans spans, LeverOutput lever) {
    Digest digest =
        new Digest(
            spans,
            Ranking.of(block, row -> Math.abs(block.change(row, lever))),
            Ranking.of(block, row -> Math.abs(block.values.of(OutcomeColumn.INFLUENCE, row))),
            Ranking.of(block, row -> Math.abs(block.values.of(OutcomeColumn.SENSITIVITY, row))));
    for (int row = block.from(); row < block.to(); row++) {
      digest.count(block, row, lever);
    }
    return digest;
  }

  /** The digest of both sets of agents. Neither operand changes. */
  public Digest merge(Digest other) {
    Digest merged =
        new Digest(
            spans,
            changes.merge(other.changes),
            influence.merge(other.influence),
            sensitivity.merge(other.sensitivity));
    for (Histogram h : Histogram.values()) {
      Arrays.setAll(merged.counts(h), bin -> counts(h)[bin] + other.counts(h)[bin]);
    }
    return merged;
  }

  /** Up to ten agents whom the plan changes, the largest change first. */
  public List<AgentOutcome> largestChanges() {
    return changes.agents();
  }

  /** Up to ten agents, the largest influence of either sign first. */
  public List<AgentOutcome> mostInfluential() {
    return influence.agents();
  }

  /** Up to ten agents, the largest sensitivity of either sign first. */
  List<AgentOutcome> mostSensitive() {
    return sensitivity.agents();
  }

  OpinionSpans spans() {
    return spans;
  }

  Map<Histogram, long[]> histograms() {
    return counts;
  }

  long[] counts(Histogram histogram) {
    return Objects.requireNonNull(counts.get(histogram));
  }

  private void count(BlockOutcomes block, int row, LeverOutput lever) {
    double opinion = block.values.of(OutcomeColumn.OPINION, row);
    int degree = Integer.SIZE - Integer.numberOfLeadingZeros(block.degree().applyAsInt(row));
    countOpinion(Histogram.INNATE, spans.innate(), opinion);
    countOpinion(
        Histogram.BEFORE, spans.before(), block.values.of(OutcomeColumn.EQUILIBRIUM_BEFORE, row));
    countOpinion(
        Histogram.AFTER, spans.after(), block.values.of(OutcomeColumn.EQUILIBRIUM_AFTER, row));
    countOpinion(Histogram.ALL_BY_OPINION, spans.innate(), opinion);
    counts(Histogram.ALL_BY_DEGREE)[degree]++;
    double change = block.change(row, lever);
    if (change != 0) {
      boolean raised = change > 0;
      countOpinion(
          raised ? Histogram.RAISED_BY_OPINION : Histogram.LOWERED_BY_OPINION,
          spans.innate(),
          opinion);
      counts(raised ? Histogram.RAISED_BY_DEGREE : Histogram.LOWERED_BY_DEGREE)[degree]++;
    }
  }

  private void countOpinion(Histogram histogram, OpinionRange span, double opinion) {
    counts(histogram)[OpinionSpans.bin(opinion, span, histogram.bins)]++;
  }
}
