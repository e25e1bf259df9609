package suasion.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import suasion.report.TerminalText;
import suasion.runtime.Progress;

/** Progress for a log, one line at a time. After the first hundred iterations, one a second. */
final class ProgressLines implements Progress {
  private static final int ALWAYS_SHOWN = 100;
  private static final long PAUSE_NANOS = 1_000_000_000;

  private final PrintStream out;
  private final LongSupplier nanos;
  private int iterations;
  private long lastShown;

  ProgressLines(PrintStream out, LongSupplier nanos) {
    this.out = out;
    this.nanos = nanos;
  }

  @Override
  public void iteration(int iteration, double objective) {
    if (++iterations <= ALWAYS_SHOWN || nanos.getAsLong() - lastShown >= PAUSE_NANOS) {
      Progress.super.iteration(iteration, objective);
    }
  }

  @Override
  public void note(String line) {
    lastShown = nanos.getAsLong();
    out.println(TerminalText.printable(line));
    out.flush();
  }
}
