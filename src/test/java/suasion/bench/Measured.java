package suasion.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Locale;

/** A contender's runs: for each, the JSON that it printed and what {@link Launcher} added. */
record Measured(String name, List<JsonNode> runs) {
  static final String WHOLE = "/wall";
  static final String LOAD = "/seconds/load";
  static final String SOLVE = "/seconds/solve";

  Repeats of(String pointer) {
    return Repeats.of(
        runs,
        run -> {
          if (!run.at(pointer).isNumber()) {
            throw new IllegalStateException(name + " has no " + pointer + " in " + run);
          }
          return run.at(pointer).asDouble();
        });
  }

  boolean has(String pointer) {
    return runs.get(0).at(pointer).isNumber();
  }

  double median(String pointer) {
    return of(pointer).median();
  }

  double megabytes(String pointer) {
    return median(pointer) / 1e6;
  }

  Repeats millisPerSweep() {
    return Repeats.of(runs, run -> 1000 * run.at(SOLVE).asDouble() / median("/sweeps"));
  }

  /** The figures that this kind of contender has. */
  @Override
  public String toString() {
    StringBuilder row = new StringBuilder("whole " + of(WHOLE) + " s");
    JsonNode first = runs.get(0);
    for (String stage : List.of("load", "solve", "write")) {
      if (first.path("seconds").has(stage)) {
        row.append(", ").append(stage).append(' ').append(of("/seconds/" + stage));
      }
    }
    for (String key :
        List.of("sweeps", "products", "spark_jobs", "partitions", "ghosts", "recoveries")) {
      if (first.path(key).asLong() > 0) {
        row.append(String.format(Locale.ROOT, ", %s %,d", key, first.path(key).asLong()));
      }
    }
    for (String key : List.of("objective", "objective_after", "opinion_error_bound")) {
      if (first.path(key).isNumber()) {
        String format = key.endsWith("bound") ? ", proved error %.1e" : ", objective %.8g";
        row.append(String.format(Locale.ROOT, format, first.path(key).asDouble()));
      }
    }
    return row.toString();
  }
}
