package suasion.report;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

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

  /** Makes objects only for the rows that are among the best so far, which are few. */
  static Ranking of(Digest.BlockOutcomes block, IntToDoubleFunction scoreOf) {
    Ranking best = new Ranking(List.of());
    for (int row = block.from(); row < block.to(); row++) {
      double score = scoreOf.applyAsDouble(row);
      long key = block.ids().key(row);
      if (score > 0 && best.mayTake(score, key)) {
        best = best.merge(new Ranking(List.of(new RankedAgent(score, key, block.outcome(row)))));
      }
    }
    return best;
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

  private boolean mayTake(double score, long key) {
    RankedAgent last = entries.size() < LENGTH ? null : entries.get(LENGTH - 1);
    return last == null || score > last.score() || (score == last.score() && key <= last.key());
  }
}
