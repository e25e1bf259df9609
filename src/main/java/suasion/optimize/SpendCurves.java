package suasion.optimize;

import java.util.Arrays;
import java.util.stream.IntStream;
import suasion.engine.Engine;
import suasion.engine.Totals;
import suasion.model.Agents;
import suasion.model.Block;

/** The share of the budget that the proximal step spends, for each multiplier λ of a grid. */
final class SpendCurves {
  private SpendCurves() {}

  /**
   * For norm 1, in one pass whatever the grid. An agent at distance y spends c² [(b₁ - λ)⁺ - (b₂ -
   * λ)⁺] with b₁ = y / c and b₂ = (y - room) / c, so it is enough to sum slopes and heights in the
   * cell of each breakpoint.
   */
  static Bisection.Curve bucketed(Engine engine, Budget budget, Target target) {
    return grid -> {
      Totals sums =
          engine.aggregate(
              (block, vectors, totals) ->
                  totals.addAll(buckets(block, target.on(block, vectors), grid)));
      int points = grid.points();
      double[] spent = new double[points + 1];
      double slope = 0;
      double height = 0;
      for (int j = points - 1; j >= 0; j--) {
        slope += sums.sum(2 * j + 2);
        height += sums.sum(2 * j + 3);
        spent[j] = (height - slope * (grid.at(j) - grid.at(0))) / budget.size();
      }
      spent[points] = sums.sum(0) / budget.size();
      return spent;
    };
  }

  /** For any norm above 1, with one proximal step for each agent and point. */
  static Bisection.Curve direct(Engine engine, Budget budget, Target target) {
    return grid -> {
      double[] multipliers = new double[grid.points() + 1];
      Arrays.setAll(multipliers, j -> j < grid.points() ? grid.at(j) : 0);
      Totals sums =
          engine.aggregate(
              (block, vectors, totals) ->
                  totals.addAll(evaluate(block, target.on(block, vectors), budget, multipliers)));
      return IntStream.range(0, multipliers.length).mapToDouble(sums::sum).toArray();
    };
  }

  /** The spend at λ = 0, and then a slope and a height, taken at the first point, for each cell. */
  private static double[] buckets(Block block, Target.Offsets offsets, Grid grid) {
    Agents agents = block.agents();
    double[] sums = new double[2 * grid.points() + 2];
    double first = grid.at(0);
    double last = grid.at(grid.points() - 1);
    double free = 0;
    double saturated = 0;
    for (int i = block.from(); i < block.to(); i++) {
      double offset = offsets.of(i);
      double distance = Math.abs(offset);
      double room = Math.abs(agents.moved(i, Math.copySign(1, offset)) - agents.initial()[i]);
      double cost = agents.cost(i);
      free += cost * Math.min(distance, room);
      boolean full = distance - room > cost * last;
      saturated += full ? cost * room : 0;
      if (!full && distance > cost * first) {
        addBreakpoint(sums, grid, distance / cost, cost * cost);
        addBreakpoint(sums, grid, (distance - room) / cost, -cost * cost);
      }
    }
    sums[0] = free;
    sums[sums.length - 1] += saturated;
    return sums;
  }

  private static void addBreakpoint(double[] sums, Grid grid, double breakpoint, double slope) {
    int cell = grid.below(breakpoint);
    sums[2 * cell] += slope;
    sums[2 * cell + 1] += slope * (breakpoint - grid.at(0));
  }

  private static double[] evaluate(
      Block block, Target.Offsets offsets, Budget budget, double[] multipliers) {
    Agents agents = block.agents();
    double[] spent = new double[multipliers.length];
    for (int i = block.from(); i < block.to(); i++) {
      double offset = offsets.of(i);
      double room = agents.room(i, offset > 0);
      double cost = agents.cost(i);
      for (int j = 0; j < spent.length; j++) {
        spent[j] +=
            budget.spend(budget.shrink(Math.abs(offset), multipliers[j] * cost, room), cost);
      }
    }
    return spent;
  }
}
