package suasion.job.command;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import suasion.fit.timeline.ObservationRows;
import suasion.fit.timeline.TimeReadings;
import suasion.fit.timeline.TimeSpellings;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.KeyedTable;
import suasion.model.Ids;
import suasion.runtime.Parts;

/** A table of observations, long or wide, as rows of an id, a time, a topic and an opinion. */
record ObservationTable(Parts<ObservationRows> rows, List<String> warnings) {
  static final TableKind KIND =
      TableKind.keyed(
              "observations",
              ColumnRole.label(
                      "time",
                      "timestamp datetime date createdat t round wave step tick period day week month year")
                  .checked(
                      text -> TimeSpellings.parse(text).isPresent(),
                      "times must be numbers or valid dates, such as 3, 2024-01-31 or 2024-01-31T17:05:00Z"),
              ColumnRole.opinion(
                  "opinion", "expressed opinions value score answer response sentiment stance"),
              ColumnRole.label("topic", "issue question item").optional())
          .wideWithout("time");

  static ObservationTable of(KeyedTable table, Parts<ColumnBatch> batches) {
    int time = table.labelNames().indexOf("time");
    int topic = table.labelNames().indexOf("topic");
    List<String> waves = table.numberNames();
    List<String> warnings = new ArrayList<>(table.warnings());
    if (time < 0 && waves.size() > 1 && !areTimes(waves)) {
      warnings.add(
          "%s has no time column, and its columns are not named by times. They are taken as waves in this order: %s."
              .formatted(table.facts().name(), String.join(", ", waves)));
    }
    List<String> times =
        areTimes(waves)
            ? waves
            : IntStream.range(0, waves.size()).mapToObj(Integer::toString).toList();
    return new ObservationTable(
        batches.flatMap(new BatchShape(time, topic, times)::split), warnings);
  }

  private static boolean areTimes(List<String> names) {
    Optional<TimeReadings> first = names.stream().findFirst().flatMap(TimeSpellings::parse);
    return first.isPresent()
        && names.stream()
            .allMatch(
                name -> TimeSpellings.parse(name).filter(first.get()::isComparableTo).isPresent());
  }

  /**
   * Where a batch holds what.
   *
   * @param time the label's number, or negative in a wide table
   * @param topic the same, negative if there is none
   * @param waves in a wide table, the time of each column of opinions
   */
  private record BatchShape(int time, int topic, List<String> waves) implements Serializable {
    Iterator<ObservationRows> split(ColumnBatch batch) {
      return IntStream.range(0, waves.size())
          .mapToObj(
              column ->
                  new ObservationRows(
                      batch.ids(),
                      time < 0 ? repeated(waves.get(column), batch.size()) : batch.labels()[time],
                      topic < 0 ? null : batch.labels()[topic],
                      batch.numbers()[column]))
          .iterator();
    }

    private static Ids repeated(String label, int rows) {
      Ids.Builder one = new Ids.Builder(1);
      one.add(label);
      return one.build().select(new int[rows]);
    }
  }
}
