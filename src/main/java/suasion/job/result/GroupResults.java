package suasion.job.result;

import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.block.Block;
import suasion.engine.View;
import suasion.load.LoadedGraph;
import suasion.model.ArrayOps;
import suasion.model.KeyedRows;
import suasion.model.Texts;
import suasion.optimize.Contributions;
import suasion.optimize.OutcomeColumn;
import suasion.optimize.Planner;
import suasion.optimize.Supporters;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;
import suasion.summary.GroupRow;

/** Adds a finished plan up by the agents' groups. The driver sees only the sums. */
final class GroupResults {
  static final int MOST_GROUPS = 10_000;
  private static final int RECENT_ROWS = 1 << 12;

  /** What is added up for a group. The first seven come from its agents, the rest from changes. */
  private enum GroupSum {
    AGENTS,
    CHANGED,
    AUDIENCE,
    OPINION_BEFORE,
    OPINION_AFTER,
    SUPPORT_BEFORE,
    SUPPORT_AFTER,
    BUDGET,
    LARGEST_BUDGET,
    CONTRIBUTION
  }

  /** Sums by the name of the group. It stops growing once it has too many. */
  @SuppressWarnings("EnumOrdinal") // Added to for each agent, so a plain array.
  private record Ledger(int part, Map<String, double[]> groups) implements Serializable {
    double[] of(String group) {
      double[] sums = groups.get(group);
      if (sums == null) {
        sums = new double[GroupSum.values().length];
        if (groups.size() <= MOST_GROUPS + 1) {
          groups.put(group, sums);
        }
      }
      return sums;
    }

    /** The sums of each row's group. Recent rows are remembered, so that few become strings. */
    double[][] ofEach(Texts names) {
      double[][] sums = new double[names.size()][];
      int[] recent = new int[RECENT_ROWS];
      for (int row = 0; row < sums.length; row++) {
        int slot = names.hash(row) & (RECENT_ROWS - 1);
        sums[row] =
            row > 0 && names.same(row, recent[slot]) ? sums[recent[slot]] : of(names.get(row));
        recent[slot] = row;
      }
      return sums;
    }

    static void add(double[] sums, GroupSum name, double value) {
      int at = name.ordinal();
      sums[at] = name == GroupSum.LARGEST_BUDGET ? Math.max(sums[at], value) : sums[at] + value;
    }

    static double get(double[] sums, GroupSum name) {
      return sums[name.ordinal()];
    }
  }

  private GroupResults() {}

  /**
   * A row for each group, the largest first, or nothing if there are too many.
   *
   * @param payers the ends of a change that share its budget and its contribution: those who listen
   * @param limitsEach whether the budget limits each change, and not their sum
   */
  static Optional<List<GroupRow>> of(
      LoadedGraph graph,
      Planner planner,
      ChangeResults changes,
      DetailJoin join,
      List<Integer> payers,
      boolean limitsEach,
      Scope scope) {
    View<OutcomeColumn.Reader> outcomes = planner.outcomes();
    View<IntPredicate> changed = planner.changedAgents();
    Supporters supporters = planner.supporters();
    int width = join.details.names().size();
    int[] columns =
        payers.stream().mapToInt(end -> end * width + join.details.group().orElseThrow()).toArray();
    Parts<Ledger> ofAgents =
        join.withGroup(
                graph
                    .blocks()
                    .map(
                        (block, vectors) ->
                            agents(block, outcomes.of(block, vectors), changed.of(block, vectors))))
            .summarise((part, batches) -> ofAgents(part, batches, supporters));
    Parts<Ledger> ofChanges =
        changes.rows().summarise((part, batches) -> ofChanges(-1 - part, batches, columns));
    Map<String, double[]> groups =
        scope
            .shuffle(
                ofAgents.union(ofChanges),
                1,
                ledger -> List.of(new Addressed<>(0, ledger)).iterator())
            .gather((part, ledgers) -> merged(ledgers))
            .collect()
            .get(0)
            .groups;
    if (groups.keySet().stream().filter(name -> !name.isEmpty()).count() > MOST_GROUPS) {
      return Optional.empty();
    }
    return Optional.of(
        new TreeMap<>(groups)
            .entrySet().stream()
                .map(group -> row(group.getKey(), group.getValue(), limitsEach))
                .sorted(Comparator.comparingLong(row -> -row.agents()))
                .toList());
  }

  /** Each agent's audience, its opinion before and after, and 1 if it is changed. */
  private static KeyedRows agents(
      Block block, OutcomeColumn.Reader values, IntPredicate isChanged) {
    int[] agents = IntStream.range(block.from(), block.to()).toArray();
    Stream<IntToDoubleFunction> columns =
        Stream.of(
            block.agents()::audience,
            agent -> values.of(OutcomeColumn.EQUILIBRIUM_BEFORE, agent),
            agent -> values.of(OutcomeColumn.EQUILIBRIUM_AFTER, agent),
            agent -> isChanged.test(agent) ? 1 : 0);
    return new KeyedRows(
        List.of(block.ids().select(agents)),
        columns
            .map(column -> ArrayOps.doubles(agents.length, i -> column.applyAsDouble(agents[i])))
            .toList(),
        List.of());
  }

  private static Ledger ofAgents(int part, Iterator<KeyedRows> batches, Supporters supporters) {
    Ledger ledger = new Ledger(part, new HashMap<>());
    batches.forEachRemaining(
        rows -> {
          double[][] groups = ledger.ofEach(rows.texts().get(0));
          double[][] columns = rows.numbers().toArray(double[][]::new);
          for (int row = 0; row < groups.length; row++) {
            double[] sums = groups[row];
            double audience = columns[0][row];
            Ledger.add(sums, GroupSum.AGENTS, 1);
            Ledger.add(sums, GroupSum.CHANGED, columns[3][row]);
            Ledger.add(sums, GroupSum.AUDIENCE, audience);
            Ledger.add(sums, GroupSum.OPINION_BEFORE, audience * columns[1][row]);
            Ledger.add(sums, GroupSum.OPINION_AFTER, audience * columns[2][row]);
            Ledger.add(
                sums, GroupSum.SUPPORT_BEFORE, audience * supporters.before(columns[1][row]));
            Ledger.add(sums, GroupSum.SUPPORT_AFTER, audience * supporters.after(columns[2][row]));
          }
        });
    return ledger;
  }

  private static Ledger ofChanges(int part, Iterator<KeyedRows> batches, int[] groupColumns) {
    Ledger ledger = new Ledger(part, new HashMap<>());
    batches.forEachRemaining(
        rows -> {
          double[] budgets = rows.numbers().get(Contributions.BUDGET_USED);
          double[] contributions = rows.numbers().get(Contributions.CONTRIBUTION);
          for (int column : groupColumns) {
            double[][] groups = ledger.ofEach(rows.texts().get(column));
            for (int row = 0; row < groups.length; row++) {
              Ledger.add(groups[row], GroupSum.BUDGET, budgets[row] / groupColumns.length);
              Ledger.add(groups[row], GroupSum.LARGEST_BUDGET, budgets[row]);
              Ledger.add(
                  groups[row], GroupSum.CONTRIBUTION, contributions[row] / groupColumns.length);
            }
          }
        });
    return ledger;
  }

  /** In the order of the parts, so that a run repeats bit for bit. */
  private static Ledger merged(List<Ledger> ledgers) {
    Ledger all = new Ledger(0, new HashMap<>());
    for (Ledger ledger : ledgers.stream().sorted(Comparator.comparingInt(Ledger::part)).toList()) {
      ledger.groups.forEach(
          (group, sums) -> {
            for (GroupSum name : GroupSum.values()) {
              Ledger.add(all.of(group), name, Ledger.get(sums, name));
            }
          });
    }
    return all;
  }

  private static GroupRow row(String name, double[] sums, boolean limitsEach) {
    ToDoubleFunction<GroupSum> sum = which -> Ledger.get(sums, which);
    double audience = sum.applyAsDouble(GroupSum.AUDIENCE);
    return new GroupRow(
        name.isEmpty() ? null : name,
        (long) sum.applyAsDouble(GroupSum.AGENTS),
        (long) sum.applyAsDouble(GroupSum.CHANGED),
        sum.applyAsDouble(limitsEach ? GroupSum.LARGEST_BUDGET : GroupSum.BUDGET),
        audience > 0 ? Double.valueOf(sum.applyAsDouble(GroupSum.OPINION_BEFORE) / audience) : null,
        audience > 0 ? Double.valueOf(sum.applyAsDouble(GroupSum.OPINION_AFTER) / audience) : null,
        sum.applyAsDouble(GroupSum.SUPPORT_BEFORE),
        sum.applyAsDouble(GroupSum.SUPPORT_AFTER),
        audience,
        sum.applyAsDouble(GroupSum.CONTRIBUTION));
  }
}
