package suasion.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import suasion.fit.estimate.PopulationSearch;
import suasion.fit.history.GatheredSeries.Dropped;
import suasion.fit.history.ObservationCounts;
import suasion.fit.history.ObservationCounts.Seen;
import suasion.fit.timeline.FitSettings;
import suasion.fit.timeline.Timeline;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.Counts;

/** Refuses observations that cannot be fitted, and words the warnings about those that can. */
final class SeriesChecks {
  private SeriesChecks() {}

  static List<String> ofRows(String table, Timeline timeline, Counts<Dropped> dropped) {
    long strangers = dropped.get(Dropped.STRANGERS);
    long conflicting = dropped.get(Dropped.CONFLICTS);
    if (strangers == timeline.rows()) {
      throw new BadInputException(
          "no id of %s is in the graph: it has %s. Name the right column with --id-column."
              .formatted(table, dropped.firstExamples(Dropped.STRANGERS)));
    }
    List<String> warnings = new ArrayList<>(timeline.warnings());
    if (strangers > 0) {
      warnings.add(
          "%s has %s of ids that are not in the graph, such as %s. They are left out."
              .formatted(
                  table,
                  Messages.counted(strangers, "observation"),
                  dropped.firstExamples(Dropped.STRANGERS)));
    }
    if (conflicting > 0) {
      warnings.add(
          "%s gives an agent two different opinions at one time in %s, such as for %s. Their mean is used. If they are on different topics, name the column with --topic-column."
              .formatted(
                  table,
                  Messages.counted(conflicting, "row"),
                  dropped.firstExamples(Dropped.CONFLICTS)));
    }
    long copies = dropped.get(Dropped.REPEATED) - conflicting;
    if (copies > 0) {
      warnings.add(
          "%s has %s with the same id, time and opinion as another. Each counts once."
              .formatted(table, Messages.counted(copies, "row")));
    }
    if (timeline.blanks() > 0) {
      warnings.add(
          "%s has %s where an opinion would be. They count as silence."
              .formatted(table, Messages.counted(timeline.blanks(), "empty cell")));
    }
    return warnings;
  }

  static List<String> ofMoves(
      String table, ObservationCounts observed, long agents, FitSettings settings) {
    String remedy =
        settings
            .period()
            .map(period -> "Pass a shorter --period than " + period + ".")
            .orElse(
                "If each wave has a column, name those with --wave-columns. For one snapshot, pass --agents with a column 'expressed' in place of --observations.");
    if (observed.firstTime() == observed.lastTime()) {
      throw new BadInputException(
          "%s has a single time, but resistance shows only in how opinions change. %s"
              .formatted(table, remedy));
    }
    if (observed.get(Seen.FOLLOW_UPS) == 0) {
      throw new BadInputException(
          "no agent of %s is seen twice on one topic, but resistance shows only in how opinions change. %s"
              .formatted(table, remedy));
    }
    if (observed.get(Seen.MOVES) == 0) {
      throw new BadInputException(
          "no agent of %s speaks again after one of its neighbours has spoken on the topic, so none is seen to react. Check that the ids match the graph's%s."
              .formatted(table, settings.directed() ? ", and the direction of the edges" : ""));
    }
    List<String> warnings = new ArrayList<>();
    if (observed.get(Seen.CHANGES) == 0) {
      warnings.add(
          "Nobody ever changes an opinion. Either all resist fully, or their opinions had settled before they were first seen, and then the resistances mean nothing.");
    }
    if (observed.get(Seen.MOVERS) < agents) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "No reaction to a neighbour was seen for %,d of the %,d agents (%,d never spoke). They get the population's resistance, with a wide interval.",
              agents - observed.get(Seen.MOVERS),
              agents,
              agents - observed.get(Seen.SPEAKERS)));
    }
    return warnings;
  }

  /** Of the topic whose innate opinions are written. */
  static List<String> ofTopic(
      String table, String topic, long speakers, ObservationCounts observed) {
    if (speakers == 0) {
      throw new BadInputException(
          "no agent of the graph speaks on the topic '%s' in %s. Choose another with --topic."
              .formatted(topic, table));
    }
    return speakers == observed.get(Seen.SPEAKERS)
        ? List.of()
        : List.of(
            "The topic '%s' has the opinions of only %s. The others get its mean as their innate opinion."
                .formatted(topic, Messages.counted(speakers, "agent")));
  }

  static List<String> ofFit(
      PopulationSearch.FittedPopulation found, Optional<Evidence.HeldOutErrors> heldOut) {
    List<String> warnings = new ArrayList<>();
    if (!found.separatesInertia()) {
      warnings.add(
          "No agent moves twice on one topic, so inertia cannot be told from resistance, nor can a settling that began earlier. Both are taken to be absent; if they are not, people's resistances are lower than these.");
    }
    heldOut
        .filter(check -> !check.isEnough())
        .ifPresent(
            check ->
                warnings.add(
                    "Only %s could be held out, so the comparison of the errors may be chance."
                        .formatted(Messages.counted(check.moves(), "opinion"))));
    return warnings;
  }
}
