package suasion.report;

import java.util.List;
import java.util.Optional;
import suasion.summary.Figures;
import suasion.summary.RunSummary;

/** What one command found, and how to tell it. It holds nothing of the loaded graph. */
public interface Findings {
  /** What the command adds to summary.json. */
  Figures figures();

  /** Whole sentences, beside those about the input. */
  default List<String> warnings() {
    return List.of();
  }

  /** Tells the result on the terminal. */
  void tell(RunSummary run, TerminalText words);

  /** The command's part of report.html, if it makes a report. */
  default Optional<Page> page(RunSummary run) {
    return Optional.empty();
  }

  /** The agents that stand out, if the command solves for them. */
  default Optional<Digest> digest() {
    return Optional.empty();
  }
}
