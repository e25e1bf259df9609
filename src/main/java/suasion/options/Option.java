package suasion.options;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import suasion.model.UsageException;

/**
 * One setting, under the name that the command line, a properties file and the Java API share.
 *
 * @param valueName how the help shows the value; empty for a flag
 * @param parser throws a {@link UsageException} that gives the rule
 * @param fallback the value when none is given
 */
public record Option<T>(
    String name, String valueName, String help, Function<String, T> parser, Optional<T> fallback) {

  public static <T> Option<T> of(
      String name, String valueName, String help, Function<String, T> parser) {
    return new Option<>(name, valueName, help, parser, Optional.empty());
  }

  public static Option<String> text(String name, String valueName, String help) {
    return of(name, valueName, help, Function.identity())
        .limited(text -> !text.isBlank(), "not be empty");
  }

  public static Option<Boolean> flag(String name, String help) {
    return of(name, "", help, Option::parseBoolean).orElse(false);
  }

  /** A finite number. */
  public static Option<Double> number(String name, String valueName, String help) {
    return of(name, valueName, help, Option::parseNumber);
  }

  /** A number above zero. */
  public static Option<Double> positive(String name, String help) {
    return number(name, "X", help).limited(x -> x > 0, "be above 0");
  }

  /** A number that is zero or more. */
  public static Option<Double> amount(String name, String valueName, String help) {
    return number(name, valueName, help).limited(x -> x >= 0, "be zero or more");
  }

  public static Option<Long> whole(String name, String help, long least, long most) {
    return of(name, "N", help, Option::parseWhole)
        .limited(n -> least <= n && n <= most, "be from " + least + " to " + most);
  }

  /** Several groups of options as one list. */
  @SafeVarargs
  public static List<Option<?>> all(List<? extends Option<?>>... groups) {
    List<Option<?>> all = new ArrayList<>();
    for (List<? extends Option<?>> group : groups) {
      all.addAll(group);
    }
    return List.copyOf(all);
  }

  /** One of an enum's constants, each spelled as {@link #spell} does. */
  public static <E extends Enum<E>> Option<E> choice(String name, String help, Class<E> type) {
    List<String> names = Stream.of(type.getEnumConstants()).map(Option::spell).toList();
    Function<String, E> parser =
        text -> {
          int index = names.indexOf(text.strip().toLowerCase(Locale.ROOT));
          if (index < 0) {
            throw unknown(text, "one of " + String.join(", ", names), names);
          }
          return type.getEnumConstants()[index];
        };
    return of(name, String.join("|", names), help, parser);
  }

  /** A constant as users write it: {@code GRADIENT_INIT} is {@code gradient-init}. */
  public static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A value as users write it. */
  public static String show(Object value) {
    return value instanceof Enum<?> constant ? spell(constant) : value.toString();
  }

  /** A finite decimal number, in any locale. */
  public static double parseNumber(String text) {
    double value;
    try {
      value = new BigDecimal(text.strip()).doubleValue();
    } catch (NumberFormatException e) {
      throw new UsageException("it must be a number");
    }
    UsageException.unless(Double.isFinite(value), "it must be a finite number");
    return value;
  }

  /** Whether the text is the one word that an option takes in place of a number. */
  public static boolean isWord(String text, String word) {
    boolean same = text.strip().equalsIgnoreCase(word);
    if (!same && text.strip().matches("\\p{L}.*")) {
      throw unknown(text, "a number or " + word, List.of(word));
    }
    return same;
  }

  private static UsageException unknown(String text, String allowed, List<String> words) {
    return new UsageException(
        "it must be "
            + allowed
            + Suggestion.nearest(text, words).map(near -> ". The nearest is " + near).orElse(""));
  }

  public Option<T> orElse(T value) {
    return new Option<>(name, valueName, help, parser, Optional.of(value));
  }

  /** Takes only the values that obey a rule, which is worded to follow "it must". */
  public Option<T> limited(Predicate<T> valid, String rule) {
    return of(
        name,
        valueName,
        help,
        text -> {
          T value = parser.apply(text);
          UsageException.unless(valid.test(value), "it must " + rule);
          return value;
        });
  }

  public boolean isFlag() {
    return valueName.isEmpty();
  }

  public T parse(String text) {
    try {
      return parser.apply(text);
    } catch (UsageException e) {
      throw new UsageException(this + " is '" + text + "', but " + e.getMessage() + ".");
    }
  }

  /** An option is known by its name: its parser is a function, and those are never equal. */
  @Override
  public boolean equals(Object other) {
    return other instanceof Option<?> option && name.equals(option.name);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return "--" + name;
  }

  private static boolean parseBoolean(String text) {
    return switch (text.strip().toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> throw new UsageException("it must be true or false");
    };
  }

  private static long parseWhole(String text) {
    try {
      return new BigDecimal(text.strip()).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new UsageException("it must be a whole number");
    }
  }
}
