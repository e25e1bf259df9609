package suasion.fit.history;

import java.io.Serializable;
import java.util.Arrays;

/**
 * What one agent would have heard at each of its rows, if its neighbours go on talking to it while
 * the study does not see them. A neighbour who has not spoken since the agent's previous row is
 * filled in by its next opinion on the topic, or by its last if it has <i>left</i>. One who never
 * speaks on the topic is <i>absent</i>. Rows are counted from the agent's first.
 */
public record FilledIn(float[] values) implements Serializable {
  /** For an agent who has heard every neighbour anew before each of its later rows. */
  static final FilledIn NOTHING = new FilledIn(new float[0]);

  private static final int COLUMNS = 6;

  static FilledIn ofRows(int rows) {
    return new FilledIn(new float[COLUMNS * rows]);
  }

  /** Takes the values in the order of the methods below. */
  void set(int row, double... columns) {
    for (int column = 0; column < COLUMNS; column++) {
      values[COLUMNS * row + column] = (float) columns[column];
    }
  }

  FilledIn rows(int from, int to) {
    return isNeeded()
        ? new FilledIn(Arrays.copyOfRange(values, COLUMNS * from, COLUMNS * to))
        : this;
  }

  public boolean isNeeded() {
    return values.length > 0;
  }

  /** Over the neighbours who are not absent; NaN if all are. */
  public double mean(int row) {
    return values[COLUMNS * row];
  }

  /** The sum of the squared shares in that mean. */
  public double concentration(int row) {
    return values[COLUMNS * row + 1];
  }

  /** The same sum over those who were not filled in. */
  public double fresh(int row) {
    return values[COLUMNS * row + 2];
  }

  /** The absent neighbours' share of the weight of all. */
  public double absent(int row) {
    return values[COLUMNS * row + 3];
  }

  /** How far the mean over all would move if those who left took the given opinion. */
  public double leaversToward(int row, double opinion) {
    return values[COLUMNS * row + 4] * opinion - values[COLUMNS * row + 5];
  }
}
