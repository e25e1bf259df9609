package suasion.optimize.link;

import java.io.Serializable;
import java.util.Map;
import suasion.block.Domain;
import suasion.model.Ids;
import suasion.optimize.problem.PlanView;

/**
 * A candidate with its two ends, as the driver weighs it.
 *
 * @param key see {@link Domain#key}
 * @param taken whether the current plan has it
 */
public record LinkOffer(
    long key,
    long sourceKey,
    long targetKey,
    LinkEnd source,
    LinkEnd target,
    double weight,
    double cost,
    boolean taken)
    implements Serializable {
  /** As of the last {@link LinkEnd#exchange}. */
  public static LinkOffer of(PlanView now, int candidate) {
    Ids ids = now.block().ids();
    int agent = now.agent(candidate);
    return new LinkOffer(
        Domain.CANDIDATES.key(now.block(), candidate),
        ids.key(agent),
        ids.key(Domain.CANDIDATES.other(now.block(), candidate)),
        LinkEnd.of(now, agent),
        LinkEnd.targetOf(now, candidate),
        now.bounds().upper()[candidate],
        now.cost(candidate),
        now.changed(candidate));
  }

  /** The loss that the plan saves by having it, all else held. */
  public double gain(LinkModel model) {
    LinkOffer open = taken ? toggled(model) : this;
    return model.gain(open.source, open.target, weight);
  }

  /** How far it moves its source's opinion. */
  public double sourceShift(LinkModel model) {
    LinkOffer open = taken ? toggled(model) : this;
    return model.shift(open.source, open.target, weight);
  }

  /** The same candidate once it is added, or removed if it is taken. */
  LinkOffer toggled(LinkModel model) {
    LinkEnd first =
        taken ? model.unlinked(source, target, weight) : model.linked(source, target, weight);
    LinkEnd second =
        !model.mutual()
            ? target
            : taken ? model.unlinked(target, source, weight) : model.linked(target, source, weight);
    return new LinkOffer(key, sourceKey, targetKey, first, second, weight, cost, !taken);
  }

  /** The same candidate where some agents have changed. */
  LinkOffer among(Map<Long, LinkEnd> changed) {
    return new LinkOffer(
        key,
        sourceKey,
        targetKey,
        changed.getOrDefault(sourceKey, source),
        changed.getOrDefault(targetKey, target),
        weight,
        cost,
        taken);
  }

  /** Whether an end that would listen by it has as many new links as it may. */
  boolean isBlocked(LinkModel model, long mostPerAgent) {
    return source.links() >= mostPerAgent || (model.mutual() && target.links() >= mostPerAgent);
  }
}
