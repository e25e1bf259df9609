package suasion.fit;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import suasion.fit.estimate.Estimator;
import suasion.fit.estimate.MoveCoefficients;
import suasion.fit.estimate.SharedModel;
import suasion.fit.history.Histories;
import suasion.fit.history.HoldOut;
import suasion.fit.history.Series;
import suasion.model.Hashes;
import suasion.model.OpinionRange;
import suasion.runtime.Parts;

/**
 * Predicts each held-out opinion one step ahead, from values fitted without any of them.
 *
 * <p>The plain predictions need an innate opinion. With several topics it is the agent's first on
 * the topic, and with one the mean of those that are not held out.
 *
 * @param seen over the moves that were fitted
 * @param held over the others, of the agents who have something that is not held out
 * @param points a sample of the latter
 */
record Validation(CrossProducts seen, CrossProducts held, List<HeldOutMove> points)
    implements Serializable {
  /** The moves to test and those to draw, held out or not. */
  private static final int TESTED_MOVES = 500_000;

  private static final int SAMPLED_MOVES = 4000;

  /** A held-out opinion, with what it takes to predict it in any of the ways. */
  record HeldOutMove(double said, double own, double innate, double heard, double modelled)
      implements Serializable {
    double predicted(CommonBlend blend) {
      MoveCoefficients common = blend.common();
      double plain = heard + common.own() * (own - heard) + common.innate() * (innate - heard);
      return plain + blend.share() * (modelled - plain);
    }
  }

  static Validation run(Parts<Histories> histories, SharedModel model, long moves) {
    double tested = Math.min(1, (double) TESTED_MOVES / moves);
    double share = SAMPLED_MOVES / (tested * moves);
    return histories.reduce(part -> of(part, model, tested, share), Validation::plus);
  }

  /** The sample's predictions, on the user's scale. */
  List<Evidence.Prediction> predictions(CommonBlend blend, OpinionRange range) {
    double width = range.width();
    List<Evidence.Prediction> scaled = new ArrayList<>();
    for (HeldOutMove move : points) {
      double predicted = move.predicted(blend);
      scaled.add(
          new Evidence.Prediction(
              range.low() + width * predicted, range.low() + width * move.said()));
    }
    scaled.sort(Comparator.comparingDouble(Evidence.Prediction::observed));
    return scaled;
  }

  /** The errors, for opinions on a scale of this width. */
  Evidence.HeldOutErrors check(HoldOut holdOut, CommonBlend blend, double width) {
    return new Evidence.HeldOutErrors(
        holdOut.describe(),
        held.count(),
        width * held.error(blend.common(), blend.share()),
        width * held.error(MoveCoefficients.NOBODY_CHANGES),
        width * held.error(seen.oneResistance()),
        width * held.error(seen.oneResistanceAndInertia()),
        width * held.ownMeanError());
  }

  private Validation plus(Validation other) {
    return new Validation(
        seen.plus(other.seen),
        held.plus(other.held),
        Stream.concat(points.stream(), other.points.stream()).toList());
  }

  private static Validation of(
      Histories histories, SharedModel model, double tested, double share) {
    Validation result = new Validation(new CrossProducts(), new CrossProducts(), new ArrayList<>());
    Estimator estimator = Estimator.forMeans(model);
    HoldOut holdOut = model.reading().holdOut();
    boolean topics = model.reading().openings().means().length > 1;
    Series said = histories.said();
    double[] modelled = new double[said.topic().length];
    for (int agent = 0; agent < said.agents(); agent++) {
      double mean = meanSeen(said, agent, holdOut);
      if (Double.isNaN(mean) || !Hashes.sampled(~said.ids().key(agent), tested)) {
        continue;
      }
      estimator.estimate(histories, agent, 0);
      estimator.predict(histories, agent, modelled);
      int opening = 0;
      double sum = 0;
      for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++) {
        double next = said.opinion()[row];
        if (said.opens(agent, row)) {
          opening = row;
          sum = 0;
        } else if (histories.hears(row)) {
          double heard = histories.heard()[row];
          double own = said.opinion()[row - 1];
          double innate = topics ? said.opinion()[opening] : mean;
          boolean held = holdOut.holds(said, row);
          (held ? result.held : result.seen)
              .add(
                  next - heard,
                  own - heard,
                  innate - heard,
                  sum / (row - opening) - heard,
                  modelled[row] - heard);
          long key = Hashes.combine(said.ids().key(agent), row - said.start()[agent]);
          if (held && Hashes.sampled(key, share)) {
            result.points.add(new HeldOutMove(next, own, innate, heard, modelled[row]));
          }
        }
        sum += next;
      }
    }
    return result;
  }

  /** NaN if the agent has no opinion that is not held out. */
  private static double meanSeen(Series said, int agent, HoldOut holdOut) {
    double sum = 0;
    int count = 0;
    for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++) {
      if (!holdOut.holds(said, row)) {
        sum += said.opinion()[row];
        count++;
      }
    }
    return sum / count;
  }
}
