package suasion.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.fit.Estimates;
import suasion.fit.FitVerdict;
import suasion.fit.SnapshotFit;
import suasion.io.text.Messages;
import suasion.model.OpinionRange;
import suasion.summary.Figures;
import suasion.summary.FitFigures;
import suasion.summary.RunSummary;

/** What a fit to one snapshot recovered, and what it cannot tell. */
public record SnapshotFindings(
    SnapshotFit.SnapshotCounts counts,
    Estimates estimates,
    OpinionRange range,
    List<String> warnings)
    implements Findings {
  @Override
  public Figures figures() {
    return new FitFigures.OfSnapshot(
        "snapshot", counts, limits(), FitVerdict.SNAPSHOT.sentence(), FitVerdict.SNAPSHOT.advice());
  }

  @Override
  public void tell(RunSummary run, TerminalText words) {
    words.line("%s", headline());
    words.line("%s", FitVerdict.SNAPSHOT.sentence());
    limits().forEach(sentence -> words.line("%s", sentence));
  }

  @Override
  public Optional<Page> page(RunSummary run) {
    return Optional.of(
        FitFindings.FitCharts.of(range, estimates, List.of(), List.of())
            .page(
                headline(),
                FitVerdict.SNAPSHOT,
                limits(),
                "To test the model, observe the same people several times."));
  }

  private String headline() {
    String opinions = Messages.counted(counts.opinionsRecovered(), "innate opinion");
    String resistances = Messages.counted(counts.resistancesRecovered(), "resistance");
    return "One snapshot gave %s."
        .formatted(
            counts.opinionsRecovered() == 0
                ? resistances
                : counts.resistancesRecovered() == 0 ? opinions : opinions + " and " + resistances);
  }

  private List<String> limits() {
    List<String> limits = new ArrayList<>();
    limits.add(
        "One snapshot cannot test the model, show inertia, or tell whether opinions had settled: it assumes that they had.");
    if (counts.opinionsRecovered() > 0) {
      limits.add(
          "Nor can it tell whether the given resistances are right. Others would explain it as well, with other innate opinions, and a low resistance magnifies any error in what was said.");
    }
    if (counts.resistancesRecovered() > 0) {
      limits.add(
          "The resistances are only as good as the given innate opinions, and uncertain where these are near the neighbours' mean.");
    }
    return limits;
  }
}
