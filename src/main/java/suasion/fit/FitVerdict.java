package suasion.fit;

import java.util.Optional;

/** Whether to plan on a fit, and why. docs/fit.md has the same table. */
public enum FitVerdict {
  YES_OR_NO(
      Advice.DO_NOT_PLAN,
      "yes-or-no answers show too little of how far people move. A scale of five points or more would do."),
  UNTESTED(Advice.DO_NOT_PLAN, "the observations are too few to test the model."),
  NO_INFLUENCE(
      Advice.DO_NOT_PLAN,
      "the model predicts held-out opinions no better than a guess that ignores the network."),
  UNKNOWN_LEVEL(
      Advice.DO_NOT_PLAN,
      "the data do not tell even the mean resistance, since people who hardly move may be stubborn or may have settled. Observe new topics from their start."),
  ALIKE(
      Advice.PLAN_WITH_CARE,
      "the data hardly show who is stubborn, so a plan rests mostly on the graph and the opinions. More topics, seen from their start, help most."),
  SNAPSHOT(Advice.PLAN_WITH_CARE, "nothing has tested these values, since one snapshot cannot."),
  SOUND(
      Advice.PLAN,
      "the model predicts better than every baseline, and the data tell people apart.");

  /**
   * Above this standard error, a 90% interval of the mean resistance spans over a quarter of its
   * range.
   */
  private static final double MOST_LEVEL_ERROR = 0.08;

  /** Where inertia makes most of the gain, better predictions say less for the resistances. */
  private static final double RELIABILITY_BESIDE_INERTIA = 0.5;

  /** What a verdict comes to. */
  public enum Advice {
    PLAN("Plan on this fit"),
    PLAN_WITH_CARE("Plan on this fit with care"),
    DO_NOT_PLAN("Do not plan on this fit");

    private final String words;

    Advice(String words) {
      this.words = words;
    }
  }

  private final Advice advice;
  private final String reason;

  FitVerdict(Advice advice, String reason) {
    this.advice = advice;
    this.reason = reason;
  }

  /** The first that applies to a fit to a series. */
  static FitVerdict of(
      Optional<Evidence.HeldOutErrors> heldOut,
      int scalePoints,
      double levelError,
      double reliability) {
    if (scalePoints == 2) {
      return YES_OR_NO;
    }
    if (heldOut.filter(Evidence.HeldOutErrors::isEnough).isEmpty()) {
      return UNTESTED;
    }
    Evidence.HeldOutErrors check = heldOut.get();
    if (!check.beats(check.withoutNetwork())) {
      return NO_INFLUENCE;
    }
    if (levelError > MOST_LEVEL_ERROR) {
      return UNKNOWN_LEVEL;
    }
    double needed =
        check.gainsMostlyByInertia()
            ? RELIABILITY_BESIDE_INERTIA
            : Evidence.CommonTraits.LEAST_RELIABILITY;
    return check.beats(check.withNetwork()) && reliability >= needed ? SOUND : ALIKE;
  }

  public Advice advice() {
    return advice;
  }

  /** The advice and its reason. */
  public String sentence() {
    return advice.words + ": " + reason;
  }
}
