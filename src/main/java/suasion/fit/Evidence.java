package suasion.fit;

import java.util.List;
import java.util.Optional;

/**
 * What a series of observations held, and how well the model explains it. Opinions and their errors
 * are on the user's scale.
 *
 * @param topic whose innate opinions were written; empty text if there are no topics
 * @param heldOut absent if the observations are too few to spare some
 * @param predictions of some held-out opinions
 */
public record Evidence(
    SeriesCounts counts,
    String topic,
    FitVerdict verdict,
    CommonTraits traits,
    Optional<HeldOutErrors> heldOut,
    List<Prediction> predictions,
    Estimates estimates,
    List<String> warnings) {
  /**
   * What became of the table's rows.
   *
   * @param observations those with an opinion
   * @param repeated those whose agent, topic and time another row has too
   * @param used those left, once those of one step are joined
   * @param moves those of them that follow an opinion of their own agent and one of a neighbour
   * @param agentsObserved those with at least one observation
   * @param agentsEstimated those with at least one move
   */
  public record SeriesCounts(
      long observations,
      long blank,
      long unknownIds,
      long repeated,
      long used,
      long moves,
      int topics,
      long agentsObserved,
      long agentsEstimated) {}

  /**
   * What the agents have in common.
   *
   * @param resistance the mean
   * @param resistanceSpread the standard deviation of the true resistances
   * @param reliability the share of their variance that the agents' own moves reveal
   * @param noise the standard deviation of the error in an opinion as it is said
   * @param shock that of a move's unexplained part, for an agent who agrees with what it hears
   * @param modelWeight 1, or less where the values were drawn toward one resistance and inertia for
   *     all
   * @param resistanceError the standard error that all the estimates share
   * @param settled 0 where first opinions are innate ones, and 1 where they had settled already
   * @param scalePoints those of the rating scale on which people answer; 0 if none was found
   */
  public record CommonTraits(
      double resistance,
      double resistanceSpread,
      double reliability,
      double inertia,
      double noise,
      double shock,
      double modelWeight,
      double resistanceError,
      double settled,
      int scalePoints) {
    /** Below this reliability an agent's estimate is mostly the population's. */
    static final double LEAST_RELIABILITY = 0.2;

    public boolean tellsAgentsApart() {
      return reliability >= LEAST_RELIABILITY;
    }
  }

  /**
   * The root mean square errors of predicting held-out opinions one step ahead.
   *
   * @param split in words, which observations were held out
   * @param ownMean that of each agent's mean so far on the topic, which needs no network
   */
  public record HeldOutErrors(
      String split,
      long moves,
      double model,
      double nobodyChanges,
      double oneResistance,
      double oneResistanceAndInertia,
      double ownMean) {
    /** Gains below this share are within chance on most data, and too small to act on. */
    private static final double MARGIN = 0.01;

    /** With fewer, a root mean square error is itself uncertain by over a tenth. */
    private static final int FEWEST_MOVES = 50;

    boolean isEnough() {
      return moves >= FEWEST_MOVES;
    }

    /** The least error of the baselines that ignore the network. */
    public double withoutNetwork() {
      return Math.min(nobodyChanges, ownMean);
    }

    /** The same for those that use it. */
    public double withNetwork() {
      return Math.min(oneResistance, oneResistanceAndInertia);
    }

    /** Whether any prediction from the network is clearly better than those without it. */
    public boolean networkHelps() {
      return Math.min(model, withNetwork()) < (1 - MARGIN) * withoutNetwork();
    }

    /** Whether the model predicts clearly better than a rival with this error. */
    public boolean beats(double rival) {
      return model < (1 - MARGIN) * rival;
    }

    /** Whether one inertia for all already makes half of a clear gain over one resistance. */
    public boolean gainsMostlyByInertia() {
      return beats(oneResistance) && oneResistanceAndInertia < (oneResistance + model) / 2;
    }
  }

  /** One held-out opinion. */
  public record Prediction(double predicted, double observed) {}
}
