package suasion.graph;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import suasion.graph.Census.Count;
import suasion.model.AgentBatch;
import suasion.model.EdgeBatch;
import suasion.model.IdSpan;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * Numbers the ids of one block's rows, deals each edge into the rows of both its ends, and has
 * {@link RowMerger} tidy those. At its peak it holds 40 bytes for each edge.
 */
final class DraftBuilder {
  /** A batch has sources, targets and declared agents. The agents' table comes before them all. */
  private static final int COLUMNS_OF_A_BATCH = 3;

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
    Numbering numbering = Numbering.of(columns, measureSpans(), workers);
    Ids ids = numbering.ids();
    int[][] numbers = numbering.numbers();
    int[] rows = tableRows(ids, numbers[0]);
    int[] start = countEntries(ids.size(), numbers);
    BitSet members = new BitSet(ids.size());
    for (int agent = 0; agent < ids.size(); agent++) {
      boolean member = share.owner(ids.key(agent)) == share.block();
      members.set(agent, member);
      if (member && start[agent + 1] > 0) {
        census.checks.add(Census.Check.LINKED_AGENTS);
        census.checks.add(Census.Check.LINKED_AGENTS_WITH_ROW, rows[agent] >= 0 ? 1 : 0);
      }
      start[agent + 1] = Math.addExact(start[agent], member ? start[agent + 1] : 0);
    }
    int[] keys = new int[start[ids.size()]];
    double[] entryWeights = new double[keys.length];
    int[] next = start.clone();
    // Each thread reads every edge, and writes only the rows of its own range of agents.
    int[] ranges = RowMerger.evenRanges(start, workers.threads());
    workers.run(
        ranges.length - 1,
        range -> {
          Dealer dealer =
              new Dealer(ranges[range], ranges[range + 1], start, next, keys, entryWeights);
          for (int batch = 0; batch < weights.length; batch++) {
            int first = 1 + COLUMNS_OF_A_BATCH * batch;
            dealer.deal(numbers[first], numbers[first + 1], weights[batch]);
          }
        });
    Arrays.fill(numbers, new int[0]);
    Arrays.fill(weights, new double[0]);
    Adjacency adjacency = RowMerger.merge(ids, rules, start, keys, entryWeights, census, workers);
    return new Draft(share, rules, ids, members, rows, table, adjacency, census);
  }

  /** Notes the spans of the integer ids in the census, and returns one that covers them all. */
  private IdSpan measureSpans() {
    IdSpan[] spans = new IdSpan[columns.length];
    workers.run(columns.length, c -> spans[c] = IdSpan.of(columns[c]));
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

  /** The count of agent i is at i + 1. A self-loop is one entry. */
  private int[] countEntries(int agents, int[][] numbers) {
    int[] counts = new int[agents + 1];
    for (int first = 1; first < numbers.length; first += COLUMNS_OF_A_BATCH) {
      count(numbers[first], numbers[first + 1], counts);
    }
    return counts;
  }

  private static void count(int[] listeners, int[] speakers, int[] counts) {
    for (int row = 0; row < listeners.length; row++) {
      counts[listeners[row] + 1]++;
      counts[speakers[row] + 1] += listeners[row] == speakers[row] ? 0 : 1;
    }
  }

  /** Fills the rows of the agents {@code from} to {@code to - 1}. */
  private record Dealer(int from, int to, int[] start, int[] next, int[] keys, double[] weights) {
    void deal(int[] listeners, int[] speakers, double[] edgeWeights) {
      for (int row = 0; row < listeners.length; row++) {
        double weight = edgeWeights.length == 0 ? 1 : edgeWeights[row];
        put(listeners[row], RowMerger.key(speakers[row], false), weight);
        if (listeners[row] != speakers[row]) {
          put(speakers[row], RowMerger.key(listeners[row], true), weight);
        }
      }
    }

    private void put(int agent, int key, double weight) {
      if (from <= agent && agent < to && next[agent] < start[agent + 1]) {
        keys[next[agent]] = key;
        weights[next[agent]++] = weight;
      }
    }
  }
}
