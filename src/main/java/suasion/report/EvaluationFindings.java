package suasion.report;

import java.util.List;
import java.util.Optional;
import suasion.io.text.Messages;
import suasion.summary.RunSummary;

/** Where opinions settle as things are. */
public record EvaluationFindings(Solution solution) implements Solution.Telling {
  static final String INEXACT = "The opinions are less exact than was asked.";

  @Override
  public void tell(RunSummary run, TerminalText words) {
    double objective = figures().objectiveBefore();
    Question question = solution.question();
    words.line("Solving for the settled opinions, %s.", question.graph(run));
    words.line(
        "The %s of %,d agents settles at %s%s.",
        question.noun(),
        run.agents(),
        TerminalText.number(question.shown(objective), 6),
        question.isMean() ? " (objective " + TerminalText.number(objective, 8) + ")" : "");
    solution.tellAccuracy(run, words);
    words.table(
        "Most influential",
        new TextTable(
            List.of("agent", "opinion", "influence", "sensitivity"),
            1,
            solution.digest().mostInfluential().stream().map(EvaluationFindings::line).toList()));
    solution.groupFindings().tell(words);
    solution.measures().tell(words, false);
  }

  @Override
  public Optional<Page> page(RunSummary run) {
    String headline =
        "With the resistances as given, the %s of %s settles at %s."
            .formatted(
                solution.question().noun(),
                Messages.counted(run.agents(), "agent"),
                solution.text(figures().objectiveAfter()));
    return Optional.of(solution.page(run, headline, List.of(), INEXACT));
  }

  private static List<String> line(AgentOutcome agent) {
    return List.of(
        agent.id(),
        TerminalText.fixed(agent.opinion()),
        TerminalText.number(agent.influence(), 4),
        TerminalText.number(agent.sensitivity(), 4));
  }
}
