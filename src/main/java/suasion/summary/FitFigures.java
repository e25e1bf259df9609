package suasion.summary;

import java.util.List;
import java.util.Optional;
import suasion.fit.Estimates;
import suasion.fit.Evidence;
import suasion.fit.FitVerdict;
import suasion.fit.SnapshotFit;
import suasion.summary.GraphSummary.TableSummary;

/**
 * What a fit to a series adds to summary.json.
 *
 * @param topic whose innate opinions were written
 * @param intervalWidth the mean over the agents who were observed
 * @param verdict in words
 */
public record FitFigures(
    String mode,
    Optional<Evidence.HeldOutErrors> heldOut,
    Evidence.CommonTraits population,
    double intervalWidth,
    Optional<String> topic,
    Evidence.SeriesCounts counts,
    TableSummary table,
    String verdict,
    FitVerdict.Advice advice)
    implements Figures.Judged {

  /** What a fit to one snapshot adds instead. */
  public record OfSnapshot(
      String mode,
      SnapshotFit.SnapshotCounts counts,
      List<String> limits,
      String verdict,
      FitVerdict.Advice advice)
      implements Figures.Judged {}

  public static FitFigures of(Evidence evidence, TableSummary table) {
    Estimates estimates = evidence.estimates();
    return new FitFigures(
        "series",
        evidence.heldOut(),
        evidence.traits(),
        estimates.widths() / estimates.agents(),
        Optional.of(evidence.topic()).filter(topic -> !topic.isEmpty()),
        evidence.counts(),
        table,
        evidence.verdict().sentence(),
        evidence.verdict().advice());
  }
}
