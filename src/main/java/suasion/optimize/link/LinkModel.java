package suasion.optimize.link;

import suasion.optimize.problem.Formulation;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanView;

/**
 * Estimates what one link does from its two ends alone. The link shifts each end's opinion, as far
 * as the end's stiffness allows. The adjoint gives the part of the effect that is linear in those
 * shifts, and each end with its listeners gives the rest. It leaves out that the ends may be near
 * each other by other ways, so a search must confirm what it says by a solve.
 *
 * @param mutual whether a link goes both ways. If not, only its source changes
 * @param factor turns a change of the objective into one of the loss
 */
public record LinkModel(Objective objective, double factor, boolean mutual) {
  /** A stiffness below this share of a link's weight is that of an agent who hears nobody else. */
  private static final double NO_STIFFNESS = 1e-9;

  public static LinkModel of(PlanView now) {
    return of(now.formulation(), now.block().symmetric());
  }

  public static LinkModel of(Formulation asked, boolean mutual) {
    return new LinkModel(asked.objective(), asked.scale().factor(), mutual);
  }

  /** The loss that a new link of this weight saves. */
  double gain(LinkEnd source, LinkEnd target, double weight) {
    double first = shift(source, target, weight);
    double second = mutual ? shift(target, source, weight) : 0;
    double gap = source.opinion() + first - target.opinion() - second;
    return -factor
        * (effect(source, first)
            + effect(target, second)
            + objective.edgeShare() * weight * gap * gap);
  }

  /**
   * The size of the linear terms in that gain. Where they nearly cancel, its error is a share of
   * this.
   */
  double stakes(LinkEnd source, LinkEnd target, double weight) {
    double second = mutual ? target.worth() * shift(target, source, weight) : 0;
    return Math.abs(factor)
        * (Math.abs(source.worth() * shift(source, target, weight)) + Math.abs(second));
  }

  /** How far a new link moves the opinion of an end that listens by it. */
  double shift(LinkEnd own, LinkEnd other, double weight) {
    if (!mutual) {
      return -weight * own.strain(other) / (own.stiffness() + weight);
    }
    double yielding = weight / (other.stiffness() + weight);
    return -weight
        * (own.strain(other) + own.openness() * yielding * other.strain(own))
        / (own.stiffness() + weight - weight * own.openness() * other.openness() * yielding);
  }

  /** What becomes of an end that listens by a new link. */
  LinkEnd linked(LinkEnd own, LinkEnd other, double weight) {
    double shift = shift(own, other, weight);
    double gap = own.opinion() + shift - other.opinion() - (mutual ? shift(other, own, weight) : 0);
    double edge = objective.edgeShare() * weight;
    double echo = echo(own, other, weight, other.scale() + weight);
    return new LinkEnd(
        own.opinion() + shift,
        own.innate(),
        own.openness(),
        own.scale() + weight,
        own.stiffness() + weight - echo,
        own.worth() + steepening(own, own.bend(), shift) + 2 * edge * gap,
        own.bend() + edge,
        own.followerBend(),
        own.audience(),
        own.links() + 1);
  }

  /** What an end that listens by a link would be without it. */
  LinkEnd unlinked(LinkEnd own, LinkEnd other, double weight) {
    double scale = Math.max(0, own.scale() - weight);
    double least = own.openness() == 1 ? 1 : scale * (1 - own.openness());
    double stiffness =
        Math.max(least, own.stiffness() - weight + echo(own, other, weight, other.scale()));
    double shift =
        stiffness > NO_STIFFNESS * weight
            ? weight * own.strain(other) / stiffness
            : own.innate() - own.opinion();
    double edge = objective.edgeShare() * weight;
    double bend =
        Math.max(0, own.bend() - edge - (mutual ? weight * weight * other.followerBend() : 0));
    double heard = mutual ? weight * other.openness() * other.worth() / other.stiffness() : 0;
    return new LinkEnd(
        own.opinion() + shift,
        own.innate(),
        own.openness(),
        scale,
        stiffness,
        (stiffness + weight) * own.worth() / own.stiffness()
            - heard
            + steepening(own, bend, shift)
            - 2 * edge * (own.opinion() - other.opinion()),
        bend,
        own.followerBend(),
        own.audience(),
        own.links() - 1);
  }

  double effect(LinkEnd end, double shift) {
    return (end.worth() + end.bend() * shift) * shift
        + end.audience() * objective.remainder(end.opinion(), shift);
  }

  /** How much a shift changes the objective's slope. */
  private double steepening(LinkEnd end, double bend, double shift) {
    double there =
        objective.remainder(end.opinion(), shift)
            + objective.remainder(end.opinion() + shift, -shift);
    return 2 * bend * shift + (shift == 0 ? 0 : end.audience() * there / shift);
  }

  /** The stiffness that an end loses because the other follows it. */
  private double echo(LinkEnd own, LinkEnd other, double weight, double otherScale) {
    return mutual ? weight * weight * own.openness() * other.openness() / otherScale : 0;
  }
}
