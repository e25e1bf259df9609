package suasion.report;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.model.Ids;

/**
 * The ten agents with the highest positive score. Ties go to the lower id key and then to the lower
 * id text, so the result does not depend on how agents are cut into blocks.
 */
record Ranking(List<RankedAgent> entries) implements Serializable {
  private static final int LENGTH = 10;
  private static final Comparator<RankedAgent> ORDER =
      Comparator.comparingDouble(RankedAgent::score)
          .reversed()
          .thenComparingLong(RankedAgent::key)
          .thenComparing(entry -> entry.agent().id());

  record RankedAgent(double score, long key, AgentOutcome agent) implements Serializable {}

  /** Ranks row numbers, and makes objects for the winners only. */
  static Ranking of(Digest.BlockOutcomes block, IntToDoubleFunction scoreOf) {
    Ids ids = block.ids();
    int[] rows = new int[LENGTH + 1];
    double[] scores = new double[LENGTH + 1];
    int size = 0;
    for (int row = block.from(); row < block.to(); row++) {
      double score = scoreOf.applyAsDouble(row);
      if (score > 0) {
        int place = size;
        while (place > 0 && beats(ids, row, score, rows[place - 1], scores[place - 1])) {
          rows[place] = rows[place - 1];
          scores[place] = scores[place - 1];
          place--;
        }
        rows[place] = row;
        scores[place] = score;
        size = Math.min(size + 1, LENGTH);
      }
    }
    return new Ranking(
        IntStream.range(0, size)
            .mapToObj(i -> new RankedAgent(scores[i], ids.key(rows[i]), block.outcome(rows[i])))
            .toList());
  }

  Ranking merge(Ranking other) {
    return new Ranking(
        Stream.concat(entries.stream(), other.entries.stream())
            .sorted(ORDER)
            .limit(LENGTH)
            .toList());
  }

  List<AgentOutcome> agents() {
    return entries.stream().map(RankedAgent::agent).toList();
  }

  private static boolean beats(Ids ids, int row, double score, int rival, double rivalScore) {
    if (score != rivalScore) {
      return score > rivalScore;
    }
    return ids.key(row) == ids.key(rival)
        ? ids.text(row).compareTo(ids.text(rival)) < 0
        : ids.key(row) < ids.key(rival);
  }
}
