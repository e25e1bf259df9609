package suasion.io.check;

import java.util.List;
import java.util.stream.Stream;
import suasion.io.text.Numerals;
import suasion.options.Option;

/** The options that say how to read every table. */
public final class ReadOptions {
  public static final Option<Numerals.Mark> DECIMAL_MARK =
      Option.choice(
          "decimal-mark", "decides whether 1,234 and 1.234 are fractions", Numerals.Mark.class);
  public static final Option<Boolean> NO_COMMENTS =
      Option.flag("no-comments", "lines that start with # or % are rows");
  public static final Option<Boolean> EXACT_IDS =
      Option.flag("exact-ids", "never take 7.0 for 7, nor NULL for a missing id");
  public static final Option<String> NODE_KEY =
      Option.text(
          "node-key",
          "NAME",
          "what names a node in a file of nodes and edges: id, label or another");

  public static final Option<List<String>> MISSING_VALUES =
      Option.of(
          "missing-values",
          "X,X,...",
          "codes that mean a missing value, such as -99",
          ReadOptions::items);
  public static final Option<List<String>> RATING_SCALE =
      Option.of(
              "rating-scale",
              "WORD,WORD,...",
              "opinions in words, from the lowest to the highest",
              ReadOptions::items)
          .limited(words -> words.size() > 1, "list two words or more");
  public static final Option<String> LIST_SEPARATOR =
      Option.text(
          "list-separator",
          "CHARACTERS|space|none",
          "what parts several targets in one cell; default: by content");

  public static final List<Option<?>> ALL =
      List.of(
          DECIMAL_MARK,
          NO_COMMENTS,
          EXACT_IDS,
          NODE_KEY,
          MISSING_VALUES,
          RATING_SCALE,
          LIST_SEPARATOR);

  private ReadOptions() {}

  private static List<String> items(String text) {
    return Stream.of(text.split(",", -1)).map(String::strip).toList();
  }
}
