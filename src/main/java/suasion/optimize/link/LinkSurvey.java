package suasion.optimize.link;

import java.io.Serializable;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.stream.IntStream;
import suasion.engine.Total;
import suasion.engine.Totals;
import suasion.engine.View;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.SingleMove;

/**
 * The few candidates that a search should look at next: the best that the plan lacks, and the worst
 * that it has. Both go by their gain for each unit of cost. Each of many blocks offers only a few
 * times its even share, so that the driver gets no more than it needs.
 *
 * @param offers at most {@code size} of each {@link Standing}
 * @param used the cost of the plan
 * @param promising how many candidates the plan would have if the budget were no limit: those that
 *     it has now, and those that would lower the loss and that the budget could pay for alone
 * @param promisingCost the sum of their costs
 */
public record LinkSurvey(List<Rated> offers, double used, double promising, double promisingCost)
    implements Serializable {
  /** Candidates that cannot simply be added are listed apart, so that they crowd out no others. */
  enum Standing {
    TAKEN,
    FREE,
    /** It costs more than is left, or an end has no room for it. */
    BLOCKED
  }

  /** An offer, and how much it deserves a look. */
  record Rated(LinkOffer offer, Standing standing, double interest) implements Serializable {}

  private static final int SPARE = 4;
  private static final int FEWEST_FROM_A_BLOCK = 64;

  private static final Comparator<Rated> DULLEST_FIRST =
      Comparator.comparingDouble(Rated::interest).thenComparingLong(rated -> rated.offer.key());

  /** Takes three sweeps at most. The current plan must be at least loosely solved. */
  public static LinkSurvey of(Problem problem, Budget budget, int size) {
    SingleMove.measureAgents(problem);
    View<PlanView> view = problem.view();
    double used = LinkEnd.exchange(problem, problem.step(LinkSurvey::addCosts)).sum(Subtotal.USED);
    List<LinkSurvey> parts =
        problem
            .engine()
            .collect((block, vectors) -> ofBlock(view.of(block, vectors), budget, used, size));
    Best best = new Best(size);
    parts.forEach(part -> part.offers.forEach(best::offer));
    return new LinkSurvey(
        best.all(),
        used,
        parts.stream().mapToDouble(LinkSurvey::promising).sum(),
        parts.stream().mapToDouble(LinkSurvey::promisingCost).sum());
  }

  /** About how many links the finished plan will have. */
  public double expectedLinks(Budget budget) {
    return promising * Math.min(1, budget.size() / Math.max(Double.MIN_NORMAL, promisingCost));
  }

  /** About how many of those are yet to be added. */
  public double linksToCome(Budget budget) {
    return expectedLinks(budget)
        * Math.max(
            0, 1 - used / Math.max(Double.MIN_NORMAL, Math.min(budget.size(), promisingCost)));
  }

  private enum Subtotal implements Total {
    USED
  }

  private static void addCosts(PlanView now, Totals totals) {
    totals.add(
        Subtotal.USED,
        IntStream.range(now.from(), now.to()).filter(now::changed).mapToDouble(now::cost).sum());
  }

  private static LinkSurvey ofBlock(PlanView now, Budget budget, double used, int size) {
    LinkModel model = LinkModel.of(now);
    long most = now.formulation().lever().mostPerAgent();
    int share = Math.max(FEWEST_FROM_A_BLOCK, SPARE * size / now.block().routing().blocks());
    Best best = new Best(Math.min(size, share));
    double promising = 0;
    double cost = 0;
    for (int i = now.from(), end = now.to(); i < end; i++) {
      LinkOffer offer = LinkOffer.of(now, i);
      double rate = offer.gain(model) / offer.cost();
      if (offer.taken()) {
        best.offer(new Rated(offer, Standing.TAKEN, -rate));
      } else if (offer.weight() > 0 && budget.allows(offer.cost())) {
        boolean free = budget.allows(used + offer.cost()) && !offer.isBlocked(model, most);
        best.offer(new Rated(offer, free ? Standing.FREE : Standing.BLOCKED, rate));
      }
      if (offer.taken() || (rate > 0 && budget.allows(offer.cost()))) {
        promising++;
        cost += offer.cost();
      }
    }
    return new LinkSurvey(best.all(), used, promising, cost);
  }

  /** Keeps the most interesting of each standing. */
  private static final class Best {
    private final int size;
    private final Map<Standing, PriorityQueue<Rated>> queues = new EnumMap<>(Standing.class);

    Best(int size) {
      this.size = size;
    }

    void offer(Rated rated) {
      PriorityQueue<Rated> queue =
          queues.computeIfAbsent(rated.standing, first -> new PriorityQueue<>(DULLEST_FIRST));
      if (queue.size() < size || DULLEST_FIRST.compare(rated, queue.element()) > 0) {
        queue.add(rated);
      }
      if (queue.size() > size) {
        queue.remove();
      }
    }

    /** The most interesting first. */
    List<Rated> all() {
      return queues.values().stream()
          .flatMap(PriorityQueue::stream)
          .sorted(DULLEST_FIRST.reversed())
          .toList();
    }
  }
}
