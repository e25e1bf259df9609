package suasion.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.LongSupplier;
import suasion.report.TerminalText;
import suasion.runtime.Progress;

/**
 * Progress for a terminal: one line for each phase, redrawn in place with the time that it has
 * taken and the share read or the objective. Notes are printed above it.
 */
final class StatusLine implements Progress, AutoCloseable {
  private static final String ERASE_LINE = "\r\u001B[K";
  private static final long REDRAW_MILLIS = 200;

  /** A line that wraps cannot be erased, so one that will be redrawn fits 80 columns. */
  private static final int WIDTH = 79;

  private final PrintStream out;
  private final LongSupplier nanos;
  private final Timer ticker = new Timer("suasion-progress", /* isDaemon= */ true);
  private String activity = "";
  private long began;
  private double share = Double.NaN;
  private int iteration = -1;
  private double objective;

  StatusLine(PrintStream out, LongSupplier nanos) {
    this.out = out;
    this.nanos = nanos;
  }

  /** A line that redraws itself, so that its clock runs through a long sweep too. */
  static StatusLine ticking(PrintStream out) {
    StatusLine line = new StatusLine(out, System::nanoTime);
    line.ticker.schedule(
        new TimerTask() {
          @Override
          public void run() {
            line.redraw();
          }
        },
        REDRAW_MILLIS,
        REDRAW_MILLIS);
    return line;
  }

  /** The JDK only tells whether standard input and output are a terminal; Linux tells more. */
  @SuppressWarnings("SystemConsoleNull")
  static boolean suitsStandardError() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return System.console() != null;
    }
  }

  @Override
  public synchronized void phase(String next) {
    endPhase();
    activity = TerminalText.printable(next);
    began = nanos.getAsLong();
    redraw();
  }

  @Override
  public synchronized void iteration(int number, double value) {
    iteration = number;
    objective = value;
  }

  @Override
  public synchronized void loaded(double done) {
    share = done;
  }

  @Override
  public synchronized void note(String line) {
    out.println(ERASE_LINE + TerminalText.printable(line));
    redraw();
  }

  synchronized void redraw() {
    if (!activity.isEmpty()) {
      String figures = figures();
      int room = Math.max(0, WIDTH - clock().length() - figures.length() - 3);
      String shown = activity.length() <= room + 3 ? activity : activity.substring(0, room) + "...";
      out.print(ERASE_LINE + clock() + shown + figures);
    }
    out.flush();
  }

  @Override
  public synchronized void close() {
    ticker.cancel();
    endPhase();
  }

  private void endPhase() {
    share = Double.NaN;
    if (!activity.isEmpty()) {
      out.println(ERASE_LINE + clock() + activity + figures());
    }
    activity = "";
    iteration = -1;
  }

  private String clock() {
    return String.format(Locale.ROOT, "%6.1f s  ", (nanos.getAsLong() - began) / 1e9);
  }

  private String figures() {
    if (iteration >= 0) {
      return String.format(Locale.ROOT, ": iteration %d, objective %.10g", iteration, objective);
    }
    return Double.isNaN(share) ? "" : ": " + (int) (100 * share) + "%";
  }
}
