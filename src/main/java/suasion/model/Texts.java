package suasion.model;

import java.io.Serializable;
import java.nio.ByteBuffer;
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
    int[] starts = new int[1 + columns.stream().mapToInt(Texts::size).sum()];
    ByteBuffer bytes =
        ByteBuffer.allocate(
            Math.toIntExact(columns.stream().mapToLong(column -> column.bytes.length).sum()));
    int row = 0;
    for (Texts column : columns) {
      for (int i = 1; i < column.starts.length; i++) {
        starts[++row] = bytes.position() + column.starts[i];
      }
      bytes.put(column.bytes);
    }
    return new Texts(bytes.array(), starts);
  }

  public int size() {
    return starts.length - 1;
  }

  public int hash(int row) {
    int hash = 0;
    for (int at = starts[row]; at < starts[row + 1]; at++) {
      hash = 31 * hash + bytes[at];
    }
    return hash;
  }

  public boolean same(int row, int other) {
    return Arrays.equals(
        bytes, starts[row], starts[row + 1], bytes, starts[other], starts[other + 1]);
  }

  public String get(int row) {
    return new String(bytes, starts[row], starts[row + 1] - starts[row], StandardCharsets.UTF_8);
  }

  /** The given rows, in the given order. A negative one gives a missing text. */
  public Texts select(int[] rows) {
    int[] from = new int[rows.length];
    int[] to = new int[rows.length + 1];
    for (int i = 0; i < rows.length; i++) {
      from[i] = starts[Math.max(0, rows[i])];
      to[i + 1] = Math.addExact(to[i], starts[Math.max(0, rows[i] + 1)] - from[i]);
    }
    byte[] selected = new byte[to[rows.length]];
    for (int i = 0; i < rows.length; i++) {
      System.arraycopy(bytes, from[i], selected, to[i], to[i + 1] - to[i]);
    }
    return new Texts(selected, to);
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

    /** Adds a text that is in UTF-8 already. */
    public void add(byte[] encoded, int from, int to) {
      int end = Math.addExact(starts[rows], to - from);
      if (end > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.max(end, bytes.length + bytes.length / 2));
      }
      if (rows + 1 == starts.length) {
        starts = Arrays.copyOf(starts, 2 * starts.length);
      }
      System.arraycopy(encoded, from, bytes, starts[rows], to - from);
      starts[++rows] = end;
    }

    public Texts build() {
      return new Texts(Arrays.copyOf(bytes, starts[rows]), Arrays.copyOf(starts, rows + 1));
    }
  }
}
