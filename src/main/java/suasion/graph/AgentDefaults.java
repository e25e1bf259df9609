package suasion.graph;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import suasion.block.Agents;
import suasion.block.Links;
import suasion.model.AgentBatch;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.OptionalColumn;
import suasion.model.Workers;

/**
 * Turns the rows of the agents' table into a block's {@link Agents}, and fills in what they leave
 * open.
 */
final class AgentDefaults {
  private static final int RANGE = 1 << 14;

  private final AgentBatch values;
  private final double[] strength;
  private final double[] inverseStrength;
  private final double[] initial;
  private final boolean fingerprinted;

  private AgentDefaults(Members members, GraphRules rules) {
    fingerprinted = rules.fingerprinted();
    values = members.values();
    strength = members.strength();
    inverseStrength = members.inverseStrength();
    initial = new double[strength.length];
  }

  /**
   * A row for each of these agents.
   *
   * @param rows each agent's row in the table, or -1 if it has none
   */
  static AgentBatch align(
      Ids ids, AgentBatch table, int[] rows, GraphRules rules, Workers workers) {
    Map<OptionalColumn, double[]> optional = new EnumMap<>(OptionalColumn.class);
    table.optional().forEach((name, all) -> optional.put(name, column(all, rows, Double.NaN)));
    List<double[]> given =
        List.of(
            table.opinion(),
            table.resistance(),
            table.lower(),
            table.upper(),
            table.cost(),
            table.audience());
    double[] defaults = {
      rules.defaultOpinion(), rules.defaultResistance(), Double.NaN, Double.NaN, 1, 1
    };
    List<double[]> own = workers.map(defaults.length, c -> column(given.get(c), rows, defaults[c]));
    double[] resistance = own.get(1);
    if (Double.isNaN(rules.defaultResistance())) {
      optional.put(
          OptionalColumn.FOLLOWS_DEGREE,
          ArrayOps.doubles(rows.length, i -> Double.isNaN(resistance[i]) ? 1 : 0));
    }
    return new AgentBatch(
        ids, own.get(0), resistance, own.get(2), own.get(3), own.get(4), own.get(5), optional);
  }

  /** Takes over the members' values, and adds their audience and fingerprints to the census. */
  static Agents fill(Members members, GraphRules rules, Census census, Workers workers) {
    AgentDefaults defaults = new AgentDefaults(members, rules);
    workers
        .map(
            1 + members.size() / RANGE,
            range ->
                defaults.fill(range * RANGE, (int) Math.min(members.size(), (range + 1L) * RANGE)))
        .forEach(census::merge);
    AgentBatch values = members.values();
    return new Agents(
        values.opinion(),
        Arrays.equals(values.resistance(), defaults.initial)
            ? defaults.initial
            : values.resistance(),
        defaults.initial,
        values.lower(),
        values.upper(),
        members.inverseStrength(),
        unlessAllOne(values.cost()),
        unlessAllOne(values.audience()),
        values.optional());
  }

  private Census fill(int from, int to) {
    Census census = new Census();
    double[] resistance = values.resistance();
    double[] lower = values.lower();
    double[] upper = values.upper();
    double audience = 0;
    for (int i = from; i < to; i++) {
      boolean listens = inverseStrength[i] > 0;
      resistance[i] =
          Double.isNaN(resistance[i]) ? 1 / (1 + (listens ? strength[i] : 0)) : resistance[i];
      lower[i] =
          Double.isNaN(lower[i]) ? Math.min(resistance[i], AgentBatch.DEFAULT_LOWER) : lower[i];
      upper[i] =
          Double.isNaN(upper[i]) ? Math.max(resistance[i], AgentBatch.DEFAULT_UPPER) : upper[i];
      audience += values.audience()[i];
      if (fingerprinted) {
        fingerprint(i, census);
      }
      // An agent who listens to nobody is fixed at a resistance of 1.
      initial[i] = listens ? resistance[i] : 1;
      lower[i] = listens ? lower[i] : 1;
      upper[i] = listens ? upper[i] : 1;
    }
    census.addAudience(audience);
    return census;
  }

  private void fingerprint(int i, Census census) {
    long print = Hashes.combineBits(values.ids().key(i), values.opinion()[i]);
    print =
        Hashes.combineBits(Hashes.combineBits(print, values.resistance()[i]), values.lower()[i]);
    print = Hashes.combineBits(Hashes.combineBits(print, values.upper()[i]), values.cost()[i]);
    print = Hashes.combineBits(print, values.audience()[i]);
    census.checks.add(Census.Check.FINGERPRINT, print);

    for (Map.Entry<OptionalColumn, double[]> column : values.optional().entrySet()) {
      if (column.getKey().isBound()) {
        census.checks.add(
            Census.Check.OPINION_BOUNDS_PRINT,
            Hashes.combineBits(print ^ Hashes.of(column.getKey().name()), column.getValue()[i]));
      }
    }
  }

  private static double[] column(double[] source, int[] rows, double fallback) {
    double[] column = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      column[i] = rows[i] < 0 ? fallback : source[rows[i]];
    }
    return column;
  }

  private static double @Nullable [] unlessAllOne(double[] column) {
    return Links.unlessAllOne(column).length == 0 ? null : column;
  }
}
