package suasion.job;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import suasion.options.Option;
import suasion.options.Options;
import suasion.options.Suggestion;

/**
 * What Suasion can be asked to do.
 *
 * @param parser throws a UsageException for options that are missing or contradict each other
 * @param options in the order of the help
 * @param defaults adds the defaults that this command has of its own
 */
public record Command(
    String label,
    String purpose,
    Function<Request, Job> parser,
    List<Option<?>> options,
    UnaryOperator<Options> defaults) {

  @SafeVarargs
  public static Command of(
      String label,
      String purpose,
      Function<Request, Job> parser,
      List<? extends Option<?>>... groups) {
    return new Command(label, purpose, parser, Option.all(groups), given -> given);
  }

  public Command withDefaults(UnaryOperator<Options> own) {
    return new Command(label, purpose, parser, options, own);
  }

  /** For a flag that it does not have: a sentence that names the nearest one, or nothing. */
  public String suggestionFor(String flag) {
    return Suggestion.forName(flag, options.stream().map(Option::toString).toList());
  }

  public Optional<Option<?>> option(String name) {
    return options.stream().filter(option -> option.name().equals(name)).findFirst();
  }
}
