package suasion.optimize;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import suasion.Instance;
import suasion.SharedData;

/** A row of the shared table of expected values. */
record Expected(
    String name,
    Instance instance,
    int norm,
    double fraction,
    double budget,
    double before,
    double unbudgeted,
    double published,
    long publishedProducts,
    double bestKnown) {
  private static final List<Expected> ROWS = new ArrayList<>();

  /** Skips the calling test if the shared data is absent. */
  static synchronized List<Expected> rows() {
    Path table = SharedData.path("expected.tsv");
    if (ROWS.isEmpty()) {
      Map<String, Instance> instances = new HashMap<>();
      try (Stream<String> lines = Files.lines(table)) {
        lines
            .skip(1)
            .map(line -> line.split("\t"))
            .forEach(
                cells ->
                    ROWS.add(
                        new Expected(
                            cells[0],
                            instances.computeIfAbsent(
                                cells[0],
                                name -> Instance.shared(name, Boolean.parseBoolean(cells[1]))),
                            Integer.parseInt(cells[2]),
                            cells[3].equals("-") ? Double.NaN : Double.parseDouble(cells[3]),
                            Double.parseDouble(cells[4]),
                            Double.parseDouble(cells[5]),
                            Double.parseDouble(cells[6]),
                            Double.parseDouble(cells[7]),
                            Long.parseLong(cells[8]),
                            Double.parseDouble(cells[9]))));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return ROWS;
  }

  double share(double objective) {
    return (before - objective) / (before - bestKnown);
  }

  @Override
  public String toString() {
    return name + ", norm " + norm + ", budget " + budget;
  }
}
