package suasion.io.read;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.IdSpellings;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.runtime.Parts;

/** Some ids of a table, by which to tell what the other table names its agents by. */
final class IdSample {
  /** A small table's ids are all taken. */
  private static final int SIZE = 1 << 16;

  private IdSample() {}

  /** Their {@linkplain IdSpellings#plainKey keys}, sorted and without repeats. */
  static long[] ofAgents(Parts<AgentBatch> agents) {
    return of(agents.map(batch -> List.of(batch.ids())));
  }

  /** The least and the greatest integer are among them, since a shift by one shows only there. */
  static long[] ofEdges(TableScan edges) {
    Tally tally = edges.tally();
    LongStream ends =
        tally.any(Counted.INTEGER_IDS)
            ? LongStream.of(tally.ids().least(), tally.ids().greatest())
            : LongStream.empty();
    long[] some =
        of(
            edges
                .batches(EdgeBatch.class)
                .map(batch -> List.of(batch.sources(), batch.targets(), batch.declared())));
    return LongStream.concat(ends, LongStream.of(some)).sorted().distinct().toArray();
  }

  /** Whether the agents have every id of a sample. */
  static boolean isWithin(long[] sample, Parts<AgentBatch> agents) {
    BitSet all = new BitSet();
    agents.summarise((part, batches) -> find(sample, batches)).collect().forEach(all::or);
    return all.cardinality() == sample.length;
  }

  /** The places in the sample of the ids that some batches have. */
  private static BitSet find(long[] sample, Iterator<AgentBatch> batches) {
    BitSet found = new BitSet();
    while (batches.hasNext()) {
      Ids ids = batches.next().ids();
      IntStream.range(0, ids.size())
          .map(row -> Arrays.binarySearch(sample, IdSpellings.plainKey(ids, row)))
          .filter(place -> place >= 0)
          .forEach(found::set);
    }
    return found;
  }

  private static long[] of(Parts<List<Ids>> batches) {
    int quota = 1 + SIZE / Math.max(1, batches.count());
    return batches
        .summarise((part, columns) -> keys(columns.hasNext() ? columns.next() : List.of(), quota))
        .collect()
        .stream()
        .flatMapToLong(LongStream::of)
        .sorted()
        .distinct()
        .toArray();
  }

  private static long[] keys(List<Ids> columns, int quota) {
    return columns.stream()
        .flatMapToLong(
            ids ->
                IntStream.range(0, Math.min(quota, ids.size()))
                    .mapToLong(row -> IdSpellings.plainKey(ids, row)))
        .toArray();
  }
}
