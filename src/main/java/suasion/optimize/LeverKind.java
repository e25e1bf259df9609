package suasion.optimize;

import java.util.List;
import suasion.model.UsageException;
import suasion.optimize.lever.AttentionLever;
import suasion.optimize.lever.LinkLever;
import suasion.optimize.lever.OpinionLever;
import suasion.optimize.lever.ResistanceLever;
import suasion.optimize.problem.Lever;
import suasion.options.Option;
import suasion.options.Options;

/** What a plan changes. */
public enum LeverKind {
  /** How firmly agents hold to their innate opinions. */
  RESISTANCE,
  /** The innate opinions themselves. */
  OPINION,
  /** How each agent shares its attention among those whom it already hears. */
  ATTENTION,
  /** The network, by new links. */
  LINK;

  /** Whether it moves innate opinions. */
  public boolean movesOpinions() {
    return this == OPINION;
  }

  /** Whether it changes edges, so that its plan is a table of edges and not of agents. */
  public boolean changesNetwork() {
    return this == ATTENTION || this == LINK;
  }

  /** The options that limit this lever alone. */
  List<Option<?>> limits() {
    return switch (this) {
      case RESISTANCE, OPINION -> List.of();
      case ATTENTION -> List.of(PlanOptions.MAX_SHIFT, PlanOptions.MAX_BOOST);
      case LINK -> List.of(PlanOptions.MAX_LINKS);
    };
  }

  /** Refuses the options that have no meaning for this lever, and says what to use. */
  void check(Options options) {
    for (LeverKind owner : values()) {
      for (Option<?> limit : owner.limits()) {
        UsageException.unless(
            owner == this || !options.has(limit),
            limit + " needs --lever " + Option.spell(owner) + ".");
      }
    }
    double norm = options.get(PlanOptions.NORM);
    UsageException.unless(
        this != ATTENTION || norm == 1 || norm == 2 || Double.isInfinite(norm),
        "--lever attention moves shares by degrees, and measures them in --norm 1, 2 or inf. To count whole edges, use --lever link.");
    UsageException.unless(
        this != LINK || norm == 0,
        "--lever link adds whole edges, so its --norm is 0. To move weights by degrees, use --lever attention.");
    UsageException.unless(
        this != LINK || options.get(PlanOptions.START) == Start.INITIAL,
        "--lever link always starts from the network as it is. Leave out --start.");
  }

  Lever create(Options options) {
    return switch (this) {
      case RESISTANCE -> new ResistanceLever();
      case OPINION -> new OpinionLever();
      case ATTENTION ->
          new AttentionLever(
              options.get(PlanOptions.MAX_SHIFT),
              options.find(PlanOptions.MAX_BOOST).orElse(Double.POSITIVE_INFINITY));
      case LINK -> new LinkLever(options.find(PlanOptions.MAX_LINKS).orElse(Long.MAX_VALUE));
    };
  }
}
