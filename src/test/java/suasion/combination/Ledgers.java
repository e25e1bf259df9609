package suasion.combination;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import suasion.Summary;
import suasion.Written;
import suasion.model.ArrayOps;
import suasion.optimize.ObjectiveKind;
import suasion.options.Option;
import suasion.summary.MeasureChange;

/** Holds a result's changes and groups against its totals, and against dense solves. */
final class Ledgers {
  /** The model before a plan or under it. Whoever hears nobody has resistance 1. */
  record Model(double[][] weights, double[] resistance, double[] innate) {
    double strength(int i) {
      return Arrays.stream(weights[i]).sum();
    }

    double heard(int i, double[] z) {
      double sum = IntStream.range(0, z.length).mapToDouble(j -> weights[i][j] * z[j]).sum();
      return strength(i) == 0 ? innate[i] : sum / strength(i);
    }

    /** How the opinions answer these pushes. */
    double[] response(double[] pushes) {
      double[][] system = new double[pushes.length][pushes.length];
      for (int i = 0; i < pushes.length; i++) {
        for (int j = 0; j < pushes.length; j++) {
          system[i][j] =
              (i == j ? 1 : 0)
                  - (weights[i][j] == 0 ? 0 : (1 - resistance[i]) * weights[i][j] / strength(i));
        }
      }
      return new LUDecomposition(new Array2DRowRealMatrix(system))
          .getSolver()
          .solve(new ArrayRealVector(pushes))
          .toArray();
    }

    double[] equilibrium() {
      return response(
          ArrayOps.doubles(innate.length, i -> (strength(i) == 0 ? 1 : resistance[i]) * innate[i]));
    }
  }

  private final Scenario scenario;
  private final Summary summary;
  private final Model before;
  private final Model after;
  private final double[] from;
  private final double[] to;
  private final double[] audience;
  private final double sign;
  private final boolean directed;
  private final boolean mutual;
  private final boolean reversed;
  private final boolean largestCounts;

  Ledgers(Scenario scenario, Summary summary, Model before, Model after) {
    this.scenario = scenario;
    this.summary = summary;
    this.before = before;
    this.after = after;
    from = before.equilibrium();
    to = after.equilibrium();
    audience = scenario.instance.agents().audience();
    sign = new Referee(scenario).sign();
    directed = scenario.instance.directed();
    mutual = !directed && scenario.options.get("lever").equals("link");
    reversed = "true".equals(scenario.options.get("reverse"));
    largestCounts = "Infinity".equals(scenario.options.get("norm"));
  }

  void check(Path out) throws IOException {
    Map<String, double[]> changes = Written.table(out.resolve("changes"));
    double[] contributions = changes.get("contribution");
    boolean ofEdges = changes.containsKey("source");
    double gain = sign * (summary.objectiveBefore() - summary.objectiveAfter());
    assertThat(changes.get("rank"))
        .isEqualTo(ArrayOps.doubles(contributions.length, i -> i + 1))
        .hasSize((int) (ofEdges ? summary.edgesChanged() : summary.agentsChanged()));
    assertThat(Arrays.stream(contributions).map(value -> 0.0 - value)).isSorted();
    assertThat(Arrays.stream(contributions).sum())
        .as("contributions")
        .isCloseTo(gain, within(1e-9 * new Referee(scenario).scale));
    assertThat(total(changes.get("budget_used"))).isCloseTo(summary.budgetUsed(), within(1e-9));
    double[] listeners = changes.get(!ofEdges ? "id" : reversed ? "target" : "source");
    double[] speakers = ofEdges ? changes.get(reversed ? "source" : "target") : listeners;
    double[] expected =
        ArrayOps.doubles(
            listeners.length,
            row ->
                -sign
                    * (ofEdges
                        ? ofEdge((int) listeners[row], (int) speakers[row])
                        : ofAgent((int) listeners[row])));
    // An agent who settles within the error of the threshold may count on either side.
    if (summary.measure(ObjectiveKind.SUPPORT).errorBound() == 0
        || scenario.objective != ObjectiveKind.SUPPORT) {
      double size = Arrays.stream(expected).map(Math::abs).sum();
      double error = summary.measure(scenario.objective).errorBound();
      assertThat(contributions).containsExactly(expected, within(1e-3 * size + 100 * error + 1e-9));
    }
    assertThat(
            changes.get((!ofEdges ? "" : reversed ? "target_" : "source_") + scenario.groupColumn))
        .isEqualTo(Arrays.stream(listeners).map(agent -> Scenario.group((int) agent)).toArray());
    checkGroups(
        Written.table(out.resolve("groups")),
        changes.get("budget_used"),
        listeners,
        mutual ? speakers : listeners);
    summary
        .compared()
        .ifPresent(rules -> assertThat(Math.min(rules.degree(), rules.random())).isNotNegative());
  }

  private void checkGroups(
      Map<String, double[]> groups, double[] budgets, double[] payers, double[] partners) {
    MeasureChange support = summary.measure(ObjectiveKind.SUPPORT);
    assertThat(Arrays.stream(groups.get("agents")).sum()).isEqualTo((double) summary.agents());
    assertThat(Arrays.stream(groups.get("agents_changed")).sum())
        .isEqualTo((double) summary.agentsChanged());
    assertThat(total(groups.get("budget_used"))).isCloseTo(summary.budgetUsed(), within(1e-9));
    assertThat(Arrays.stream(groups.get("support_before")).sum())
        .isCloseTo(support.before(), within(1e-9));
    assertThat(Arrays.stream(groups.get("support_after")).sum())
        .isCloseTo(support.after(), within(support.errorBound() + 1e-9));
    for (int row = 0; row < groups.get("group").length; row++) {
      Double name = groups.get("group")[row];
      IntToDoubleFunction member = i -> name.equals(Scenario.group(i)) ? 1 : 0;
      double weight = sum(i -> member.applyAsDouble(i) * audience[i]);
      assertThat(new double[] {groups.get("mean_before")[row], groups.get("mean_after")[row]})
          .containsExactly(
              Stream.of(from, to)
                  .mapToDouble(z -> sum(i -> member.applyAsDouble(i) * audience[i] * z[i]) / weight)
                  .toArray(),
              within(summary.opinionErrorBound() + 1e-9));
      assertThat(groups.get("budget_used")[row])
          .isCloseTo(
              total(
                  ArrayOps.doubles(
                      budgets.length,
                      i ->
                          budgets[i]
                              * (member.applyAsDouble((int) payers[i])
                                  + member.applyAsDouble((int) partners[i]))
                              / 2)),
              within(1e-9));
    }
  }

  private double total(double[] budgets) {
    return largestCounts ? Arrays.stream(budgets).max().orElse(0) : Arrays.stream(budgets).sum();
  }

  /** What one step of the dynamics under the plan adds to an agent's opinion before it. */
  private double push(int i) {
    return after.resistance[i] * after.innate[i]
        + (1 - after.resistance[i]) * after.heard(i, from)
        - from[i];
  }

  private double ofAgent(int i) {
    return effect(i, push(i));
  }

  private double ofEdge(int i, int j) {
    return ofEntry(i, j) + (mutual ? ofEntry(j, i) : 0);
  }

  private double ofEntry(int i, int j) {
    double change = after.weights[i][j] - before.weights[i][j];
    boolean followed = Math.abs(after.resistance[i] - before.resistance[i]) > 1e-9;
    double push =
        (1 - after.resistance[i])
            * change
            / after.strength(i)
            * (from[j] - (followed ? from[i] : before.heard(i, from)));
    return effect(i, push)
        + (countsEdges() ? change * Math.pow(from[i] - from[j], 2) / (directed ? 1 : 2) : 0);
  }

  /** A push's part in the change of the objective. */
  private double effect(int agent, double push) {
    double[] shift = after.response(ArrayOps.doubles(from.length, i -> i == agent ? push : 0));
    if (scenario.objective == ObjectiveKind.SUPPORT) {
      DoubleUnaryOperator count = opinion -> opinion > scenario.threshold ? 1 : 0;
      return sum(
          i ->
              to[i] == from[i]
                  ? 0
                  : audience[i]
                      * shift[i]
                      * (count.applyAsDouble(to[i]) - count.applyAsDouble(from[i]))
                      / (to[i] - from[i]));
    }
    // A central difference is exact for a quadratic.
    return (smooth(i -> (from[i] + to[i]) / 2 + shift[i])
            - smooth(i -> (from[i] + to[i]) / 2 - shift[i]))
        / 2;
  }

  private double smooth(IntToDoubleFunction opinion) {
    double[] z = ArrayOps.doubles(from.length, opinion);
    double sum = sum(i -> audience[i] * z[i]);
    double spread = sum(i -> audience[i] * Math.pow(z[i] - sum / sum(j -> audience[j]), 2));
    double edges =
        sum(i -> sum(j -> after.weights[i][j] * Math.pow(z[i] - z[j], 2))) / (directed ? 1 : 2);
    return scenario.objective == ObjectiveKind.MEAN
        ? sum
        : (countsEdges() ? edges : 0)
            + (scenario.objective == ObjectiveKind.DISAGREEMENT ? 0 : spread);
  }

  private boolean countsEdges() {
    return Option.spell(scenario.objective).endsWith("disagreement");
  }

  private double sum(IntToDoubleFunction term) {
    return IntStream.range(0, from.length).mapToDouble(term).sum();
  }
}
