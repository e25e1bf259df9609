package suasion.io.check;

import java.io.Serializable;

/**
 * Something that every row must obey.
 *
 * @param demand worded to follow "weight is -3, but"
 * @param remedy a whole sentence, or empty
 */
public record RowRule(String demand, String remedy) implements Serializable {
  public static final String IGNORE_WEIGHTS = "To ignore weights, pass --weight-column none.";

  public static final String NAME_THE_CODE =
      "If it is a code for a missing value, list it in --missing-values.";

  public RowRule(String demand) {
    this(demand, "");
  }
}
