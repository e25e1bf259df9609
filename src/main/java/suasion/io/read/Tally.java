package suasion.io.read;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** All that the driver learns of a partition, or of a table. Its size is bounded. */
@DefaultSerializer(JavaSerializer.class)
@SuppressWarnings("EnumOrdinal") // The indices never leave this class.
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  /** What is counted. */
  enum Count {
    ROWS,
    BYTES,
    WEIGHTED_ROWS,
    ZERO_WEIGHTS,
    TEXT_IDS
  }

  private final long[] counts = new long[Count.values().length];
  private final Map<Rule, Breach> breaches = new LinkedHashMap<>();

  /** The bits that the integer ids take, without their sign. */
  private long idBits;

  void add(Count count, long amount) {
    counts[count.ordinal()] += amount;
  }

  long get(Count count) {
    return counts[count.ordinal()];
  }

  boolean any(Count count) {
    return get(count) > 0;
  }

  void addId(long id) {
    idBits |= id < 0 ? ~id : id;
  }

  /** Whether every id is an integer that a signed type of so many bytes holds. */
  boolean idsFit(int bytes) {
    return !any(Count.TEXT_IDS) && idBits >>> (Byte.SIZE * bytes - 1) == 0;
  }

  Breach breach(Rule rule) {
    return breaches.computeIfAbsent(rule, unused -> new Breach());
  }

  Map<Rule, Breach> breaches() {
    return Collections.unmodifiableMap(breaches);
  }

  /** The sum of the tallies of a table's partitions, in order. */
  static Tally sum(List<Tally> partitions) {
    Tally sum = new Tally();
    for (Tally partition : partitions) {
      Arrays.setAll(sum.counts, i -> sum.counts[i] + partition.counts[i]);
      sum.idBits |= partition.idBits;
      partition.breaches.forEach((rule, breach) -> sum.breach(rule).addAll(breach, 0));
    }
    return sum;
  }
}
