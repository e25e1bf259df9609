package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.Written;
import suasion.graph.Ordering;
import suasion.model.ArrayOps;

/** A whole run on a graph large enough to be reordered, sliced and solved on several threads. */
class LargeLocalRunTest {
  private static final int AGENTS = Ordering.FEWEST + 9000;
  private static final double BUDGET = 20_000;

  @TempDir Path folder;

  @Test
  void theWrittenOpinionsSettleUnderTheWrittenPlan() throws IOException {
    Invocation.in(
            folder,
            "generate --shape community --agent-count %d --edge-count %d --format csv --output @in --json"
                .formatted(AGENTS, 3 * AGENTS))
        .json();
    JsonNode summary =
        Invocation.in(
                folder,
                "optimize --edges @in/edges --agents @in/agents --engine local --budget "
                    + BUDGET
                    + " --format csv --no-report --output @plan --json")
            .json();
    Map<String, double[]> agents = Written.table(folder.resolve("plan/agents"));
    double[] alpha = agents.get("resistance_after");
    double[] z = agents.get("equilibrium_after");
    double[] heard = heard(Written.table(folder.resolve("in/edges")), agents.get("id"), z);

    // No opinion is further from its limit than the largest residual over its resistance.
    double error = 0;
    double used = 0;
    for (int i = 0; i < AGENTS; i++) {
      double next = alpha[i] * agents.get("opinion")[i] + (1 - alpha[i]) * heard[i];
      error = Math.max(error, Math.abs(next - z[i]) / alpha[i]);
      used += Math.abs(alpha[i] - agents.get("resistance_before")[i]);
    }
    assertThat(error).isLessThan(1e-6);
    assertThat(used).isBetween(0.999 * BUDGET, BUDGET * (1 + 1e-9));
    assertThat(summary.required("objective_after").asDouble())
        .isCloseTo(Arrays.stream(z).sum(), within(1e-3))
        .isLessThan(0.8 * Arrays.stream(agents.get("equilibrium_before")).sum());
    assertThat(summary.required("sweeps").asLong()).isLessThanOrEqualTo(150);
  }

  /** The mean opinion that each agent hears. One without neighbours hears itself. */
  private static double[] heard(Map<String, double[]> edges, double[] ids, double[] z) {
    double[] sums = new double[AGENTS];
    double[] strengths = new double[AGENTS];
    for (int edge = 0; edge < edges.get("source").length; edge++) {
      int one = Arrays.binarySearch(ids, edges.get("source")[edge]);
      int other = Arrays.binarySearch(ids, edges.get("target")[edge]);
      double weight = edges.get("weight")[edge];
      sums[one] += weight * z[other];
      sums[other] += weight * z[one];
      strengths[one] += weight;
      strengths[other] += weight;
    }
    return ArrayOps.doubles(AGENTS, i -> strengths[i] == 0 ? z[i] : sums[i] / strengths[i]);
  }
}
