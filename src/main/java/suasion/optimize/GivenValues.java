package suasion.optimize;

import suasion.engine.Field;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.Problem;

/** What came of setting one lever from a plan that was made elsewhere. */
record GivenValues(long changed, long outOfBounds) {
  /** Sets the lever to a vector's values, within their bounds. NaN leaves a variable as it is. */
  static GivenValues take(Problem problem, Lever lever, Field field) {
    if (problem.max((now, i) -> Double.isNaN(now.get(field)[i]) ? 0 : 1) == 0) {
      return new GivenValues(0, 0);
    }
    Problem moved = problem.by(lever);
    lever.prepare(moved);

    PlanRule wanted =
        (now, i) ->
            Double.isNaN(now.get(field)[i]) || lever.ignores(now, i)
                ? now.initial(i)
                : now.get(field)[i];
    moved.assign(
        (now, i) ->
            Math.max(
                now.bounds().lower()[i], Math.min(now.bounds().upper()[i], wanted.of(now, i))));
    return new GivenValues(
        (long) moved.sum((now, i) -> now.changed(i) ? 1 : 0),
        (long) moved.sum((now, i) -> wanted.of(now, i) == now.value(i) ? 0 : 1));
  }
}
