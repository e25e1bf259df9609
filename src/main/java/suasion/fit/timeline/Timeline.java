package suasion.fit.timeline;

import java.io.Serializable;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import suasion.model.BadInputException;
import suasion.model.Ids;
import suasion.model.OpinionRange;
import suasion.model.UsageException;
import suasion.runtime.Parts;

/**
 * Turns a table's topics and times into numbers.
 *
 * @param rows those that have an opinion
 * @param blanks those that have none
 * @param warnings a sentence for each guess
 */
public record Timeline(
    Topics topics,
    ColumnReading reading,
    Steps steps,
    OpinionRange range,
    long rows,
    long blanks,
    List<String> warnings)
    implements Serializable {

  /** How the whole column says that its text is to be read. */
  record ColumnReading(
      DateOrder order, boolean pointedMonths, boolean paddedMonths, boolean joiningDashes)
      implements Serializable {

    double of(String cell) {
      return pointedMonths
          ? TimeSpellings.pointedMonth(cell, paddedMonths)
          : (joiningDashes ? -1 : 1) * TimeSpellings.parse(cell).orElseThrow().read(order);
    }
  }

  private static final Pattern DIGITS = Pattern.compile("\\d+");
  private static final int TOPICS_LISTED = 10;

  /** Goes once through the table, and refuses one whose times cannot be put in order. */
  public static Timeline survey(Parts<ObservationRows> table, String name, FitSettings settings) {
    LabelSurvey survey =
        table
            .summarise((part, batches) -> LabelSurvey.of(batches))
            .reduce(part -> part, LabelSurvey::add);
    if (survey.rows == 0) {
      throw new BadInputException(name + " holds no opinions.");
    }
    if (survey.topics.size() > LabelSurvey.MOST_TOPICS) {
      throw new BadInputException(
          "%s has over %s topics. Name the right column with --topic-column, or pass --topic-column none."
              .formatted(name, LabelSurvey.MOST_TOPICS));
    }
    Topics topics = Topics.of(survey.topics, settings.exactTopics());
    Timeline timeline =
        new Timeline(
            topics,
            new ColumnReading(
                survey.dateOrder(name, settings.dateOrder()),
                survey.hasPointedMonths(settings.period()),
                survey.hasPaddedMonths(),
                survey.hasJoiningDashes()),
            settings.period().map(period -> survey.steps(name, period)).orElse(Steps.EACH_TIME),
            settings.range(),
            survey.rows,
            survey.blanks,
            Stream.concat(survey.warnings(name, settings).stream(), topics.warning(name).stream())
                .toList());
    settings.topic().ifPresent(topic -> timeline.require(topic, name));
    return timeline;
  }

  /** The topic that was spoken of last. Among equals it is the last by name, with 9 before 10. */
  public int latest(IntToDoubleFunction lastTime) {
    return IntStream.range(0, topics.names().length)
        .boxed()
        .max(
            Comparator.<Integer>comparingDouble(lastTime::applyAsDouble)
                .thenComparing(topic -> padded(topics.names()[topic])))
        .orElseThrow();
  }

  public Observations convert(ObservationRows batch) {
    int[] rows =
        IntStream.range(0, batch.ids().size())
            .filter(row -> !Double.isNaN(batch.opinions()[row]))
            .toArray();
    Ids times = batch.times();
    Ids labels = batch.topics();
    int[] topic = new int[rows.length];
    double[] time = new double[rows.length];
    double[] opinion = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int row = rows[i];
      topic[i] =
          i > 0 && labels.same(row, labels, rows[i - 1])
              ? topic[i - 1]
              : topics.number(labels.text(row));
      if (times.isNumber(row)) {
        time[i] = (double) times.key(row);
      } else if (i > 0 && times.same(row, times, rows[i - 1])) {
        time[i] = time[i - 1];
      } else {
        time[i] = reading.of(times.text(row));
      }
      opinion[i] = (batch.opinions()[row] - range.low()) / range.width();
    }
    Ids ids = rows.length == batch.ids().size() ? batch.ids() : batch.ids().select(rows);
    return new Observations(ids, topic, time, opinion);
  }

  private void require(String topic, String table) {
    if (topics.number(topic) < 0) {
      String[] names = topics.names();
      List<String> listed = Arrays.stream(names).limit(TOPICS_LISTED).toList();
      UsageException.unless(
          !names[0].isEmpty(),
          "--topic is '%s', but %s has no column of topics.".formatted(topic, table));
      String some = String.join(", ", listed) + (names.length > listed.size() ? " and others" : "");
      throw new UsageException(
          "--topic is '%s', but the topics of %s are %s.".formatted(topic, table, some));
    }
  }

  /** Text that sorts its numbers by their size: each is preceded by its length. */
  private static String padded(String text) {
    return DIGITS
        .matcher(text)
        .replaceAll(
            digits -> {
              String plain = new BigInteger(digits.group()).toString();
              return "0" + (char) (0x100 + plain.length()) + plain;
            });
  }
}
