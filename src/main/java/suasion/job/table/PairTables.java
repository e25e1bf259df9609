package suasion.job.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.Pairs;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.KeyedTable;
import suasion.io.text.Messages;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.runtime.Parts;

/** The tables whose rows name two agents: candidates for new links, and a plan's changed edges. */
public final class PairTables {
  private static final double HEAVIEST = 1e150;

  /** A weight below this is taken for 0, since its inverse might overflow. */
  private static final double VANISHED = 1e-290;

  private static final ColumnRole WEIGHT =
      ColumnRole.number("weight", "weights edgeweight strength")
          .within(1 / HEAVIEST, HEAVIEST, "a new link must weigh from 1e-150 to 1e150")
          .optional();
  private static final ColumnRole WEIGHT_AFTER =
      ColumnRole.number("weight_after", "").within(0, HEAVIEST, "weights must be from 0 to 1e150");

  public static final TableKind CANDIDATES =
      TableKind.keyed("candidates", ColumnRole.SOURCE, ColumnRole.TARGET, WEIGHT, ColumnRole.COST)
          .prefixed();

  public static final TableKind PLAN =
      TableKind.keyed("plan", ColumnRole.SOURCE, ColumnRole.TARGET, WEIGHT_AFTER).prefixed();

  private PairTables() {}

  /**
   * The rows of either table, with the listener as the source. A missing weight or cost of a
   * candidate is 1. A plan's row without a weight changes nothing, and is left out.
   *
   * @param reversed whether the table has the listener as the target
   */
  public static Parts<Pairs> pairs(KeyedTable table, boolean reversed) {
    List<ColumnRole> roles = table.numbers();
    boolean plan = roles.contains(WEIGHT_AFTER);
    int weight = roles.indexOf(plan ? WEIGHT_AFTER : WEIGHT);
    int cost = roles.indexOf(ColumnRole.COST);
    return table
        .batches()
        .flatMap(
            batch -> {
              double[] weights =
                  DoubleStream.of(plan ? batch.numbers()[weight] : orOne(batch, weight))
                      .map(given -> given < VANISHED ? 0 : given)
                      .toArray();
              int[] weighed =
                  IntStream.range(0, batch.size()).filter(row -> weights[row] >= 0).toArray();
              double[] costs = orOne(batch, cost);
              Ids sources = batch.ids()[0];
              // As among the edges, a row may have several targets.
              return Stream.of(batch.ids())
                  .skip(1)
                  .map(
                      targets ->
                          Pairs.of(
                                  reversed ? targets : sources,
                                  reversed ? sources : targets,
                                  weights,
                                  costs)
                              .select(weighed))
                  .iterator();
            });
  }

  /** A warning for each kind of row that was passed over. */
  public static List<String> warnings(String name, PairTally tally) {
    List<String> warnings = new ArrayList<>();
    for (PairTally.Fate fate : PairTally.Fate.values()) {
      String reason =
          switch (fate) {
            case TAKEN -> "";
            case UNKNOWN_ID -> "with an unknown id";
            case SELF_LINK -> "with a self-link";
            case REPEAT -> "with a repeat of another row's pair";
            case PRESENT -> "with an edge that exists already";
            case ABSENT -> "with an edge that the graph does not have";
          };
      if (tally.any(fate) && !reason.isEmpty()) {
        warnings.add(
            "%s has %s %s, passed over: %s."
                .formatted(
                    name, Messages.counted(tally.get(fate), "row"), reason, tally.examples(fate)));
      }
    }
    return warnings;
  }

  private static double[] orOne(ColumnBatch batch, int column) {
    return ArrayOps.doubles(
        batch.size(),
        row ->
            column < 0 || Double.isNaN(batch.numbers()[column][row])
                ? 1
                : batch.numbers()[column][row]);
  }
}
