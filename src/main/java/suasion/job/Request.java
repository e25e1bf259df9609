package suasion.job;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import suasion.io.read.AgentDetails;
import suasion.io.read.Source;
import suasion.model.UsageException;
import suasion.optimize.PlanOptions;
import suasion.options.Option;
import suasion.options.Options;

/**
 * A command as it was asked for.
 *
 * @param datasets the caller's tables, by the name of the option that they stand in for
 * @param network its edges and agents, if they are loaded already
 */
public record Request(
    Command command, Options options, Map<String, Source> datasets, Optional<KeptNetwork> network) {
  public Request(Command command, Options options) {
    this(command, options, Map.of(), Optional.empty());
  }

  public Request with(Options changed) {
    return new Request(command, changed, datasets, network);
  }

  public Optional<Source> source(Option<Source> table) {
    return options.find(table).or(() -> Optional.ofNullable(datasets.get(table.name())));
  }

  /** Refuses the request unless it has these tables. */
  @SafeVarargs
  public final void needs(Option<Source>... tables) {
    for (Option<Source> table : tables) {
      require(source(table).isPresent(), "needs " + table + ".");
    }
  }

  /** Refuses the request unless the rule holds. The complaint follows the command's name. */
  public void require(boolean rule, String complaint) {
    UsageException.unless(rule, command.label() + " " + complaint);
  }

  /** Every table that the run reads. */
  Stream<Source> sources() {
    Stream<?> values = command.options().stream().flatMap(option -> options.find(option).stream());
    return Stream.concat(datasets.values().stream(), values)
        .filter(Source.class::isInstance)
        .map(Source.class::cast);
  }

  /** The options that have an effect, defaults included, as summary.json lists them. */
  Map<String, Object> inForce() {
    Map<String, Object> values = new LinkedHashMap<>();
    for (Option<?> option : command.options()) {
      if (options.has(option) || !isIdle(option)) {
        options.find(option).ifPresent(value -> values.put(key(option), plain(value)));
      }
    }
    return values;
  }

  /** An option's name in summary.json. */
  public static String key(Option<?> option) {
    return option.name().replace('-', '_');
  }

  /** An option's value as a number, a flag, text, or a list of these. */
  public static Object plain(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Request::plain).toList();
    }
    if (value instanceof Double number && number.isNaN()) {
      // The one option that parses to NaN is a default resistance that follows the degree.
      return "degree";
    }
    if (value instanceof Number || value instanceof Boolean) {
      return value instanceof Double number && number.isInfinite() ? "inf" : value;
    }
    if (value instanceof Source source) {
      return source.name();
    }
    return Option.show(value);
  }

  /** Whether other options leave this one's default without effect. */
  private boolean isIdle(Option<?> option) {
    if (PlanOptions.PARAMETERS.contains(option)) {
      return command.options().contains(PlanOptions.METHOD)
          && !PlanOptions.parameters(options.get(PlanOptions.METHOD)).contains(option);
    }
    if (PlanOptions.LIMITS.contains(option)) {
      return !PlanOptions.limits(options.get(PlanOptions.LEVER)).contains(option);
    }
    if (option.equals(JobOptions.SEED) && command.options().contains(AgentDetails.GROUP_COLUMN)) {
      // These commands read their agents, and draw nothing unless they are asked to.
      return !options.has(JobOptions.DRAWS) && !options.get(JobOptions.COMPARE);
    }
    if (option.equals(JobOptions.SHAPE)) {
      return !options.has(JobOptions.AGENT_COUNT);
    }
    if (option.equals(PlanOptions.LEVER)) {
      // A stored plan shows which lever it moves.
      return source(JobOptions.PLAN).isPresent();
    }
    return (option.equals(JobOptions.CHECKPOINT_INTERVAL) && !options.has(JobOptions.CHECKPOINT))
        || JobOptions.RIVALS.stream()
            .anyMatch(rivals -> rivals.contains(option) && rivals.stream().anyMatch(options::has));
  }
}
