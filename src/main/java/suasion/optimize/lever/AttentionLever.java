package suasion.optimize.lever;

import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Candidates;
import suasion.block.Domain;
import suasion.block.Wiring;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.optimize.budget.RowProjection;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

/**
 * Moves shares of each agent's attention among those whom it already hears. A variable is an
 * entry's weight over its row's total, and each row's shares add up to 1. A change costs what the
 * listener's does.
 *
 * @param maxShift the most that an entry may lose, as a share of itself
 * @param maxBoost the most that it may be multiplied by
 */
public record AttentionLever(double maxShift, double maxBoost) implements NetworkLever {
  private static final Field SHARE = onEntries("share");
  private static final Field INITIAL = onEntries("initial share");
  private static final Field LOWER = onEntries("least share");
  private static final Field UPPER = onEntries("greatest share");
  private static final Field COST = onEntries("cost of a share");

  /** The settled opinion of the agent whom an entry listens to. */
  private static final Field SPOKEN = onEntries("speaker's opinion");

  /** The most by which rounding may take the sum of a row's changes from 0. */
  private static final double ROUNDING = 1e-9;

  @Override
  public Field field() {
    return SHARE;
  }

  @Override
  public void prepare(Problem problem) {
    problem.defer((now, unused) -> writeBounds(now));
    problem.engine().defer(Step.copy(INITIAL, SHARE));
  }

  @Override
  public Bounds bounds(Block block, Vectors vectors) {
    return new Bounds(
        vectors.get(INITIAL),
        vectors.get(LOWER),
        vectors.get(UPPER),
        block.agents().costs() == null ? null : vectors.get(COST));
  }

  @Override
  public void reweigh(Block block, Vectors vectors, double[] weights) {
    double[] shares = vectors.get(SHARE);
    double[] initial = vectors.get(INITIAL);
    for (int entry = Domain.ENTRIES.from(block), end = Domain.ENTRIES.to(block);
        entry < end;
        entry++) {
      if (shares[entry] != initial[entry]) {
        weights[entry] *= shares[entry] / initial[entry];
      }
    }
  }

  @Override
  public int entry(Block block, int variable) {
    return variable;
  }

  @Override
  public void takeStoredPlan(Problem problem) {
    problem.change(
        (block, vectors, totals) -> {
          Candidates named = block.wired().candidates();
          for (int i = Domain.CANDIDATES.from(block); i < Domain.CANDIDATES.to(block); i++) {
            int entry = named.entry()[i];
            vectors.get(SHARE)[entry] =
                vectors.get(INITIAL)[entry]
                    * (named.weight()[i] / block.wired().given().weight(entry));
          }
        });
  }

  @Override
  public Totals withGradient(Problem problem, Step step) {
    Step listen =
        (block, vectors, totals) -> {
          double[] spoken = vectors.get(SPOKEN);
          double[] solution = vectors.exchanged();
          int[] speakers = block.listens().column();
          for (int entry = Domain.ENTRIES.from(block), end = Domain.ENTRIES.to(block);
              entry < end;
              entry++) {
            spoken[entry] = solution[2 * speakers[entry]];
          }
        };
    return problem.solver().sweepOpinions(step.after(listen));
  }

  /** The share comes from the row's other entries, so it counts against what the agent hears. */
  @Override
  public double push(PlanView now, int entry) {
    int agent = now.agent(entry);
    return (1 - now.opinions().resistance(agent))
        * (now.get(SPOKEN)[entry] - now.opinions().heard(agent));
  }

  @Override
  public double gradient(PlanView now, int entry) {
    int agent = now.agent(entry);
    double gap = gap(now, entry);
    double edges = now.formulation().objective().edgeShare() * (now.block().undirected() ? 0.5 : 1);
    return now.opinions().adjoint(agent) * push(now, entry)
        + (edges == 0 ? 0 : edges * now.block().wired().strength(agent) * gap * gap);
  }

  /** Even an agent whom nobody can move may be shown less of what it disagrees with. */
  @Override
  public boolean matters(PlanView now, int entry, double faintest) {
    return Math.abs(push(now, entry)) > faintest
        || now.formulation().objective().edgeShare() * Math.abs(gap(now, entry)) > faintest;
  }

  @Override
  public boolean isSeparable() {
    return false;
  }

  @Override
  public boolean breaksRule(PlanView now, int agent) {
    return !(Math.abs(
            IntStream.range(now.first(agent), now.first(agent + 1)).mapToDouble(now::change).sum())
        <= ROUNDING);
  }

  @Override
  public Projection projection(Problem problem, Budget budget, long resolution, double priceGuess) {
    return new RowProjection(problem, budget, priceGuess);
  }

  @Override
  public LeverOutput output() {
    return LeverOutput.ofEdges("attention");
  }

  private void writeBounds(PlanView now) {
    Wiring wiring = now.block().wired();
    Bounds bounds = now.bounds();
    double[] costs = bounds.costs();
    for (int entry = now.from(), end = now.to(); entry < end; entry++) {
      int agent = now.agent(entry);
      double share = wiring.given().weight(entry) * wiring.inverseStrength()[agent];
      boolean alone = now.first(agent + 1) - now.first(agent) == 1;
      bounds.initial()[entry] = share;
      bounds.lower()[entry] = alone ? share : (1 - maxShift) * share;
      bounds.upper()[entry] =
          alone || share == 0 ? share : Math.max(share, Math.min(1, maxBoost * share));
      if (costs != null) {
        costs[entry] = now.block().agents().cost(agent);
      }
    }
  }

  private static double gap(PlanView now, int entry) {
    return now.opinions().equilibrium(now.agent(entry)) - now.get(SPOKEN)[entry];
  }

  private static Field onEntries(String name) {
    return new Field(name, 1).on(Domain.ENTRIES);
  }
}
