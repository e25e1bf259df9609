package suasion.optimize.lever;

import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Candidates;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.optimize.link.LinkEnd;
import suasion.optimize.link.LinkModel;
import suasion.optimize.link.LinkOffer;
import suasion.optimize.problem.Bounds;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.LeverOutput;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.Projection;

/**
 * Adds links from among the graph's {@link Candidates}. A variable is the weight of one: 0, or all
 * that it was offered with. Its push and its gradient are those of the whole link, by the {@link
 * LinkModel}, over its weight.
 *
 * @param mostPerAgent the new links that one agent may get; on a directed graph, as their source
 */
public record LinkLever(long mostPerAgent) implements NetworkLever {
  private static final Field ADDED = new Field("link", 1).on(Domain.CANDIDATES);
  private static final Field ZERO = new Field("no link", 1).on(Domain.CANDIDATES);

  @Override
  public Field field() {
    return ADDED;
  }

  @Override
  public Bounds bounds(Block block, Vectors vectors) {
    Candidates offered = block.wired().candidates();
    return new Bounds(vectors.get(ZERO), vectors.get(ZERO), offered.weight(), offered.cost());
  }

  @Override
  public void reweigh(Block block, Vectors vectors, double[] weights) {
    double[] added = vectors.get(ADDED);
    int[] entries = block.wired().candidates().entry();
    for (int i = Domain.CANDIDATES.from(block), end = Domain.CANDIDATES.to(block); i < end; i++) {
      weights[entries[i]] = added[i];
    }
  }

  @Override
  public int entry(Block block, int link) {
    return block.wired().candidates().entry()[link];
  }

  @Override
  public void takeStoredPlan(Problem problem) {
    problem.assign((now, i) -> now.bounds().upper()[i]);
  }

  @Override
  public Totals withGradient(Problem problem, Step step) {
    return LinkEnd.exchange(problem, step);
  }

  @Override
  public double push(PlanView now, int link) {
    return LinkOffer.of(now, link).sourceShift(LinkModel.of(now)) / now.bounds().upper()[link];
  }

  @Override
  public double gradient(PlanView now, int link) {
    return -LinkOffer.of(now, link).gain(LinkModel.of(now))
        / now.formulation().scale().factor()
        / now.bounds().upper()[link];
  }

  @Override
  public boolean breaksRule(PlanView now, int agent) {
    return now.changedEntries(agent) > mostPerAgent
        || IntStream.range(now.first(agent), now.first(agent + 1))
            .anyMatch(link -> now.changed(link) && now.value(link) != now.bounds().upper()[link]);
  }

  @Override
  public Projection projection(Problem problem, Budget budget, long resolution, double priceGuess) {
    throw new IllegalStateException("links are whole, and have no projection");
  }

  @Override
  public LeverOutput output() {
    return LeverOutput.ofEdges("links");
  }
}
