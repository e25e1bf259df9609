package suasion.fit.history;

import java.util.Arrays;
import suasion.model.ArrayOps;

/**
 * Works out what the agents of one part heard, from their neighbours' series.
 *
 * <p>A neighbour's new opinion changes the mean from the listener's next row on. So each neighbour
 * adds its changes at those rows alone, and one running sum gives every mean. Both series are
 * searched by galloping, so an edge costs about as much as the shorter of the two, whatever the
 * number of distinct times.
 */
final class NeighbourMeans {
  /** Keeps the square of a relative weight from underflowing. */
  private static final double LEAST_WEIGHT = 1e-100;

  private final Series said;
  private final Histories histories;

  private int first;
  private int end;
  private double heaviest;

  /** That of all the agent's edges. */
  private double totalWeight;

  /** For each row, the first of its topic. Rows are counted from the agent's first here. */
  private int[] opening = {};

  /** For each row, what it adds to the sums below. */
  private double[] steps = {};

  // Over the neighbours who have spoken. Only the fresh squares are no running sum.
  private static final int OPINIONS = 0;
  private static final int WEIGHTS = 1;
  private static final int SQUARES = 2;
  private static final int FRESH_SQUARES = 3;

  // What filling in adds to the first three.
  private static final int FILLED = 4;

  // The opinions and weights of those who have left.
  private static final int LEFT = 7;
  private static final int SUMS = 9;

  NeighbourMeans(Series said) {
    int rows = said.topic().length;
    this.said = said;
    this.histories =
        new Histories(
            said, new double[rows], new float[rows], new float[rows], new FilledIn[said.agents()]);
  }

  Histories histories() {
    return histories;
  }

  /** Turns to an agent, whose heaviest edge has the given weight. */
  void begin(int agent, double heaviestWeight) {
    first = said.start()[agent];
    end = said.start()[agent + 1];
    heaviest = heaviestWeight;
    totalWeight = 0;
    if (opening.length < end - first) {
      opening = new int[end - first];
      steps = new double[SUMS * (end - first)];
    }
    for (int row = first; row < end; row++) {
      opening[row - first] = said.opens(agent, row) ? row - first : opening[row - first - 1];
    }
  }

  void hear(Series other, int speaker, double edgeWeight) {
    double weight = Math.max(LEAST_WEIGHT, edgeWeight / heaviest);
    totalWeight += weight;
    int next = other.start()[speaker];
    int last = other.start()[speaker + 1];
    int topic = -1;
    double opinion = 0;
    int row = first;
    while (row < end) {
      if (said.topic()[row] == topic && (next == last || other.topic()[next] != topic)) {
        steps[SUMS * (row - first) + LEFT + OPINIONS] += weight * opinion;
        steps[SUMS * (row - first) + LEFT + WEIGHTS] += weight;
        topic = -1;
      }
      if (next == last) {
        return;
      }
      // The rows that are passed over here come before the neighbour's next opinion.
      int passed = row;
      int spoken = next;
      row = ArrayOps.gallop(row, end, own -> other.precedes(spoken, said, own));
      if (row > passed && said.topic()[row - 1] == other.topic()[next]) {
        boolean known = topic == other.topic()[next];
        double change = other.opinion()[next] - (known ? opinion : 0);
        int from = Math.max(passed - first, opening[row - 1 - first]);
        fill(from, weight * change, known ? 0 : weight, 1);
        if (row < end && opening[row - first] <= from) {
          fill(row - first, weight * change, known ? 0 : weight, -1);
        }
      }
      if (row == end) {
        return;
      }
      int reached = row;
      next = ArrayOps.gallop(next + 1, last, theirs -> !other.precedes(theirs, said, reached));
      if (other.topic()[next - 1] == said.topic()[row]) {
        int at = SUMS * (row - first);
        if (topic != said.topic()[row]) {
          topic = said.topic()[row];
          opinion = 0;
          steps[at + WEIGHTS] += weight;
          steps[at + SQUARES] += weight * weight;
        }
        steps[at + OPINIONS] += weight * (other.opinion()[next - 1] - opinion);
        steps[at + FRESH_SQUARES] += weight * weight;
        opinion = other.opinion()[next - 1];
        row++;
      }
    }
  }

  /** Begins to fill a neighbour in at a row, or with the sign -1 stops. */
  private void fill(int row, double weightedOpinion, double weight, int sign) {
    steps[SUMS * row + FILLED + OPINIONS] += sign * weightedOpinion;
    steps[SUMS * row + FILLED + WEIGHTS] += sign * weight;
    steps[SUMS * row + FILLED + SQUARES] += sign * weight * weight;
  }

  /** Writes the agent's means, once all its neighbours are heard. */
  void finish(int agent) {
    boolean complete = true;
    for (int row = first; row < end; row++) {
      int at = SUMS * (row - first);
      boolean opens = opening[row - first] == row - first;
      for (int sum = 0; sum < SUMS && !opens; sum++) {
        steps[at + sum] += sum == FRESH_SQUARES ? 0 : steps[at + sum - SUMS];
      }
      double weights = steps[at + WEIGHTS];
      histories.heard()[row] = weights > 0 ? steps[at + OPINIONS] / weights : Double.NaN;
      histories.concentration()[row] = (float) (steps[at + SQUARES] / (weights * weights));
      histories.fresh()[row] = (float) (steps[at + FRESH_SQUARES] / (weights * weights));
      // Sums of the same terms in the same order are equal to the last bit.
      complete &=
          opens
              ? weights == 0
              : weights == totalWeight && steps[at + FRESH_SQUARES] == steps[at + SQUARES];
    }
    histories.filledIn()[agent] = complete ? FilledIn.NOTHING : filledIn();
    Arrays.fill(steps, 0, SUMS * (end - first), 0);
  }

  private FilledIn filledIn() {
    FilledIn filled = FilledIn.ofRows(end - first);
    for (int row = 0; row < end - first; row++) {
      int at = SUMS * row;
      double weights = steps[at + WEIGHTS] + steps[at + FILLED + WEIGHTS];
      filled.set(
          row,
          (steps[at + OPINIONS] + steps[at + FILLED + OPINIONS]) / weights,
          (steps[at + SQUARES] + steps[at + FILLED + SQUARES]) / (weights * weights),
          steps[at + FRESH_SQUARES] / (weights * weights),
          Math.max(0, 1 - weights / totalWeight),
          steps[at + LEFT + WEIGHTS] / totalWeight,
          steps[at + LEFT + OPINIONS] / totalWeight);
    }
    return filled;
  }
}
