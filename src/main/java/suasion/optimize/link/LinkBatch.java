package suasion.optimize.link;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.Stream;
import suasion.block.Domain;
import suasion.model.Hashes;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.PlanRule;

/**
 * Some moves to try at once, chosen greedily on the driver from a {@link LinkSurvey}. A <i>move</i>
 * drops a link that gains nothing, or adds one and removes any that must make room for it. After
 * each move its ends are brought up to date, so that links which share an end are not counted
 * twice.
 */
public final class LinkBatch {
  /**
   * The links that are tried as the one to give way: the worst so many overall, and at each end.
   */
  private static final int RIVALS = 3;

  /**
   * What a batch must keep to.
   *
   * @param doubt the share of an added link's {@linkplain LinkModel#stakes stakes} by which a move
   *     may seem to lose
   * @param noise the least gain that counts
   * @param failed the names of moves that a solve has refuted
   */
  public record Rules(
      LinkModel model,
      Budget budget,
      long mostPerAgent,
      double doubt,
      double noise,
      Set<Long> failed) {}

  /**
   * @param links those that it adds or removes
   * @param ends what becomes of their ends
   * @param hope its gain, with the benefit of the doubt
   * @param rate that for each unit of the added link's cost
   */
  private record LinkMove(
      List<LinkOffer> links,
      Map<Long, LinkEnd> ends,
      double gain,
      double hope,
      double spend,
      double rate) {
    long name() {
      return links.stream().mapToLong(link -> Hashes.mix(link.key())).sum();
    }
  }

  private record Queued(LinkOffer offer, double rate) {}

  private final Rules rules;
  private final Map<Long, LinkEnd> ends = new HashMap<>();

  /** The plan's links that may still be removed, worst first: all, and those of each agent. */
  private final Set<LinkOffer> removable = new LinkedHashSet<>();

  private final Map<Long, List<LinkOffer>> atAgent = new HashMap<>();
  private final List<LinkMove> moves = new ArrayList<>();
  private double used;

  public LinkBatch(LinkSurvey survey, Rules rules, long mostMoves) {
    this.rules = rules;
    this.used = survey.used();
    List<LinkOffer> offers = survey.offers().stream().map(LinkSurvey.Rated::offer).toList();
    for (LinkOffer link : offers.stream().filter(LinkOffer::taken).toList()) {
      LinkMove drop = evaluate(List.of(link));
      if (moves.size() < mostMoves
          && drop.gain > -rules.noise
          && !rules.failed.contains(drop.name())) {
        make(drop);
      } else {
        removable.add(link);
        listeners(link)
            .forEach(agent -> atAgent.computeIfAbsent(agent, first -> new ArrayList<>()).add(link));
      }
    }
    addGreedily(offers.stream().filter(offer -> !offer.taken()).toList(), mostMoves);
  }

  public int size() {
    return moves.size();
  }

  /** The loss that the model says it saves. */
  public double gain() {
    return moves.stream().mapToDouble(LinkMove::gain).sum();
  }

  /** The same with the benefit of the doubt. */
  public double hope() {
    return moves.stream().mapToDouble(LinkMove::hope).sum();
  }

  /** Whether it only drops links. */
  public boolean onlyDrops() {
    return moves.stream().flatMap(move -> move.links.stream()).allMatch(LinkOffer::taken);
  }

  /** Whether it adds some link for which no other gives way. */
  public boolean grows() {
    return moves.stream().anyMatch(move -> move.links.stream().noneMatch(LinkOffer::taken));
  }

  /** The name of its first move, for {@link Rules#failed}. */
  public long name() {
    return moves.get(0).name();
  }

  /** The plan with these moves made. */
  public PlanRule plan() {
    long[] keys =
        moves.stream()
            .flatMap(move -> move.links.stream())
            .mapToLong(LinkOffer::key)
            .sorted()
            .toArray();
    return (now, i) -> {
      boolean toggled = Arrays.binarySearch(keys, Domain.CANDIDATES.key(now.block(), i)) >= 0;
      return toggled == now.changed(i) ? now.initial(i) : now.bounds().upper()[i];
    };
  }

  /** Moves mostly lose from those made before them, so only the best is worked out again. */
  private void addGreedily(List<LinkOffer> offers, long mostMoves) {
    PriorityQueue<Queued> queue =
        new PriorityQueue<>(Comparator.comparingDouble(queued -> -queued.rate));
    offers.forEach(
        offer -> bestMove(offer).ifPresent(move -> queue.add(new Queued(offer, move.rate))));
    while (moves.size() < mostMoves && !queue.isEmpty()) {
      LinkOffer offer = queue.remove().offer;
      Optional<LinkMove> move = bestMove(offer);
      if (move.isPresent() && (queue.isEmpty() || move.get().rate >= queue.element().rate)) {
        make(move.get());
      } else {
        move.ifPresent(worse -> queue.add(new Queued(offer, worse.rate)));
      }
    }
  }

  private Optional<LinkMove> bestMove(LinkOffer offer) {
    Stream<List<LinkOffer>> starts =
        fits(offer.cost()) && !offer.among(ends).isBlocked(rules.model, rules.mostPerAgent)
            ? Stream.of(List.of())
            : Stream.concat(
                    removable.stream().limit(RIVALS),
                    listeners(offer).stream().flatMap(agent -> removableAt(agent).limit(RIVALS)))
                .map(List::of);
    return starts
        .flatMap(removed -> withRoom(offer, removed).stream())
        .map(this::evaluate)
        .filter(move -> move.hope > rules.noise && !rules.failed.contains(move.name()))
        .max(Comparator.comparingDouble(LinkMove::gain));
  }

  /**
   * Links to remove, which start with the given ones, and then the offer. Empty if none make room.
   */
  private Optional<List<LinkOffer>> withRoom(LinkOffer offer, List<LinkOffer> first) {
    List<LinkOffer> links = new ArrayList<>(first);
    LinkOffer now = offer.among(ends);
    for (long agent : listeners(offer)) {
      boolean full =
          (agent == offer.sourceKey() ? now.source() : now.target()).links() >= rules.mostPerAgent;
      if (full && links.stream().noneMatch(link -> listeners(link).contains(agent))) {
        Optional<LinkOffer> worst = removableAt(agent).findFirst();
        if (worst.isEmpty()) {
          return Optional.empty();
        }
        links.add(worst.get());
      }
    }
    int chosen = links.size();
    double spend = offer.cost() - links.stream().mapToDouble(LinkOffer::cost).sum();
    // A dear link may need many to give way, and is hopeless once they gain twice what it does.
    double affordable = 2 * Math.abs(now.gain(rules.model));
    for (Iterator<LinkOffer> worst = removable.iterator();
        !fits(spend) && worst.hasNext() && affordable >= 0; ) {
      LinkOffer link = worst.next();
      if (!links.subList(0, chosen).contains(link)) {
        links.add(link);
        spend -= link.cost();
        affordable -= link.gain(rules.model);
      }
    }
    links.add(offer);
    return fits(spend) ? Optional.of(links) : Optional.empty();
  }

  private boolean fits(double spend) {
    // Half the budget's slack is held back, so that a sum in another order fits too.
    return rules.budget.allows((used + spend) * (1 + 5e-13));
  }

  private LinkMove evaluate(List<LinkOffer> links) {
    Map<Long, LinkEnd> changed = new HashMap<>();
    double gain = 0;
    double doubt = 0;
    double spend = 0;
    for (LinkOffer link : links) {
      LinkOffer now = link.among(ends).among(changed);
      double own = now.gain(rules.model);
      gain += link.taken() ? -own : own;
      doubt +=
          link.taken()
              ? 0
              : rules.doubt
                  * Math.max(own, rules.model.stakes(now.source(), now.target(), now.weight()));
      spend += link.taken() ? -link.cost() : link.cost();
      LinkOffer after = now.toggled(rules.model);
      changed.put(link.sourceKey(), after.source());
      changed.put(link.targetKey(), after.target());
    }
    return new LinkMove(
        links,
        changed,
        gain,
        gain + doubt,
        spend,
        (gain + doubt) / links.get(links.size() - 1).cost());
  }

  private void make(LinkMove move) {
    moves.add(move);
    ends.putAll(move.ends);
    move.links.forEach(removable::remove);
    used += move.spend;
  }

  private Stream<LinkOffer> removableAt(long agent) {
    return atAgent.getOrDefault(agent, List.of()).stream().filter(removable::contains);
  }

  /** The ends whose rows a link changes. */
  private List<Long> listeners(LinkOffer link) {
    return rules.model.mutual()
        ? List.of(link.sourceKey(), link.targetKey())
        : List.of(link.sourceKey());
  }
}
