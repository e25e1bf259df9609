package suasion.fit.history;

import java.util.Arrays;
import suasion.model.ArrayOps;
import suasion.model.Counts;

/** Counts of what was observed, over some agents. They are integers, so they add up exactly. */
public final class ObservationCounts extends Counts<ObservationCounts.Seen> {
  private static final long serialVersionUID = 1;

  /** Opinions are summed as whole multiples of one over this. */
  private static final double SCALE = 1 << 28;

  /** What is counted. */
  public enum Seen {
    ROWS,
    SPEAKERS,
    /** The rows that follow another of their agent on their topic. */
    FOLLOW_UPS,
    /** Those of them that differ from the row before. */
    CHANGES,
    MOVES,
    MOVERS,
    /** The rows that a {@link HistorySample} of all agents would have. */
    SAMPLE_ROWS
  }

  private final double[] firstTimes;
  private final double[] lastTimes;
  private final long[] openings;
  private final long[] openingSums;
  private long openingSquares;

  private ObservationCounts(int topics) {
    super(Seen.class, 0);
    firstTimes = ArrayOps.doubles(topics, topic -> Double.POSITIVE_INFINITY);
    lastTimes = ArrayOps.doubles(topics, topic -> Double.NEGATIVE_INFINITY);
    openings = new long[topics];
    openingSums = new long[topics];
  }

  public static ObservationCounts of(Histories histories, int topics) {
    ObservationCounts observed = new ObservationCounts(topics);
    for (int agent = 0; agent < histories.said().agents(); agent++) {
      observed.count(histories, agent);
    }
    return observed;
  }

  /** Adds the other to this one. */
  public ObservationCounts plus(ObservationCounts other) {
    addCounts(other);
    openingSquares += other.openingSquares;
    for (int topic = 0; topic < openings.length; topic++) {
      firstTimes[topic] = Math.min(firstTimes[topic], other.firstTimes[topic]);
      lastTimes[topic] = Math.max(lastTimes[topic], other.lastTimes[topic]);
      openings[topic] += other.openings[topic];
      openingSums[topic] += other.openingSums[topic];
    }
    return this;
  }

  public double firstTime() {
    return Arrays.stream(firstTimes).min().orElseThrow();
  }

  public double lastTime() {
    return Arrays.stream(lastTimes).max().orElseThrow();
  }

  /** Minus infinity if no agent of the graph spoke on the topic. */
  public double lastTime(int topic) {
    return lastTimes[topic];
  }

  public long speakersOn(int topic) {
    return openings[topic];
  }

  public FirstOpinions openings() {
    double[] means = new double[openings.length];
    double squares = openingSquares / SCALE;
    long freedom = 0;
    for (int topic = 0; topic < means.length; topic++) {
      if (openings[topic] > 0) {
        means[topic] = openingSums[topic] / SCALE / openings[topic];
        squares -= openings[topic] * means[topic] * means[topic];
        freedom += openings[topic] - 1;
      }
    }
    return new FirstOpinions(
        firstTimes, means, Math.max(1 / SCALE, squares / Math.max(1, freedom)));
  }

  private void count(Histories histories, int agent) {
    Series said = histories.said();
    long movesBefore = get(Seen.MOVES);
    for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++) {
      int topic = said.topic()[row];
      double opinion = said.opinion()[row];
      if (said.opens(agent, row)) {
        firstTimes[topic] = Math.min(firstTimes[topic], said.time()[row]);
        openings[topic]++;
        openingSums[topic] += Math.round(SCALE * opinion);
        openingSquares += Math.round(SCALE * opinion * opinion);
      } else {
        add(Seen.FOLLOW_UPS);
        add(Seen.CHANGES, opinion == said.opinion()[row - 1] ? 0 : 1);
        add(Seen.MOVES, histories.hears(row) ? 1 : 0);
      }
      lastTimes[topic] = Math.max(lastTimes[topic], said.time()[row]);
    }
    add(Seen.ROWS, said.count(agent));
    add(Seen.SPEAKERS, said.count(agent) > 0 ? 1 : 0);
    if (get(Seen.MOVES) > movesBefore) {
      add(Seen.MOVERS);
      add(Seen.SAMPLE_ROWS, Math.min(HistorySample.MOST_ROWS_EACH, said.count(agent)));
    }
  }
}
