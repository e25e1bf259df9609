package suasion.combination;

import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import suasion.Dense;
import suasion.Instance;
import suasion.model.AgentBatch;
import suasion.model.Goal;
import suasion.model.OpinionRange;
import suasion.optimize.LeverKind;
import suasion.optimize.ObjectiveKind;

/**
 * Judges the plans of a {@link Scenario} by dense solves. A plan is an array of the lever's values.
 */
final class Referee {
  final double[] initial;
  final double[] lower;
  final double[] upper;

  /** About the most that the objective can be. */
  final double scale;

  private final Scenario scenario;
  private final Instance instance;
  private final Dense dense;
  private final boolean byOpinions;

  Referee(Scenario scenario) {
    this.scenario = scenario;
    this.instance = scenario.instance;
    this.dense = new Dense(instance);
    this.byOpinions = scenario.lever == LeverKind.OPINION;
    AgentBatch agents = instance.agents();
    OpinionRange range = scenario.range;
    this.initial = byOpinions ? agents.opinion() : agents.resistance();
    this.lower = byOpinions ? Instance.filled(instance.size(), range.low()) : agents.lower();
    this.upper = byOpinions ? Instance.filled(instance.size(), range.high()) : agents.upper();
    this.scale =
        Arrays.stream(agents.audience()).sum()
            * switch (scenario.objective) {
              case SUPPORT -> 1;
              case MEAN -> range.width();
              case POLARIZATION, DISAGREEMENT, POLARIZATION_DISAGREEMENT ->
                  range.width() * range.width();
            };
  }

  /** 1 to minimise, and -1 to maximise. */
  double sign() {
    return scenario.goal == Goal.MINIMIZE ? 1 : -1;
  }

  double[] equilibrium(double[] plan) {
    AgentBatch agents = instance.agents();
    return byOpinions
        ? dense.equilibrium(agents.resistance(), plan)
        : dense.equilibrium(plan, agents.opinion());
  }

  Ledgers.Model model(double[] plan) {
    double[][] weights = new double[instance.size()][instance.size()];
    for (double[] edge : instance.edges()) {
      weights[(int) edge[0]][(int) edge[1]] = edge[2];
      if (!instance.directed()) {
        weights[(int) edge[1]][(int) edge[0]] = edge[2];
      }
    }
    AgentBatch agents = instance.agents();
    return new Ledgers.Model(
        weights, byOpinions ? agents.resistance() : plan, byOpinions ? plan : agents.opinion());
  }

  double measure(ObjectiveKind kind, double[] plan) {
    return dense.objective(kind, equilibrium(plan), scenario.threshold);
  }

  /** The objective, signed so that lower is better. */
  double loss(double[] plan) {
    return loss(plan, 0);
  }

  /** The same, where support is won or lost only by this margin. */
  double loss(double[] plan, double margin) {
    return sign()
        * dense.objective(
            scenario.objective, equilibrium(plan), scenario.threshold - sign() * margin);
  }

  double used(double[] plan) {
    return instance.used(plan, initial, scenario.norm);
  }

  boolean isConvex() {
    boolean bowl = scenario.objective != ObjectiveKind.SUPPORT && sign() > 0;
    return byOpinions && scenario.norm > 0 && (bowl || scenario.objective == ObjectiveKind.MEAN);
  }

  /** The least loss among random corners within the budget, and random steps from the best. */
  double bestLoss(double[] start, double budget) {
    SplittableRandom random = new SplittableRandom(1);
    double[] best = start;
    double least = loss(start, margin());
    for (int trial = 0; trial < 400; trial++) {
      double[] from = trial < 150 ? initial : best;
      double share = random.nextDouble();
      double length = trial < 150 ? 1 : Math.pow(10, -3 * random.nextDouble());
      double[] plan = from.clone();
      for (int i = 0; i < plan.length; i++) {
        double bound = random.nextBoolean() ? lower[i] : upper[i];
        plan[i] += random.nextDouble() < share ? length * (bound - from[i]) : 0;
      }
      plan = within(plan, budget, random);
      double loss = loss(plan, margin());
      if (loss < least) {
        best = plan;
        least = loss;
      }
    }
    return least;
  }

  /** By how much the product may want an agent to pass the threshold before it counts as won. */
  double margin() {
    return 2
        * Math.min(
            Double.parseDouble(scenario.options.get("tolerance")), 1e-4 * scenario.range.width());
  }

  private double[] within(double[] plan, double budget, SplittableRandom random) {
    if (scenario.norm > 0) {
      return used(plan) <= budget ? plan : Instance.shrunk(plan, initial, budget / used(plan));
    }
    while (used(plan) > budget) {
      int agent = random.nextInt(plan.length);
      plan[agent] = initial[agent];
    }
    return plan;
  }
}
