package suasion.optimize.problem;

import suasion.block.Domain;
import suasion.block.Links;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.View;

/**
 * What a variable's whole change does to a smooth count among its agent's listeners, beyond what
 * the slope says. A slope cannot tell an agent who carries three listeners over the threshold from
 * one who brings thirty a little closer. One sweep tries the change on each listener.
 *
 * <p>The change is to the variable's better bound, or back to its initial value if it has been
 * changed. A hub's listeners in other blocks are left to the slope, since only their sum reaches
 * the hub.
 */
final class ListenersWon {
  /** Each agent's opinion, openness and audience. */
  private static final Field LISTENER =
      Field.message("listener", Weighting.LISTENERS, Weighting.LISTENERS, Weighting.LISTENERS);

  private static final Field WON = new Field("listeners won", 1);

  private ListenersWon() {}

  /** The estimate, if this is the value that it was made for, and otherwise 0. */
  static double of(PlanView now, int variable, double value) {
    Domain domain = now.formulation().lever().field().domain();
    return value == target(now, variable) ? now.get(WON.on(domain))[variable] : 0;
  }

  private static double target(PlanView now, int variable) {
    return now.changed(variable) ? now.initial(variable) : now.betterBound(variable);
  }

  static void measure(Problem problem) {
    Field into = WON.on(problem.domain());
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
          for (int i = now.from(); i < now.to(); i++) {
            sums[i] = overListeners(now, i, vectors.exchanged());
          }
        };
    problem.engine().sweep(describe, LISTENER, sum);
  }

  private static double overListeners(PlanView now, int variable, double[] listeners) {
    int agent = now.agent(variable);
    Objective objective = now.formulation().objective();
    Links links = now.block().listeners();
    double shift = SingleMove.shift(now, variable, target(now, variable));
    double sum = 0;
    for (int entry = links.begin(agent); entry < links.end(agent); entry++) {
      int listener = links.column()[entry];
      if (listener != agent && !now.block().routing().isProxy(listener)) {
        double opinion = listeners[3 * listener];
        double openness = listeners[3 * listener + 1];
        double audience = listeners[3 * listener + 2];
        sum += audience * objective.remainder(opinion, openness * links.weight(entry) * shift);
      }
    }
    return sum;
  }
}
