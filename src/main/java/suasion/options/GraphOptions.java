package suasion.options;

import java.util.List;
import suasion.model.OpinionRange;
import suasion.model.UsageException;

/** The options that decide which graph a set of rows means. */
public final class GraphOptions {
  /** What a repeated edge weighs. */
  public enum Duplicates {
    MAX,
    SUM
  }

  /** Whether an agent may listen to itself. */
  public enum SelfLoops {
    KEEP,
    DROP
  }

  public static final Option<Boolean> DIRECTED =
      Option.flag("directed", "the source listens to the target");
  public static final Option<Boolean> REVERSE =
      Option.flag("reverse", "directed, and the source influences the target");
  public static final Option<Duplicates> DUPLICATES =
      Option.choice("duplicates", "the weight of a repeated edge", Duplicates.class)
          .orElse(Duplicates.MAX);
  public static final Option<SelfLoops> SELF_LOOPS =
      Option.choice(
          "self-loops",
          "default: keep in a weighted graph, drop in an unweighted one",
          SelfLoops.class);
  public static final Option<Boolean> LARGEST_COMPONENT =
      Option.flag("largest-component", "keep the largest connected component alone");
  public static final Option<OpinionRange> OPINION_RANGE =
      Option.of("opinion-range", "LOW,HIGH", "the scale of the opinions", GraphOptions::parseRange)
          .orElse(OpinionRange.UNIT);
  public static final Option<Double> DEFAULT_OPINION =
      Option.number("default-opinion", "X", "the opinion of an agent who has none");

  /** NaN stands for {@code degree}. */
  public static final Option<Double> DEFAULT_RESISTANCE =
      Option.of(
          "default-resistance",
          "X|degree",
          "the resistance of an agent who has none; degree is 1 / (1 + weighted degree)",
          GraphOptions::parseResistance);

  // These three are set by a job, never by a user.
  public static final Option<Boolean> WHOLE_ROWS =
      Option.flag("whole-rows", "split no hub's row among blocks");
  public static final Option<Boolean> NO_FINGERPRINT =
      Option.flag("no-fingerprint", "no checkpoint will be matched with the graph");

  public static final Option<Boolean> REWIRABLE =
      Option.flag("rewirable", "lay the graph out so that its weights can change");

  public static final List<Option<?>> ALL =
      List.of(
          DIRECTED,
          REVERSE,
          DUPLICATES,
          SELF_LOOPS,
          LARGEST_COMPONENT,
          OPINION_RANGE,
          DEFAULT_OPINION,
          DEFAULT_RESISTANCE);

  private GraphOptions() {}

  public static boolean directed(Options options) {
    return options.get(DIRECTED) || options.get(REVERSE);
  }

  private static double parseResistance(String text) {
    if (Option.isWord(text, "degree")) {
      return Double.NaN;
    }
    double resistance = Option.parseNumber(text);
    UsageException.unless(resistance > 0 && resistance <= 1, "it must be above 0 and at most 1");
    return resistance;
  }

  private static OpinionRange parseRange(String text) {
    String[] ends = text.split(",", -1);
    UsageException.unless(ends.length == 2, "it must be two numbers, such as -1,1");
    return new OpinionRange(Option.parseNumber(ends[0]), Option.parseNumber(ends[1]));
  }
}
