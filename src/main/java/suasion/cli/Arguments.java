package suasion.cli;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeSet;
import java.util.stream.Collectors;
import suasion.job.Command;
import suasion.job.CompletedRun;
import suasion.job.JobOptions;
import suasion.job.Request;
import suasion.job.Runner;
import suasion.job.command.Commands;
import suasion.model.UsageException;
import suasion.options.Option;
import suasion.options.Options;
import suasion.report.TerminalText;
import suasion.runtime.Host;
import suasion.summary.Figures;

/**
 * A command line that has been read and checked, before Spark starts.
 *
 * @param options those of the command, from the flags and the config file
 * @param repeated a warning for each flag that was given twice
 */
record Arguments(
    Command command, Options options, Runner runner, boolean json, List<String> repeated) {
  private static final Option<Boolean> JSON =
      Option.flag("json", "print the summary as JSON, and nothing else, on standard output");
  private static final Option<String> CONFIG =
      Option.text("config", "FILE", "a properties file of these options; flags win");

  static Arguments parse(Command command, List<String> arguments) {
    Scopt.Flags parsed = parser(command).parse(arguments);
    Options flags = parsed.options();
    Options options = flags.find(CONFIG).map(file -> read(command, file)).orElse(Options.NONE);
    for (List<Option<?>> rivals : JobOptions.RIVALS) {
      if (rivals.stream().anyMatch(flags::has)) {
        options = options.without(rivals.get(0)).without(rivals.get(1));
      }
    }
    for (Option<?> option : accepted(command)) {
      String text = flags.given().get(option.name());
      options = text == null ? options : options.with(option, text);
    }
    Options own = options.without(JSON).without(CONFIG);
    Runner runner = new Runner(new Request(command, own));
    if (command.options().contains(JobOptions.OUTPUT) && runner.output().isEmpty()) {
      throw new UsageException(command.label() + " needs --output.");
    }
    return new Arguments(command, own, runner, options.get(JSON), parsed.repeated());
  }

  /** Runs the command. It asks the host for Spark only if the work needs it. */
  CompletedRun run(Host host) {
    repeated.forEach(warning -> host.progress().note("warning: " + warning));
    return runner.output().isPresent() ? runner.write(host) : runner.execute(host);
  }

  /** What goes to standard output. */
  String print(CompletedRun run) {
    if (json) {
      return run.json();
    }
    TerminalText words = new TerminalText();
    run.findings().tell(run.summary(), words);
    if (run.summary().figures() instanceof Figures.Solved solved && !solved.converged()) {
      words.line(
          "\nNot converged: the run stopped at its %s. The plan is the best feasible one found.",
          solved.stopReason().label().replace('_', ' '));
    }
    if (runner.output().isPresent()) {
      boolean reports =
          command.options().contains(JobOptions.NO_REPORT) && !options.get(JobOptions.NO_REPORT);
      String report = reports ? "; open report.html there" : "";
      words.line("\nThe result is in %s%s.", runner.output().get(), report);
    }
    return "\n" + words;
  }

  static String help(Command command) {
    return "suasion %s: %s\n\n%s"
        .formatted(command.label(), command.purpose(), parser(command).usage());
  }

  static String help() {
    return "Suasion finds whose resistance to persuasion to change, so that a network's opinion moves furthest.\n\n"
        + "Usage: submit.sh [Spark's options] COMMAND [options]\n\n"
        + Commands.ALL.stream()
            .map(
                command ->
                    String.format(Locale.ROOT, "  %-12s%s\n", command.label(), command.purpose()))
            .collect(Collectors.joining())
        + "\nCOMMAND --help lists a command's options, and --version prints the version.\n"
        + "Exit codes: 0 done, 2 usage, 3 bad data, 4 not converged or target missed, 1 anything else.\n\n"
        + help(Commands.ALL.get(0));
  }

  private static Scopt parser(Command command) {
    return new Scopt("submit.sh " + command.label(), accepted(command));
  }

  private static List<Option<?>> accepted(Command command) {
    return Option.all(command.options(), List.of(JSON, CONFIG));
  }

  /** One file may serve several commands, so the options of the others are passed over. */
  private static Options read(Command command, String file) {
    Properties properties = new Properties();
    try {
      properties.load(
          new StringReader(Files.readString(Path.of(file)).replaceFirst("^\uFEFF", "")));
    } catch (IOException | IllegalArgumentException e) {
      throw new UsageException(
          "The config file " + file + " cannot be read as UTF-8 properties: " + e);
    }
    Options options = Options.NONE;
    for (String name : new TreeSet<>(properties.stringPropertyNames())) {
      Optional<Option<?>> option =
          name.equals(JSON.name()) ? Optional.of(JSON) : command.option(name);
      if (option.isPresent()) {
        options = options.with(option.get(), properties.getProperty(name).strip());
      } else if (Commands.ALL.stream().noneMatch(other -> other.option(name).isPresent())) {
        throw new UsageException(
            file
                + " sets '"
                + name
                + "', which is no option of Suasion."
                + command.suggestionFor("--" + name));
      }
    }
    return options;
  }
}
