package suasion.optimize;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import suasion.Instance;
import suasion.engine.View;
import suasion.engine.local.LocalEngine;
import suasion.optimize.problem.Measurement;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Iteration;
import suasion.optimize.progress.Observer;
import suasion.options.Options;

/** One plan found in process, with all that tests ask about it. */
record Trial(
    Plan plan,
    double before,
    double[] resistances,
    double[] opinions,
    Map<ObjectiveKind, Measurement> measures,
    double[] influence,
    double[] sensitivity,
    List<Iteration> iterations,
    long sweeps,
    long rounds) {

  /** Takes options as {@code name=value}. */
  static Trial run(Instance instance, double norm, double budget, String... settings) {
    PlanSettings options = settings(norm, settings);
    try (LocalEngine engine = instance.engine(1 + instance.size() / 2000)) {
      Planner planner = new Planner(engine, instance.setting(), options, Observer.NONE);
      Plan plan = planner.plan(budget, options.method(), options.start());
      return new Trial(
          plan,
          planner.before(),
          Instance.plan(engine),
          Instance.read(engine, column(planner, OutcomeColumn.OPINION_AFTER)),
          planner.measures(),
          Instance.read(engine, column(planner, OutcomeColumn.INFLUENCE)),
          Instance.read(engine, column(planner, OutcomeColumn.SENSITIVITY)),
          planner.iterations(),
          engine.sweeps(),
          engine.rounds());
    }
  }

  static PlanSettings settings(double norm, String... settings) {
    Map<String, String> given = new HashMap<>(Map.of("norm", Double.toString(norm)));
    Arrays.stream(settings)
        .map(setting -> setting.split("="))
        .forEach(pair -> given.put(pair[0], pair[1]));
    return PlanSettings.of(new Options(given));
  }

  double objective() {
    return plan.objective();
  }

  double improvement() {
    return Math.abs(before - objective());
  }

  static Problem problem(LocalEngine engine, Instance instance, String... settings) {
    return settings(1, settings).problem(engine, instance.setting());
  }

  /** The rounds for each step besides its sweeps and the one that measures it. */
  static double projectionRounds(List<Trial> trials) {
    return (double) trials.stream().mapToLong(trial -> trial.rounds() - trial.sweeps()).sum()
            / trials.stream().mapToLong(trial -> trial.plan().iterations()).sum()
        - 1;
  }

  static View<IntToDoubleFunction> column(Planner planner, OutcomeColumn column) {
    return (block, vectors) -> i -> planner.outcomes().of(block, vectors).of(column, i);
  }
}
