package suasion.cli;

import java.io.PrintStream;
import java.util.List;
import java.util.Optional;
import suasion.job.Command;
import suasion.job.CompletedRun;
import suasion.job.command.Commands;
import suasion.model.BadInputException;
import suasion.model.StorageException;
import suasion.model.UsageException;
import suasion.options.Suggestion;
import suasion.report.TerminalText;
import suasion.summary.RunSummary;

/** The entry point of spark-submit. */
public final class Main {
  private Main() {}

  /** Success returns normally, since a cluster manager takes any call of exit for a failure. */
  public static void main(String[] arguments) {
    boolean guest = Platform.isGuest();
    ExitStatus status = attempt(List.of(arguments), System.out, System.err);
    System.out.flush();
    if (status.code() != ExitStatus.DONE.code()) {
      DriverExit.fail(status, guest);
    }
  }

  /** Runs a command line and returns its exit code. */
  public static int run(List<String> arguments, PrintStream out, PrintStream err) {
    return attempt(arguments, out, err).code();
  }

  private static ExitStatus attempt(List<String> arguments, PrintStream out, PrintStream err) {
    ExitStatus failure;
    try {
      Platform.checkScala();
      return dispatch(arguments, out, err);
    } catch (UsageException e) {
      failure = ExitStatus.usage(message(e));
    } catch (BadInputException e) {
      failure = ExitStatus.badData(message(e));
    } catch (StorageException e) {
      failure = ExitStatus.failed(message(e));
    } catch (OutOfMemoryError e) {
      failure =
          ExitStatus.failed(
              "The driver ran out of memory. Raise --driver-memory, or pass --engine spark.");
    } catch (Exception e) {
      e.printStackTrace(err);
      failure = ExitStatus.failed("The run failed: " + message(e).lines().findFirst().orElse(""));
    }
    err.println("error: " + failure.reason());
    return failure;
  }

  private static ExitStatus dispatch(List<String> arguments, PrintStream out, PrintStream err) {
    Optional<Command> command = arguments.stream().findFirst().flatMap(Commands::named);
    if (arguments.contains("--version")) {
      out.println("suasion " + RunSummary.release());
    } else if (arguments.contains("--help") || arguments.contains("-h")) {
      out.println(command.map(Arguments::help).orElseGet(Arguments::help));
    } else if (command.isPresent()) {
      return execute(
          Arguments.parse(command.get(), arguments.subList(1, arguments.size())), out, err);
    } else {
      List<String> labels = Commands.ALL.stream().map(Command::label).toList();
      String advice = ". Choose from " + String.join(", ", labels) + ", or pass --help.";
      UsageException.unless(!arguments.isEmpty(), "A command is needed" + advice);
      String typed = arguments.get(0);
      throw new UsageException(
          "'" + typed + "' is no command" + advice + Suggestion.forName(typed, labels));
    }
    return ExitStatus.DONE;
  }

  private static ExitStatus execute(Arguments arguments, PrintStream out, PrintStream err) {
    CompletedRun run;
    // Only the process's own standard error can be a terminal.
    boolean live = err == System.err && StatusLine.suitsStandardError();
    try (StatusLine terminal = live ? StatusLine.ticking(err) : null;
        Platform platform =
            new Platform(
                arguments,
                terminal == null ? new ProgressLines(err, System::nanoTime) : terminal)) {
      run = arguments.run(platform);
    }
    out.print(arguments.print(run));
    if (run.summary().figures().missesTarget()) {
      return ExitStatus.TARGET_MISSED;
    }
    return run.summary().figures().converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
  }

  private static String message(Exception failure) {
    return TerminalText.printable(String.valueOf(failure.getMessage()));
  }
}
