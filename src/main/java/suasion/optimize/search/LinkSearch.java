package suasion.optimize.search;

import java.util.HashSet;
import java.util.Set;
import suasion.optimize.StopReason;
import suasion.optimize.link.LinkBatch;
import suasion.optimize.link.LinkModel;
import suasion.optimize.link.LinkSurvey;
import suasion.optimize.problem.Bookmark;
import suasion.optimize.problem.Budget;
import suasion.optimize.problem.Problem;
import suasion.optimize.progress.Tracker;

/**
 * Chooses links. Each round surveys the candidates, lets the driver choose a batch of moves by
 * their estimates, and solves. It keeps the batch if the loss fell, and otherwise tries half as
 * many. So it first fills the budget, a share of the rest at a time, and then swaps links for
 * better ones.
 */
final class LinkSearch {
  /** A batch adds at most this share of the links that are yet to come, or swaps it of all. */
  private static final double BATCH_SHARE = 0.25;

  /** After a batch that gained, the next may have at least this share of all links. */
  private static final double LEAST_BATCH_SHARE = 0.03;

  /** A batch that gains less than this share of its estimate was too large. */
  private static final double FAITHFUL = 0.6;

  /** A single move is tried even if it seems to lose by this share of what is at stake. */
  private static final double DOUBT = 0.15;

  /** The search ends after so many single moves in a row have gained nothing worthwhile. */
  private static final int PATIENCE = 8;

  private static final double STARTING_SHARE = 0.01;
  private static final double RESIDUAL_SHARE = 0.03;

  /** A survey lists several times the links of a batch, since many of them share an end. */
  private static final int OFFERS_FOR_A_MOVE = 4;

  private static final int FEWEST_OFFERS = 512;
  private static final int MOST_OFFERS = 1 << 17;

  private final Problem problem;
  private final Budget budget;
  private final Tracker tracker;
  private final double initialLoss;
  private final boolean rough;
  private final Set<Long> failed = new HashSet<>();
  private double loss;
  private int offers = FEWEST_OFFERS;

  LinkSearch(Search.Assignment task) {
    this.problem = task.problem();
    this.budget = task.budget();
    this.tracker = task.tracker();
    this.initialLoss = task.initialLoss();
    this.rough = task.rough();
  }

  StopReason run() {
    problem.reduce(STARTING_SHARE);
    loss = problem.loss();
    // A count's stand-in has a loss of its own, which says nothing of the improvement so far.
    double start = problem.formulation().isCount() ? loss : initialLoss;
    LinkSurvey survey = survey(budget.size());
    double trusted = Double.POSITIVE_INFINITY;
    for (int misses = 0; misses < PATIENCE; ) {
      if (tracker.exhausted()) {
        return tracker.limit();
      }
      double all = survey.expectedLinks(budget);
      double toCome = survey.linksToCome(budget);
      double most = Math.max(LEAST_BATCH_SHARE * all, BATCH_SHARE * (toCome >= 1 ? toCome : all));
      LinkBatch batch =
          batch(
              survey,
              (long) Math.ceil(Math.min(trusted, most)),
              Descent.worthwhile(problem, start - loss));
      if (batch.size() == 0 || (rough && !batch.grows())) {
        break;
      }
      if (batch.grows() && 2 * batch.size() < Math.min(trusted, most)) {
        offers = Math.min(MOST_OFFERS, 4 * offers); // A few agents have crowded the others out.
      }
      double before = loss;
      if (attempt(batch)) {
        boolean faithful = before - loss >= FAITHFUL * batch.gain();
        trusted = Math.max(LEAST_BATCH_SHARE * all, batch.size() * (faithful ? 2 : 0.5));
        boolean small = before - loss <= Descent.worthwhile(problem, start - loss) * weight(batch);
        misses = !small ? 0 : batch.grows() || batch.onlyDrops() ? misses : misses + weight(batch);
        if (misses >= PATIENCE) {
          break;
        }
        survey = survey(all);
      } else {
        trusted = batch.size() / 2.0;
        if (batch.size() == 1) {
          failed.add(batch.name());
          misses++;
        }
      }
    }
    return StopReason.CONVERGED;
  }

  private LinkSurvey survey(double links) {
    double wanted = Math.min(MOST_OFFERS, OFFERS_FOR_A_MOVE * BATCH_SHARE * links);
    offers = (int) Math.max(offers, wanted);
    return LinkSurvey.of(problem, budget, offers);
  }

  /** The moves that should gain, or else one that may. It is empty if neither is worth a solve. */
  private LinkBatch batch(LinkSurvey survey, long most, double worthwhile) {
    LinkBatch sure = new LinkBatch(survey, rules(0), Math.max(1, most));
    if (sure.grows()
        || sure.gain() > worthwhile * weight(sure)
        || (sure.size() > 0 && sure.onlyDrops())) {
      return sure;
    }
    LinkBatch doubtful = new LinkBatch(survey, rules(DOUBT), 1);
    return doubtful.hope() > worthwhile || doubtful.onlyDrops()
        ? doubtful
        : new LinkBatch(survey, rules(0), 0);
  }

  /** A batch of several swaps must gain as much as so many single ones, and counts as so many. */
  private static int weight(LinkBatch batch) {
    return Math.max(1, Math.min(PATIENCE, batch.size()));
  }

  private LinkBatch.Rules rules(double doubt) {
    return new LinkBatch.Rules(
        LinkModel.of(problem.formulation(), !problem.graph().directed()),
        budget,
        problem.formulation().lever().mostPerAgent(),
        doubt,
        problem.noise(),
        failed);
  }

  /** Makes the moves, and takes them back unless they gain. Returns whether they stay. */
  private boolean attempt(LinkBatch batch) {
    try (Bookmark before = new Bookmark(problem, "trial")) {
      problem.assign(batch.plan());
      problem.reduce(RESIDUAL_SHARE);
      double reached = problem.loss();
      if (!(reached < loss + (batch.onlyDrops() ? problem.noise() : -problem.noise()))) {
        before.goBack();
        return false;
      }
      loss = reached;
    }
    tracker.record(loss, 0);
    return true;
  }
}
