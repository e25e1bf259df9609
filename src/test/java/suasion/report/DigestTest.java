package suasion.report;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.Test;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.lever.ResistanceLever;
import suasion.report.Digest.Histogram;

class DigestTest {
  private static final OpinionRange SIGNED = new OpinionRange(-1, 1);

  @Test
  void countsAgentsByOpinionAndDegree() {
    List<AgentOutcome> agents =
        List.of(
            new AgentOutcome("a", 0, -1, 0.5, 0.5, -1.000001, -1, 1, 0),
            new AgentOutcome("b", 3, 0.1, 0.5, 0.9, 0.01, -0.01, 1.5, -2),
            new AgentOutcome("c", 4, 1, 0.5, 0.4, 1.000001, 1, 0.5, 1));
    Digest digest = Samples.digest(agents, 0, 3, SIGNED);

    assertThat(filledBins(digest, Histogram.INNATE)).containsExactly(0, 22, 39);
    assertThat(filledBins(digest, Histogram.BEFORE)).containsExactly(0, 20, 39);
    assertThat(filledBins(digest, Histogram.AFTER)).containsExactly(0, 19, 39);
    assertThat(filledBins(digest, Histogram.ALL_BY_OPINION)).containsExactly(0, 5, 9);
    assertThat(filledBins(digest, Histogram.RAISED_BY_OPINION)).containsExactly(5);
    assertThat(filledBins(digest, Histogram.LOWERED_BY_OPINION)).containsExactly(9);
    assertThat(filledBins(digest, Histogram.ALL_BY_DEGREE)).containsExactly(0, 2, 3);
    assertThat(filledBins(digest, Histogram.RAISED_BY_DEGREE)).containsExactly(2);
    assertThat(filledBins(digest, Histogram.LOWERED_BY_DEGREE)).containsExactly(3);
    assertThat(digest.largestChanges()).containsExactly(agents.get(1), agents.get(2));
    assertThat(digest.mostInfluential())
        .extracting(AgentOutcome::id)
        .containsExactly("b", "a", "c");
    assertThat(digest.mostSensitive()).extracting(AgentOutcome::id).containsExactly("b", "c");
  }

  @Test
  void anyOrderAndBlockingGivesTheSameDigestDespiteTies() {
    Random random = new Random(5);
    List<AgentOutcome> agents = new ArrayList<>();
    for (int i = 0; i < 300; i++) {
      double opinion = random.nextDouble(-1, 1);
      double after = 0.25 * (1 + i % 3);
      agents.add(new AgentOutcome("" + i, i, opinion, 0.5, after, 0, opinion / 2, i % 50, 1));
    }
    Digest whole = Samples.digest(agents, 0, 300, SIGNED);

    for (int size : new int[] {1, 7, 150, 300}) {
      Collections.shuffle(agents, random);
      Digest merged = Samples.digest(agents, 0, 0, SIGNED);
      for (int from = 0; from < 300; from += size) {
        merged = merged.merge(Samples.digest(agents, from, Math.min(300, from + size), SIGNED));
      }
      assertThat(merged.largestChanges())
          .extracting(AgentOutcome::id)
          .containsExactly("0", "2", "3", "5", "6", "8", "9", "11", "12", "14");
      assertThat(merged.mostInfluential())
          .extracting(AgentOutcome::id)
          .containsExactly("49", "99", "149", "199", "249", "299", "48", "98", "148", "198");
      for (Histogram histogram : Histogram.values()) {
        assertThat(merged.counts(histogram)).isEqualTo(whole.counts(histogram));
      }
    }
  }

  @Test
  void aMillionAgentsTakeNoMemoryEachAndAFewKilobytesInAll() {
    int size = 1_000_000;
    Ids ids = Ids.of(LongStream.range(0, size).toArray());
    // Rising scores are the worst case: every agent enters every ranking.
    OutcomeColumn.Reader rising =
        (column, i) -> column == OutcomeColumn.RESISTANCE_BEFORE ? 0 : (double) i / size;
    Digest.BlockOutcomes block = new Digest.BlockOutcomes(ids, 0, size, i -> i, rising);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    long before = threads.getCurrentThreadAllocatedBytes();
    Digest digest =
        Digest.of(
            block,
            new OpinionSpans(OpinionRange.UNIT, OpinionRange.UNIT, OpinionRange.UNIT),
            new ResistanceLever().output());
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(4L * size);

    byte[] bytes = SerializationUtils.serialize(digest);
    assertThat(bytes.length).isLessThan(8_000);
    assertThat(SerializationUtils.<Digest>deserialize(bytes).largestChanges().get(0).id())
        .isEqualTo("999999");
  }

  private static IntStream filledBins(Digest digest, Histogram histogram) {
    long[] counts = digest.counts(histogram);
    return IntStream.range(0, counts.length).filter(bin -> counts[bin] > 0);
  }
}
