package suasion.model;

import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * A column of texts, packed as UTF-8. That takes a fraction of the memory of strings, and Spark
 * ships it as two arrays. An empty text is a missing one.
 *
 * @param starts where each row's bytes begin; then where the last row's end
 */
public record Texts(byte[] bytes, int[] starts) implements Serializable {
  /** The rows of all the columns, in order. */
  public static Texts concat(List<Texts> columns) {
    Builder all = new Builder();
    for (Texts column : columns) {
      for (int row = 0; row < column.starts.length - 1; row++) {
        all.add(column, row);
      }
    }
    return all.build();
  }

  public String get(int row) {
    return new String(bytes, starts[row], starts[row + 1] - starts[row], StandardCharsets.UTF_8);
  }

  /** The given rows, in the given order. A negative one gives a missing text. */
  public Texts select(int[] rows) {
    Builder selected = new Builder();
    for (int row : rows) {
      if (row < 0) {
        selected.add("");
      } else {
        selected.add(this, row);
      }
    }
    return selected.build();
  }

  /** A growing column. */
  public static final class Builder {
    private byte[] bytes = new byte[64];
    private int[] starts = new int[16];
    private int rows;

    public void add(String text) {
      byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
      add(encoded, 0, encoded.length);
    }

    public void add(Texts column, int row) {
      add(column.bytes, column.starts[row], column.starts[row + 1] - column.starts[row]);
    }

    public Texts build() {
      return new Texts(Arrays.copyOf(bytes, starts[rows]), Arrays.copyOf(starts, rows + 1));
    }

    private void add(byte[] source, int from, int length) {
      int end = Math.addExact(starts[rows], length);
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(end, bytes.length + bytes.length / 2));
      }
      if (rows + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      System.arraycopy(source, from, bytes, starts[rows], length);
      starts[++rows] = end;
    }
  }
}
