package suasion.graph;

import java.io.Serializable;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Links;
import suasion.block.Routing;
import suasion.graph.Census.Count;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.OptionalColumn;
import suasion.model.Workers;

/**
 * All that is fixed about some agents once their rows of the matrix have been seen whole. It goes
 * with them to whichever block they are placed in.
 *
 * @param values with every default filled in
 * @param inverseStrength one over the total weight that the agent listens to, or 0 for none
 * @param degree the agent's entries in the matrix, and in its transpose if the graph is directed
 */
public record Members(AgentBatch values, double[] inverseStrength, int[] degree)
    implements Serializable {
  private static final int RANGE = 1 << 13;

  /** The given members of a draft, in the given order. They and their edges join the census. */
  public static Members of(Draft draft, int[] agents, Census census, Workers workers) {
    Members members =
        new Members(tableRows(draft, agents), new double[agents.length], new int[agents.length]);
    Census[] counted = new Census[1 + agents.length / RANGE];
    workers.run(
        counted.length,
        range -> {
          counted[range] = new Census();
          for (int i = range * RANGE; i < Math.min(agents.length, (range + 1L) * RANGE); i++) {
            int neighbours = members.measureRow(draft, agents[i], i, counted[range]);
            members.count(i, neighbours, draft.rows()[agents[i]] >= 0, counted[range]);
          }
        });
    Arrays.stream(counted).forEach(census::merge);
    return members;
  }

  public static Members concat(List<Members> parts) {
    return new Members(
        AgentBatch.concat(parts.stream().map(Members::values).toList()),
        parts.stream().flatMapToDouble(part -> Arrays.stream(part.inverseStrength)).toArray(),
        parts.stream().flatMapToInt(part -> Arrays.stream(part.degree)).toArray());
  }

  public int size() {
    return degree.length;
  }

  public Members select(int[] rows) {
    return new Members(
        values.select(rows), ArrayOps.gather(inverseStrength, rows), ArrayOps.gather(degree, rows));
  }

  /** The block of these agents, given an id for each of its columns. It takes over the arrays. */
  public Block block(Ids ids, Links listens, Links listeners, Routing routing) {
    return new Block(ids, toAgents(), listens, listeners, degree, routing, null, 0, size());
  }

  /** An agent who listens to nobody is fixed at a resistance of 1. */
  private Agents toAgents() {
    double[] initial = values.resistance().clone();
    for (int i = 0; i < initial.length; i++) {
      if (inverseStrength[i] == 0) {
        initial[i] = 1;
        values.lower()[i] = 1;
        values.upper()[i] = 1;
      }
    }
    return new Agents(
        values.opinion(),
        Arrays.equals(values.resistance(), initial) ? initial : values.resistance(),
        initial,
        values.lower(),
        values.upper(),
        inverseStrength,
        unlessAllOne(values.cost()),
        unlessAllOne(values.audience()),
        values.optional());
  }

  private static AgentBatch tableRows(Draft draft, int[] agents) {
    AgentBatch table = draft.table();
    int[] rows = ArrayOps.gather(draft.rows(), agents);
    Map<OptionalColumn, double[]> optional = new EnumMap<>(OptionalColumn.class);
    table.optional().forEach((name, all) -> optional.put(name, column(all, rows, Double.NaN)));
    double[] resistance = column(table.resistance(), rows, draft.rules().defaultResistance());
    if (draft.rules().rewirable() && Double.isNaN(draft.rules().defaultResistance())) {
      optional.put(
          OptionalColumn.FOLLOWS_DEGREE,
          ArrayOps.doubles(rows.length, i -> Double.isNaN(resistance[i]) ? 1 : 0));
    }
    return new AgentBatch(
        draft.ids().select(agents),
        column(table.opinion(), rows, draft.rules().defaultOpinion()),
        resistance,
        column(table.lower(), rows, Double.NaN),
        column(table.upper(), rows, Double.NaN),
        column(table.cost(), rows, 1),
        column(table.audience(), rows, 1),
        optional);
  }

  private static double[] column(double[] source, int[] rows, double fallback) {
    return ArrayOps.doubles(rows.length, i -> rows[i] < 0 ? fallback : source[rows[i]]);
  }

  /** Fills in what depends on an agent's row, and returns the number of its other neighbours. */
  private int measureRow(Draft draft, int agent, int i, Census census) {
    Adjacency adjacency = draft.adjacency();
    boolean directed = draft.rules().directed();
    double strength = 0;
    int listenedTo = 0;
    int listeners = 0;
    int loops = 0;
    for (int entry = adjacency.start()[agent]; entry < adjacency.start()[agent + 1]; entry++) {
      int other = adjacency.other()[entry];
      strength += adjacency.out()[entry];
      listenedTo += adjacency.out()[entry] > 0 ? 1 : 0;
      listeners += adjacency.in()[entry] > 0 ? 1 : 0;
      loops += other == agent ? 1 : 0;
      if (other >= agent) {
        census.add(Count.EDGES, adjacency.edges(agent, entry, directed));
        long ends = Hashes.combine(draft.ids().key(agent), draft.ids().key(other));
        census.checks.add(
            Census.Check.FINGERPRINT,
            hash(hash(ends, adjacency.out()[entry]), adjacency.in()[entry]));
      }
    }
    // A self-loop alone would only slow the solves, so the matrix leaves it out.
    boolean listens = listenedTo > loops;
    inverseStrength[i] = listens ? 1 / strength : 0;
    degree[i] = (listens ? listenedTo : 0) + (directed ? listeners - (listens ? 0 : loops) : 0);
    double[] resistance = values.resistance();
    resistance[i] =
        Double.isNaN(resistance[i]) ? 1 / (1 + (listens ? strength : 0)) : resistance[i];
    if (Double.isNaN(values.lower()[i])) {
      values.lower()[i] = Math.min(resistance[i], AgentBatch.DEFAULT_LOWER);
    }
    if (Double.isNaN(values.upper()[i])) {
      values.upper()[i] = Math.max(resistance[i], AgentBatch.DEFAULT_UPPER);
    }
    return adjacency.count(agent) - loops;
  }

  private void count(int i, int neighbours, boolean listed, Census census) {
    census.addAgent(neighbours, values.audience()[i]);
    census.add(Count.AGENTS_LISTENING_TO_NOBODY, inverseStrength[i] == 0 ? 1 : 0);
    if (!listed) {
      census.addExample(Count.AGENTS_WITHOUT_ROW, values.ids().text(i));
    }
    long print = hash(hash(values.ids().key(i), values.opinion()[i]), values.resistance()[i]);
    print = hash(hash(print, values.lower()[i]), values.upper()[i]);
    print = hash(hash(print, values.cost()[i]), values.audience()[i]);
    for (Map.Entry<OptionalColumn, double[]> column : values.optional().entrySet()) {
      if (column.getKey().isBound()) {
        census.checks.add(
            Census.Check.OPINION_BOUNDS_PRINT,
            hash(print ^ Hashes.of(column.getKey().name()), column.getValue()[i]));
      }
    }
    census.checks.add(Census.Check.FINGERPRINT, print);
  }

  private static double @Nullable [] unlessAllOne(double[] column) {
    return Arrays.stream(column).allMatch(value -> value == 1) ? null : column;
  }

  private static long hash(long hash, double value) {
    return Hashes.combine(hash, Double.doubleToLongBits(value));
  }
}
