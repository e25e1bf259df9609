package suasion.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import suasion.block.Links;
import suasion.graph.Census.Count;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.IdSpan;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * Numbers the ids of one block's rows, and sorts its edges into {@link PairRows}. Each batch is
 * freed as it is dealt, and the chunks are small enough to be sorted in cache. At its peak it holds
 * 10 bytes for each edge, or 26 with weights.
 */
final class DraftBuilder {
  /** A batch has sources, targets and declared agents. The agents' table comes before them all. */
  private static final int COLUMNS_OF_A_BATCH = 3;

  private static final int EDGES_IN_A_CHUNK = 1 << 15;

  /** With more, a batch would have too few edges for each. */
  private static final int MOST_CHUNKS = 1 << 11;

  private final HashShare share;
  private final GraphRules rules;
  private final Workers workers;
  private final Census census = new Census();
  private final AgentBatch table;
  private final Ids[] columns;
  private final double[][] weights;

  DraftBuilder(
      HashShare share,
      GraphRules rules,
      List<EdgeBatch> edges,
      List<AgentBatch> agents,
      Workers workers) {
    this.share = share;
    this.rules = rules;
    this.workers = workers;
    this.table = AgentBatch.concat(agents);
    this.weights = edges.stream().map(EdgeBatch::weights).toArray(double[][]::new);
    this.columns = new Ids[1 + COLUMNS_OF_A_BATCH * edges.size()];
    int next = 0;
    columns[next++] = table.ids();
    for (EdgeBatch batch : edges) {
      columns[next++] = rules.reversed() ? batch.targets() : batch.sources();
      columns[next++] = rules.reversed() ? batch.sources() : batch.targets();
      columns[next++] = batch.declared();
    }
  }

  Draft build() {
    long edges =
        IntStream.range(0, weights.length).mapToLong(batch -> columns[sources(batch)].size()).sum();
    Numbering numbering = Numbering.of(columns, measureSpans(), workers);
    Ids ids = numbering.ids();
    int[] rows = tableRows(ids, numbering.take(0));
    census.checks.add(Census.Check.LISTED_PRINT, rules.fingerprinted() ? table.ids().print() : 0);
    BitSet members = share.members(ids);
    long rowsInAChunk = ids.size() / Math.min(MOST_CHUNKS, 1 + edges / EDGES_IN_A_CHUNK);
    int shift =
        Math.min(DealtEdges.LARGEST_SHIFT, Long.SIZE - Long.numberOfLeadingZeros(rowsInAChunk));
    int count = 1 + ((ids.size() - 1) >> shift);
    List<DealtEdges> dealt =
        workers.map(
            weights.length,
            batch -> {
              int[] listeners = numbering.take(sources(batch));
              int[] speakers = numbering.take(sources(batch) + 1);
              double[] own = weights[batch];
              weights[batch] = new double[0];
              return DealtEdges.of(listeners, speakers, own, shift, count);
            });
    boolean[] linked = new boolean[ids.size()];
    List<Links> chunks =
        workers.map(
            count,
            chunk -> {
              PairMerger merger = new PairMerger(ids, members, rules, dealt, chunk, shift);
              Links merged = merger.merge(linked);
              synchronized (census) {
                census.merge(merger.census);
              }
              return merged;
            });
    for (int agent = 0; agent < linked.length; agent++) {
      if (linked[agent] && members.get(agent)) {
        census.checks.add(Census.Check.LINKED_AGENTS);
        census.checks.add(Census.Check.LINKED_AGENTS_WITH_ROW, rows[agent] >= 0 ? 1 : 0);
      }
    }
    return new Draft(
        share,
        rules,
        ids,
        members,
        rows,
        table,
        new PairRows(chunks, shift, rules.directed()),
        census);
  }

  /** The column of a batch's listeners. That of its speakers comes next. */
  private static int sources(int batch) {
    return 1 + COLUMNS_OF_A_BATCH * batch;
  }

  /** Notes the spans of the integer ids in the census, and returns one that covers them all. */
  private IdSpan measureSpans() {
    IdSpan[] spans = new IdSpan[columns.length];
    workers.run(columns.length, c -> spans[c] = columns[c].span());
    IntStream.range(0, spans.length).forEach(c -> census.addSpan(c == 0, spans[c]));
    return census.listed().plus(census.linked());
  }

  /** Each agent's first row in the table, or -1. */
  private int[] tableRows(Ids ids, int[] agentOfRow) {
    int[] rows = new int[ids.size()];
    Arrays.fill(rows, -1);
    for (int row = 0; row < agentOfRow.length; row++) {
      if (rows[agentOfRow[row]] < 0) {
        rows[agentOfRow[row]] = row;
      } else {
        census.addExample(Count.REPEATED_AGENTS, ids.text(agentOfRow[row]));
      }
    }
    for (int agent = 0, kept = 0; agent < rows.length && kept <= Census.EXAMPLES; agent++) {
      if (rows[agent] >= 0) {
        census.noteListed(ids.key(agent), ids.text(agent));
        kept++;
      }
    }
    return rows;
  }
}
