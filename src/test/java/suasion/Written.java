package suasion;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Reads back what a run wrote as CSV, without Spark and without the product's readers. */
public final class Written {
  private Written() {}

  /** The columns of a table, in the order of its whole-number ids if it has any. Text is NaN. */
  public static Map<String, double[]> table(Path folder) throws IOException {
    List<String> names = List.of();
    List<double[]> rows = new ArrayList<>();
    try (DirectoryStream<Path> parts = Files.newDirectoryStream(folder, "part-*.csv")) {
      for (Path part : parts) {
        List<String> lines = Files.readAllLines(part);
        names = List.of(lines.get(0).split(","));
        for (String line : lines.subList(1, lines.size())) {
          rows.add(Stream.of(line.split(",", -1)).mapToDouble(Written::number).toArray());
        }
      }
    }
    if (names.get(0).equals("id")) {
      rows.sort(Comparator.comparingDouble(row -> row[0]));
    }
    Map<String, double[]> columns = new HashMap<>();
    for (String name : names) {
      int column = names.indexOf(name);
      columns.put(name, rows.stream().mapToDouble(row -> row[column]).toArray());
    }
    return columns;
  }

  private static double number(String cell) {
    boolean digits = !cell.isEmpty() && Character.isDigit(cell.charAt(cell.length() - 1));
    return digits ? Double.parseDouble(cell) : Double.NaN;
  }
}
