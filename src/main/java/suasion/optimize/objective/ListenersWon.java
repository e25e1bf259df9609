package suasion.optimize.objective;

import suasion.block.Links;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.View;

/**
 * What an agent's whole change does to a smooth count among those who listen to it, beyond what the
 * slope says. A slope cannot tell an agent who carries three listeners over the threshold from one
 * who brings thirty a little closer. One sweep tries the change on each listener.
 *
 * <p>The change is to the agent's better bound, or back to its initial value if it has been
 * changed. A hub's listeners in other blocks are left to the slope, since only their sum reaches
 * the hub.
 */
final class ListenersWon {
  /** Each agent's opinion, openness and audience. */
  private static final Field LISTENER =
      Field.message("listener", Weighting.HEARD, Weighting.HEARD, Weighting.HEARD);

  private ListenersWon() {}

  /** The value that the estimate is for. */
  static double target(PlanView now, int agent) {
    return now.changed(agent) ? now.initial(agent) : now.betterBound(agent);
  }

  static void measure(Problem problem, Field into) {
    View<PlanView> view = problem.view();
    Step describe =
        problem.writing(
            LISTENER,
            (now, i) -> now.opinions().equilibrium(i),
            (now, i) -> now.opinions().openness(i),
            PlanView::audience);
    Step sum =
        (block, vectors, totals) -> {
          PlanView now = view.of(block, vectors);
          double[] sums = vectors.get(into);
          for (int i = block.from(); i < block.to(); i++) {
            sums[i] = overListeners(now, i, vectors.exchanged());
          }
        };
    problem.engine().sweep(describe, LISTENER, sum);
  }

  private static double overListeners(PlanView now, int agent, double[] listeners) {
    Objective objective = now.formulation().objective();
    Links heard = now.block().heard();
    double shift = SingleMove.shift(now, agent, target(now, agent));
    double sum = 0;
    for (int entry = heard.start()[agent]; entry < heard.start()[agent + 1]; entry++) {
      int listener = heard.column()[entry];
      if (listener != agent && !now.block().routing().isProxy(listener)) {
        double opinion = listeners[3 * listener];
        double openness = listeners[3 * listener + 1];
        double audience = listeners[3 * listener + 2];
        sum += audience * objective.remainder(opinion, openness * heard.weight(entry) * shift);
      }
    }
    return sum;
  }
}
