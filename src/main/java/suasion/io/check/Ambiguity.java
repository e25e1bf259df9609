package suasion.io.check;

import suasion.io.check.Tally.Counted;

/** Something about a row that is an error or not, depending on the rest of its table. */
public enum Ambiguity {
  COMMA_OR_THOUSANDS("that comma may mark decimals or thousands", Ambiguity.NAME_THE_MARK),
  POINT_OR_THOUSANDS("that point may mark decimals or thousands", Ambiguity.NAME_THE_MARK),
  TIMESTAMP(
      "this column looks like timestamps",
      RowRule.IGNORE_WEIGHTS + " If these are weights, pass --weight-column 3."),
  COMMENT_OR_ROW(
      "it may be a comment or a row",
      "If it is a row, pass --no-comments. If it is a comment, put a space after its first"
          + " character."),
  PLACEHOLDER_ID(
      "all other ids are integers, so this is a gap or a total",
      "Remove such rows or, if it is an id, pass --exact-ids.");

  private static final String NAME_THE_MARK = "Pass --decimal-mark point or --decimal-mark comma.";

  @SuppressWarnings("ImmutableEnumChecker") // A record of strings.
  final RowRule rule;

  Ambiguity(String demand, String remedy) {
    rule = new RowRule(demand, remedy);
  }

  /** Whether the whole table fails to decide it, given how many rows raised it. */
  boolean stands(Tally table, long times) {
    boolean points = table.any(Counted.DECIMAL_POINTS);
    boolean commas = table.any(Counted.DECIMAL_COMMAS);
    return switch (this) {
      case COMMA_OR_THOUSANDS -> points || !commas;
      case POINT_OR_THOUSANDS -> commas || (!points && table.any(Counted.SEMICOLON_FILES));
      case TIMESTAMP -> table.any(Counted.UNNAMED_WEIGHTS) && 2 * times > table.get(Counted.ROWS);
      case COMMENT_OR_ROW -> table.any(Counted.TEXT_IDS);
      case PLACEHOLDER_ID ->
          times == table.get(Counted.TEXT_IDS) && times < table.get(Counted.ROWS);
    };
  }
}
