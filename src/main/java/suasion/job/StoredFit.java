package suasion.job;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.fit.FitVerdict;
import suasion.io.read.Source;
import suasion.io.store.StoredResult;
import suasion.model.StorageException;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.report.Wording;
import suasion.runtime.Host;

/**
 * The result of a fit, given as the table of agents. It passes on what the fit knew.
 *
 * @param agents its table
 */
record StoredFit(Source agents, StoredResult result) {
  /** The options under which fitted values mean something else. */
  private static final List<Option<?>> READING =
      List.of(GraphOptions.DIRECTED, GraphOptions.REVERSE, GraphOptions.OPINION_RANGE);

  private static final int LONGEST_VALUE = 60;

  /** A fit may be named by its folder, or by its table of agents. */
  static Optional<StoredFit> at(Host host, Source given) {
    if (!(given instanceof Source.Location)) {
      return Optional.empty();
    }
    String folder = given.name().replaceFirst("/agents/?$", "");
    return fitIn(host, given.name())
        .map(fit -> new StoredFit(Source.written(host, fit.table(host, "agents")), fit))
        .or(
            () ->
                (folder.equals(given.name()) ? Optional.<StoredResult>empty() : fitIn(host, folder))
                    .map(fit -> new StoredFit(Source.written(host, given.name()), fit)));
  }

  private static Optional<StoredResult> fitIn(Host host, String folder) {
    try {
      return StoredResult.at(host, folder).filter(result -> result.command().equals("fit"));
    } catch (StorageException unreadable) {
      // The table may be readable all the same. If it is not, its reader says why.
      return Optional.empty();
    }
  }

  List<String> warnings(Request request) {
    List<String> warnings = new ArrayList<>();
    Map<String, String> figures = result.figures();
    if (!figures.containsKey("verdict")) {
      warnings.add(
          "%s was fitted by an earlier release, which gave no verdict, and whose intervals make the range of --draws too narrow. Run fit again."
              .formatted(result.path()));
    } else if (!FitVerdict.Advice.PLAN.name().equalsIgnoreCase(figures.get("advice"))) {
      warnings.add("The verdict of %s: %s".formatted(result.path(), figures.get("verdict")));
    }
    warnings.addAll(otherReading(request));
    boolean plans =
        request.source(JobOptions.PLAN).isPresent()
            || request.command().options().contains(JobOptions.BUDGET);
    if (plans && !request.options().has(JobOptions.DRAWS)) {
      warnings.add(
          "The plan's figures take the fitted values as exact, which flatters it. Pass --draws 100 for the range of its gain.");
    }
    return warnings;
  }

  /** A sentence for each option that reads the graph or the opinions otherwise than the fit did. */
  List<String> otherReading(Request request) {
    List<String> warnings = new ArrayList<>();
    for (Option<?> option : READING) {
      String then = result.options().get(Request.key(option));
      String now = Request.plain(request.options().get(option)).toString();
      // Edges that are reversed are directed, with that flag or without it.
      boolean implied =
          option.equals(GraphOptions.DIRECTED)
              && (request.options().get(GraphOptions.REVERSE)
                  || "true".equals(result.options().get("reverse")));
      if (then != null && !then.equals(now) && !implied) {
        warnings.add(
            "%s was fitted %s, but this run is %s. The fitted values hold only for the same reading."
                .formatted(result.path(), spelled(option, then), spelled(option, now)));
      }
    }
    return warnings;
  }

  private static String spelled(Option<?> option, String value) {
    return switch (value) {
      case "true" -> "with " + option;
      case "false" -> "without " + option;
      default -> "with " + option + " " + Wording.clip(value, LONGEST_VALUE);
    };
  }
}
