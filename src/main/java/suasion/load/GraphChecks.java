package suasion.load;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.graph.Census;
import suasion.graph.Census.Count;
import suasion.io.read.InputFacts;
import suasion.io.read.TableFacts;
import suasion.model.BadInputException;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** The rules that only the whole graph can break, and the warnings that it earns. */
record GraphChecks(InputFacts facts, Census census, Options options) {

  /** Throws with every rule that is broken. */
  void enforce() {
    List<String> faults = new ArrayList<>();
    String agents = facts.agents().map(TableFacts::name).orElse("the agents");
    if (census.get(Count.REPEATED_AGENTS) > 0) {
      faults.add(
          "%s: each agent must have one row, but an id is repeated (%s)."
              .formatted(agents, counted(Count.REPEATED_AGENTS, "extra row")));
    }
    if (census.isDisjoint()) {
      Optional<String> column = facts.agents().map(table -> table.columns().get("id"));
      faults.add(
          "%s and %s share no id: the edges have %s, and %s has %s. Name the right column with --id-column or, if the edges name agents by their row in that table, pass --agents-first-id 0 or 1."
              .formatted(
                  facts.edges().name(),
                  agents,
                  census.examples(Count.AGENTS_WITHOUT_ROW),
                  column.map("column '%s'"::formatted).orElse("the table"),
                  census.listedExamples()));
    } else if (lacksRows()
        && !(options.has(GraphOptions.DEFAULT_OPINION)
            && options.has(GraphOptions.DEFAULT_RESISTANCE))) {
      faults.add(
          "%s: every agent of the graph must be in %s, but some are unknown there (%s). %s"
              .formatted(
                  facts.edges().name(),
                  agents,
                  counted(Count.AGENTS_WITHOUT_ROW, "agent"),
                  shift()
                      .map(hint -> hint + " Count both from the same number.")
                      .orElse(
                          "To supply their values, pass --default-opinion and --default-resistance.")));
    }
    if (census.get(Count.AGENTS) == 0) {
      faults.add(
          facts.agents().orElse(facts.edges()).name()
              + ": there must be at least one agent, but there is none.");
    } else if (!(census.audience() > 0) || Double.isInfinite(census.audience())) {
      faults.add(
          "%s: the audience must add up to a positive number, but it adds up to %s."
              .formatted(agents, census.audience()));
    }
    if (!faults.isEmpty()) {
      throw new BadInputException(String.join("\n", faults));
    }
  }

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(facts.warnings());
    String edges = facts.edges().name();
    if (census.get(Count.REPEATS_WITH_OTHER_WEIGHT) > 0 && !options.has(GraphOptions.DUPLICATES)) {
      warnings.add(
          "%s repeats edges with different weights (%s). Each takes its largest; to add them, pass --duplicates sum."
              .formatted(edges, counted(Count.REPEATS_WITH_OTHER_WEIGHT, "edge")));
    }
    if (census.get(Count.DIRECTIONS_WITH_OTHER_WEIGHT) > 0) {
      warnings.add(
          "%s gives the two directions of an edge different weights (%s). It is read as undirected, with the larger; if it is directed, pass --directed or --reverse."
              .formatted(edges, counted(Count.DIRECTIONS_WITH_OTHER_WEIGHT, "edge")));
    }
    if (lacksRows()) {
      shift().ifPresent(warnings::add);
    }
    return warnings;
  }

  private boolean lacksRows() {
    return facts.agents().isPresent() && census.get(Count.AGENTS_WITHOUT_ROW) > 0;
  }

  /** An isolated agent or a stray id may hide one end of a shift, so a lone overhang counts too. */
  private Optional<String> shift() {
    return census.linked().isShiftOf(census.listed())
            || (census.get(Count.AGENTS_WITHOUT_ROW) == 1
                && census.linked().overhangs(census.listed()))
        ? Optional.of(
            "The ids look shifted by one: the edges have %s, and the agents %s."
                .formatted(census.linked(), census.listed()))
        : Optional.empty();
  }

  private String counted(Count count, String noun) {
    return census.get(count)
        + " "
        + noun
        + (census.get(count) == 1 ? ": " : "s: ")
        + census.examples(count);
  }
}
