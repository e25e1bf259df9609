package suasion.optimize;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Vectors;
import suasion.engine.View;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.KeyedRows;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.InitialSolution;
import suasion.optimize.problem.Lever;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.PlanRule;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;

/**
 * Splits a finished plan's gain among its changes.
 *
 * <p>Let z and z′ be the opinions before the plan and under it, and g a secant slope of the
 * objective, so that it changes by gᵀ(z′ - z). With M′ the system under the plan, z′ - z is M′⁻¹
 * times the pushes that the changes give at z. So with M′ᵀv = g, each change has the effect v times
 * its push, and the effects add up to the objective's change.
 *
 * @param levers those that the plan moves. A stored plan may move two
 * @param rows the changes on a block. Their ids are an agent, or a listener and a speaker. Their
 *     numbers are the {@link #CONTRIBUTION}, the {@link #BUDGET_USED}, and then each lever's value
 *     before and after
 */
public record Contributions(List<LeverOutput> levers, View<KeyedRows> rows) {
  public static final int CONTRIBUTION = 0;
  public static final int BUDGET_USED = 1;
  public static final int FIRST_VALUE = 2;

  /**
   * For the current plan, which must be tightly solved. A curved objective takes one more solve.
   */
  static Contributions of(
      Problem problem, List<Lever> levers, Budget used, double gain, Supporters supporters) {
    List<Problem> moved = levers.stream().map(problem::by).toList();
    PlanRule shares =
        gain == 0 ? (now, i) -> 0 : shares(problem, effects(problem, moved, supporters), gain);
    Lister lister =
        new Lister(problem.view(), moved.stream().map(Problem::view).toList(), used, shares);
    return new Contributions(levers.stream().map(Lever::output).toList(), lister);
  }

  /** Writes each variable's part in the change of the objective. */
  private static Field effects(Problem problem, List<Problem> moved, Supporters supporters) {
    Field effects = problem.perVariable("effect");
    problem.write(effects, (now, i) -> 0);
    Runnable add =
        () -> moved.forEach(each -> each.formulation().lever().addEffects(each, effects));
    if (problem.formulation().isLinear()) {
      add.run();
      return effects;
    }
    try (Bookmark plan = new Bookmark(problem, "interrupted")) {
      followSecant(problem, supporters);
      problem.solver().prove(problem.tightness());
      add.run();
      plan.goBack();
    }
    return effects;
  }

  private static void followSecant(Problem problem, Supporters supporters) {
    if (problem.formulation().isCount()) {
      problem.setSlope(
          (now, i) ->
              now.audience(i)
                  * supporters.secant(
                      now.get(InitialSolution.EQUILIBRIUM)[i], now.opinions().equilibrium(i)));
    } else {
      // A quadratic's secant is its slope at the midpoint.
      problem.solver().moveHalfWayTo(InitialSolution.EQUILIBRIUM);
      problem.followSlope();
    }
  }

  /**
   * The effects, signed so that they serve the goal. The solves' errors leave their sum a little
   * off the gain, and they share that difference by their sizes.
   */
  private static PlanRule shares(Problem problem, Field effects, double gain) {
    double sign = -Math.signum(problem.formulation().scale().factor());
    double rest = gain - sign * problem.sum((now, i) -> now.get(effects)[i]);
    double size = problem.sum((now, i) -> Math.abs(now.get(effects)[i]));
    double stretch = size > 0 ? rest / size : 0;
    // Adding 0 turns -0 into 0.
    return (now, i) -> sign * now.get(effects)[i] + stretch * Math.abs(now.get(effects)[i]) + 0.0;
  }

  /**
   * Lists a block's changes.
   *
   * @param counted the plan, by the lever that the budget measures
   * @param moved the plan by each lever that it moves
   */
  private record Lister(
      View<PlanView> counted, List<View<PlanView>> moved, Budget used, PlanRule contribution)
      implements View<KeyedRows> {
    @Override
    public KeyedRows of(Block block, Vectors vectors) {
      PlanView now = counted.of(block, vectors);
      PlanView[] plans =
          moved.stream().map(view -> view.of(block, vectors)).toArray(PlanView[]::new);
      int[] changed =
          IntStream.range(now.from(), now.to()).filter(i -> isChanged(plans, i)).toArray();
      IntFunction<double[]> column =
          number ->
              ArrayOps.doubles(changed.length, row -> number(now, plans, number, changed[row]));
      Domain domain = now.formulation().lever().field().domain();
      List<Ids> ids = new ArrayList<>();
      ids.add(block.ids().select(ArrayOps.ints(changed.length, row -> now.agent(changed[row]))));
      if (domain != Domain.AGENTS) {
        ids.add(
            block
                .ids()
                .select(ArrayOps.ints(changed.length, row -> domain.other(block, changed[row]))));
      }
      return new KeyedRows(
          ids,
          IntStream.range(0, FIRST_VALUE + 2 * plans.length).mapToObj(column).toList(),
          List.of());
    }

    private double number(PlanView now, PlanView[] plans, int column, int variable) {
      return switch (column) {
        case CONTRIBUTION -> contribution.of(now, variable);
        case BUDGET_USED -> used.partOf(now.change(variable), now.cost(variable));
        default -> shown(plans[(column - FIRST_VALUE) / 2], variable, column % 2 == 1);
      };
    }

    private static boolean isChanged(PlanView[] plans, int variable) {
      for (PlanView plan : plans) {
        if (shown(plan, variable, false) != shown(plan, variable, true)) {
          return true;
        }
      }
      return false;
    }

    private static double shown(PlanView plan, int variable, boolean planned) {
      return plan.formulation().lever().shown(plan, variable, planned);
    }
  }
}
