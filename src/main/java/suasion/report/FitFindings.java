package suasion.report;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import suasion.fit.Estimates;
import suasion.fit.Evidence;
import suasion.fit.FitVerdict;
import suasion.io.text.Messages;
import suasion.model.OpinionRange;
import suasion.summary.Figures;
import suasion.summary.FitFigures;
import suasion.summary.GraphSummary.TableSummary;
import suasion.summary.RunSummary;

/**
 * What a fit to a series found, and whether to believe it.
 *
 * @param table how the observations were read
 * @param topicChosen whether the user named the topic
 */
public record FitFindings(
    Evidence evidence,
    TableSummary table,
    boolean topicChosen,
    OpinionRange range,
    List<String> warnings)
    implements Findings {
  private static final int MOST_POINTS = 1500;
  private static final int LONGEST_NAME = 60;

  /** What the page's script draws. */
  record FitCharts(
      List<Double> range,
      List<Estimates.Agent> agents,
      long observed,
      List<Rival> errors,
      List<Evidence.Prediction> points) {
    static FitCharts of(
        OpinionRange range,
        Estimates estimates,
        List<Rival> errors,
        List<Evidence.Prediction> points) {
      return new FitCharts(
          List.of(range.low(), range.high()),
          estimates.sample(),
          estimates.agents(),
          errors,
          Wording.thin(points, MOST_POINTS));
    }

    Page page(String headline, FitVerdict verdict, List<String> details, String caveat) {
      return new Page(
          headline,
          Optional.of(verdict),
          details,
          List.of(),
          "fit.html",
          List.of("fit"),
          this,
          caveat);
    }
  }

  /** A way to predict, with its error on the held-out opinions. */
  record Rival(String name, double error) {}

  @Override
  public Figures figures() {
    return FitFigures.of(evidence, table);
  }

  @Override
  public void tell(RunSummary run, TerminalText words) {
    words.line("%s", headline());
    words.line("%s", evidence.verdict().sentence());
    details().forEach(sentence -> words.line("%s", sentence));
    if (evidence.heldOut().isPresent()) {
      Evidence.HeldOutErrors check = evidence.heldOut().get();
      words.line(
          "\nError on %s held out (%s):",
          Messages.counted(check.moves(), "opinion"), check.split());
      rivals(check).forEach(rival -> words.line("  %-36s%10s", rival.name(), error(rival.error())));
    }
  }

  @Override
  public Optional<Page> page(RunSummary run) {
    FitCharts charts =
        FitCharts.of(
            range,
            evidence.estimates(),
            evidence.heldOut().map(FitFindings::rivals).orElse(List.of()),
            evidence.predictions());
    return Optional.of(
        charts.page(
            headline(),
            evidence.verdict(),
            details(),
            "The fit shows who moves with their neighbours, not why. Neighbours who read the same news, or who chose each other for being alike, look like influence too."));
  }

  private String headline() {
    if (evidence.heldOut().isEmpty()) {
      return "Resistances were fitted, but there are too few observations to test them.";
    }
    Evidence.HeldOutErrors check = evidence.heldOut().get();
    if (!check.networkHelps()) {
      return "The network adds nothing: the fit predicts no better than %s."
          .formatted(
              check.ownMean() < check.nobodyChanges()
                  ? "each agent's own mean"
                  : "assuming that nobody changes");
    }
    Rival best =
        rivals(check).stream().skip(1).min(Comparator.comparingDouble(Rival::error)).orElseThrow();
    return "The fit predicts %s than the best baseline (%s)."
        .formatted(
            check.beats(best.error())
                ? "with " + gain(check, best.error()) + " less error"
                : "no better",
            best.name());
  }

  private List<String> details() {
    Evidence.SeriesCounts counts = evidence.counts();
    Evidence.CommonTraits traits = evidence.traits();
    List<String> details = new ArrayList<>();
    details.add(
        "%s of %s%s show %s to neighbours."
            .formatted(
                Messages.counted(counts.observations() - counts.unknownIds(), "observation"),
                Messages.counted(counts.agentsObserved(), "agent"),
                counts.topics() > 1 ? " on " + Messages.counted(counts.topics(), "topic") : "",
                Messages.counted(counts.moves(), "reaction")));
    if (traits.scalePoints() > 0) {
      details.add(
          "The answers are read as rounded to a scale of %s."
              .formatted(Messages.counted(traits.scalePoints(), "point")));
    }
    if (traits.settled() > 0) {
      details.add(
          "Opinions had gone about %s%% of the way to their equilibrium when they were first seen."
              .formatted(Math.round(100 * traits.settled())));
    }
    details.add(
        "Resistance is %s on average, with a standard error of %s, and inertia %s."
            .formatted(
                share(traits.resistance()),
                Wording.fixed(traits.resistanceError(), 2, RoundingMode.CEILING),
                share(traits.inertia())));
    details.add(
        (traits.tellsAgentsApart()
                ? "People differ in resistance by %s (standard deviation), and their moves reveal %s%% of their differences."
                : "People seem to differ in resistance by %s (standard deviation), but their moves hardly tell them apart: they reveal %s%% of the differences.")
            .formatted(share(traits.resistanceSpread()), Math.round(100 * traits.reliability())));
    if (evidence.heldOut().filter(Evidence.HeldOutErrors::gainsMostlyByInertia).isPresent()) {
      details.add(
          "Most of the gain over one resistance comes from inertia, which does not change where opinions settle.");
    }
    if (traits.modelWeight() < 1) {
      details.add(
          "To predict better, the values were drawn %s%% of the way toward one resistance and inertia for all."
              .formatted(Math.round(100 * (1 - traits.modelWeight()))));
    }
    if (counts.topics() > 1) {
      details.add(
          (topicChosen
                  ? "The innate opinions are those on the topic '%s'."
                  : "The innate opinions are those on the latest topic, '%s'; --topic chooses another.")
              .formatted(Wording.clip(evidence.topic(), LONGEST_NAME)));
    }
    return details;
  }

  private static List<Rival> rivals(Evidence.HeldOutErrors check) {
    return List.of(
        new Rival("the fitted model", check.model()),
        new Rival("one resistance and inertia for all", check.oneResistanceAndInertia()),
        new Rival("one resistance for all", check.oneResistance()),
        new Rival("each agent's own mean", check.ownMean()),
        new Rival("nobody changes", check.nobodyChanges()));
  }

  private static String gain(Evidence.HeldOutErrors check, double rival) {
    return Wording.percentAtLeast(1 - check.model() / rival);
  }

  private static String share(double value) {
    return Wording.fixed(value, 2, RoundingMode.HALF_UP);
  }

  private String error(double value) {
    return Wording.fixed(value, Wording.decimals(range.width() / 10, 0), RoundingMode.HALF_UP);
  }
}
