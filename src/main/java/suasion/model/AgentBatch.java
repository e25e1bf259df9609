package suasion.model;

import java.io.Serializable;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Valid agent rows, by column, with every default filled in. Opinions are on the user's scale, and
 * {@code 0 < lower <= resistance <= upper <= 1}. A resistance of NaN stands for 1 / (1 + weighted
 * degree), and a bound of NaN for its default beside that.
 */
public record AgentBatch(
    Ids ids,
    double[] opinion,
    double[] resistance,
    double[] lower,
    double[] upper,
    double[] cost,
    double[] audience,
    Map<OptionalColumn, double[]> optional)
    implements Serializable {

  /** The lower bound of an agent who states none, unless its resistance is below it. */
  public static final double DEFAULT_LOWER = 0.001;

  /** The upper bound of an agent who states none, unless its resistance is above it. */
  public static final double DEFAULT_UPPER = 0.999;

  /** The rows of all the batches, in order. */
  public static AgentBatch concat(List<AgentBatch> batches) {
    return of(
        Ids.concat(batches.stream().map(AgentBatch::ids).toList()),
        batches,
        column -> ArrayOps.concat(batches.stream().map(column).toList()));
  }

  public int size() {
    return ids.size();
  }

  /** The given rows, in the given order. */
  public AgentBatch select(int[] rows) {
    return of(ids.select(rows), List.of(this), column -> ArrayOps.gather(column.apply(this), rows));
  }

  /** A batch with every column of the sources, each made in the same way from its accessor. */
  private static AgentBatch of(
      Ids ids, List<AgentBatch> sources, Function<Function<AgentBatch, double[]>, double[]> make) {
    Map<OptionalColumn, double[]> optional = new EnumMap<>(OptionalColumn.class);
    sources.stream()
        .flatMap(source -> source.optional.keySet().stream())
        .distinct()
        .forEach(column -> optional.put(column, make.apply(batch -> batch.valuesOrNaN(column))));
    return new AgentBatch(
        ids,
        make.apply(AgentBatch::opinion),
        make.apply(AgentBatch::resistance),
        make.apply(AgentBatch::lower),
        make.apply(AgentBatch::upper),
        make.apply(AgentBatch::cost),
        make.apply(AgentBatch::audience),
        optional);
  }

  private double[] valuesOrNaN(OptionalColumn column) {
    double[] values = optional.get(column);
    return values != null ? values : ArrayOps.doubles(size(), row -> Double.NaN);
  }
}
