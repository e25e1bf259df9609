package suasion.model;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The columns of the agents' table that only some runs use. NaN stands for a missing value. */
public enum OptionalColumn {
  OPINION_LOWER,
  OPINION_UPPER,
  RESISTANCE_LOW,
  RESISTANCE_HIGH,
  EXPRESSED,
  /** The standard deviation of the resistance's posterior, were the population known. */
  DRAW_SD,
  /** How far the resistance moves with one standard error of the level of all resistances. */
  DRAW_SHIFT,
  /** The same for one standard error of their differences. */
  DRAW_STRETCH,
  /** How far the innate opinion moves for each unit that the resistance does. */
  DRAW_OPINION_SLOPE,
  /** The standard deviation of the innate opinion, were the resistance known. */
  DRAW_OPINION_SD,
  /** 1 where the resistance comes from the degree. No table has it: the loader adds it. */
  FOLLOWS_DEGREE;

  /** Those that a table may have. */
  public static final List<OptionalColumn> READ =
      Stream.of(values()).filter(column -> column != FOLLOWS_DEGREE).toList();

  /** The columns in which a fit describes its posterior. */
  public static final List<OptionalColumn> DRAWS =
      List.of(DRAW_SD, DRAW_SHIFT, DRAW_STRETCH, DRAW_OPINION_SLOPE, DRAW_OPINION_SD);

  /** Its name in a table. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it limits a plan. */
  public boolean isBound() {
    return this == OPINION_LOWER || this == OPINION_UPPER;
  }
}
