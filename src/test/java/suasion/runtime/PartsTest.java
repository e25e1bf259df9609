package suasion.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.MapOutputTrackerMaster;
import org.apache.spark.ShuffleDependency;
import org.apache.spark.SparkEnv;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import scala.Tuple2;
import suasion.TestSpark;

class PartsTest {
  private static final AtomicInteger COMPUTED = new AtomicInteger();

  private static Parts<Integer> twoNumbers(boolean onSpark) {
    Host host = TestSpark.host();
    return onSpark ? Parts.onSpark(host, List.of(1, 2)) : Parts.inProcess(host, List.of(1, 2));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aCacheHoldsItsPartsUntilItIsReleased(boolean onSpark) {
    COMPUTED.set(0);
    Parts<Integer> cached = twoNumbers(onSpark).map(n -> COMPUTED.incrementAndGet()).cache("test");
    cached.collect();
    cached.collect();
    assertThat(COMPUTED).hasValue(2);
    cached.release();
    cached.collect();
    cached.collect();
    assertThat(COMPUTED).hasValue(6);
  }

  @Test
  void sparkForgetsAShuffleThatIsDiscarded() {
    Mail<Integer> mail = Mail.send(twoNumbers(true).map(n -> new Tuple2<>(0, n)).rdd().rdd(), 1);
    int shuffle = ((ShuffleDependency<?, ?, ?>) mail.shuffle().dependencies().head()).shuffleId();
    MapOutputTrackerMaster outputs = (MapOutputTrackerMaster) SparkEnv.get().mapOutputTracker();
    assertThat(Rdds.collect(mail.inboxes(), n -> n)).containsExactlyInAnyOrder(1, 2);
    assertThat(outputs.containsShuffle(shuffle)).isTrue();
    mail.discard();
    assertThat(outputs.containsShuffle(shuffle)).isFalse();
  }
}
