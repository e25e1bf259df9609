package suasion.job.table;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import suasion.fit.timeline.ObservationRows;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.io.collect.ColumnBatch;
import suasion.io.read.KeyedTable;
import suasion.io.text.Messages;
import suasion.model.Ids;
import suasion.options.Options;
import suasion.runtime.Parts;

/** A table of observations, long or wide, as rows of an id, a time, a topic and an opinion. */
public record ObservationTable(Parts<ObservationRows> rows, List<String> warnings) {

  private static final ColumnRole TOPIC =
      ColumnRole.label("topic", "issue question item").optional();

  public static final TableKind KIND =
      TableKind.keyed(
          "observations",
          ColumnRole.ID,
          ColumnRole.label("time", TimeColumns.NAMES, TimeColumns.RULES),
          ColumnRole.opinion(
              "opinion",
              "expressed opinions value score answer response sentiment stance attitude rating"),
          TOPIC,
          ColumnRole.WAVES);

  public static ObservationTable of(KeyedTable table, Parts<ColumnBatch> batches, Options options) {
    List<ColumnRole> labels = table.labels();
    int topic = labels.indexOf(TOPIC);
    int[] times = IntStream.range(0, labels.size()).filter(i -> i != topic).toArray();
    List<String> parts = IntStream.of(times).mapToObj(i -> labels.get(i).name()).toList();
    List<String> warnings = new ArrayList<>(table.warnings());
    List<String> names = table.numbers().stream().map(ColumnRole::name).toList();
    boolean listed =
        options
            .find(ColumnRole.WAVES.option())
            .filter(choice -> !choice.matches(".*[*?].*"))
            .isPresent();
    boolean topicsOpen = topic < 0 && !options.has(TOPIC.option());
    Optional<List<Wave>> named =
        Wave.all(names, listed).filter(waves -> topicsOpen || Wave.topics(waves).size() == 1);
    if (times.length == 0
        && named.isEmpty()
        && names.size() > 1
        && !options.has(ColumnRole.WAVES.option())) {
      warnings.add(
          "%s has no time column, and the names of its columns do not put them in order. They are taken as waves in this order: %s. To choose, pass --wave-columns."
              .formatted(table.facts().name(), String.join(", ", names)));
    }
    List<Wave> waves =
        named.orElseGet(
            () ->
                IntStream.range(0, names.size())
                    .mapToObj(i -> new Wave("", "", Integer.toString(i)))
                    .toList());
    boolean questions = Wave.topics(waves).size() > 1;
    if (questions) {
      warnings.add(
          "%s has waves of several questions, and each is read as a topic: %s. To read only some, pass --wave-columns. If all are waves of one question, pass --topic-column none."
              .formatted(table.facts().name(), Messages.list(Wave.topics(waves))));
    }
    return new ObservationTable(
        batches.flatMap(new BatchShape(times, parts, topic, waves, questions)::split), warnings);
  }

  /**
   * Where a batch holds what.
   *
   * @param times the numbers of the labels that make up the time; none in a wide table
   * @param parts their names
   * @param topic the number of that label, negative if there is none
   * @param waves one for each column of opinions
   * @param questions whether the waves have topics of their own
   */
  private record BatchShape(
      int[] times, List<String> parts, int topic, List<Wave> waves, boolean questions)
      implements Serializable {

    Iterator<ObservationRows> split(ColumnBatch batch) {
      return IntStream.range(0, waves.size()).mapToObj(column -> rows(batch, column)).iterator();
    }

    private ObservationRows rows(ColumnBatch batch, int column) {
      Wave wave = waves.get(column);

      return new ObservationRows(
          batch.ids()[0],
          times.length == 0 ? repeated(wave.time(), batch.size()) : joined(batch),
          topic < 0 || questions
              ? repeated(questions ? wave.topic() : "", batch.size())
              : batch.labels()[topic],
          batch.numbers()[column]);
    }

    private Ids joined(ColumnBatch batch) {
      if (times.length == 1) {
        return batch.labels()[times[0]];
      }
      Function<List<String>, String> joiner = TimeColumns.joiner(parts);
      Ids.Builder joined = new Ids.Builder(batch.size());
      for (int row = 0; row < batch.size(); row++) {
        int at = row;
        joined.add(
            joiner.apply(IntStream.of(times).mapToObj(i -> batch.labels()[i].text(at)).toList()));
      }
      return joined.build();
    }

    private static Ids repeated(String label, int rows) {
      Ids.Builder one = new Ids.Builder(1);
      one.add(label);
      return one.build().select(new int[rows]);
    }
  }
}
