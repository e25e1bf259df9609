package suasion.model;

import java.io.Serializable;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A column of agent ids. An id whose text is the plain decimal form of a 64-bit integer is held as
 * that number, and any other as text. So {@code 7} and {@code "7"} are one id, {@code "007"} is
 * another, and integer ids take 8 bytes each, or 4 if all of a column are small.
 */
public final class Ids implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int LONGEST_NUMBER = 20;
  private static final int STRING_BYTES = 48;

  private static final long[] NO_LONGS = {};
  private static final int[] NO_INTS = {};

  /** The number itself, or the hash of the text. Empty if {@link #smallKeys} holds them. */
  private final long[] keys;

  private final int[] smallKeys;

  /** Null where the id is a number; absent if all are. */
  private final @Nullable String @Nullable [] texts;

  private Ids(long[] keys, int[] smallKeys, @Nullable String @Nullable [] texts) {
    this.keys = keys;
    this.smallKeys = smallKeys;
    this.texts = texts;
  }

  /** Integer ids of 32 bits; takes ownership of the array. */
  public static Ids ofSmall(int[] numbers) {
    return new Ids(NO_LONGS, numbers, null);
  }

  /** The first {@code size} keys, in as few bytes as hold them all. */
  private static Ids packed(long[] keys, int size, @Nullable String @Nullable [] texts) {
    int[] small = new int[texts == null ? size : 0];
    long lost = 0;
    for (int row = 0; row < small.length; row++) {
      small[row] = (int) keys[row];
      lost |= keys[row] ^ small[row];
    }
    return lost == 0 && small.length == size
        ? ofSmall(small)
        : new Ids(
            Arrays.copyOf(keys, size), NO_INTS, texts == null ? null : Arrays.copyOf(texts, size));
  }

  /** Integer ids. */
  public static Ids of(long... numbers) {
    return packed(numbers, numbers.length, null);
  }

  /** The ids of all the columns, in order. */
  public static Ids concat(List<Ids> columns) {
    int size = Math.toIntExact(columns.stream().mapToLong(Ids::size).sum());
    if (columns.stream().allMatch(column -> column.keys.length == 0)) {
      IntBuffer small = IntBuffer.allocate(size);
      columns.forEach(column -> small.put(column.smallKeys));
      return ofSmall(small.array());
    }
    Builder all = new Builder(size);
    for (Ids column : columns) {
      for (int row = 0; row < column.size(); row++) {
        all.add(column, row);
      }
    }
    return all.build();
  }

  public int size() {
    return keys.length + smallKeys.length;
  }

  /** About the memory that the column takes. */
  public long bytes() {
    long bytes = 8L * keys.length + 4L * smallKeys.length;
    for (int row = 0; texts != null && row < texts.length; row++) {
      bytes += isNumber(row) ? 4 : STRING_BYTES + text(row).length();
    }
    return bytes;
  }

  /** A hash of all the ids, which adds up over columns and does not depend on their order. */
  public long print() {
    long print = 0;
    for (int row = 0; row < size(); row++) {
      print += Hashes.mix(key(row));
    }
    return print;
  }

  /** The least and the greatest of those that are integers. */
  public IdSpan span() {
    long least = Long.MAX_VALUE;
    long greatest = Long.MIN_VALUE;
    for (int key : smallKeys) {
      least = key < least ? key : least;
      greatest = key > greatest ? key : greatest;
    }
    for (int row = 0; row < keys.length; row++) {
      if (isNumber(row)) {
        least = Math.min(least, keys[row]);
        greatest = Math.max(greatest, keys[row]);
      }
    }
    return new IdSpan(least, greatest);
  }

  public boolean isNumber(int row) {
    return texts == null || texts[row] == null;
  }

  public boolean allNumbers() {
    return texts == null;
  }

  /** The id if it is a number, and otherwise a hash of it, which two ids may share. */
  public long key(int row) {
    return keys.length == 0 ? smallKeys[row] : keys[row];
  }

  public String text(int row) {
    String text = texts == null ? null : texts[row];
    return text == null ? Long.toString(key(row)) : text;
  }

  /** Whether two rows hold the same id. */
  public boolean same(int row, Ids other, int otherRow) {
    if (key(row) != other.key(otherRow)) {
      return false;
    }
    return (isNumber(row) && other.isNumber(otherRow)) || text(row).equals(other.text(otherRow));
  }

  /** The given rows, in the given order. */
  public Ids select(int[] rows) {
    if (keys.length == 0) {
      return ofSmall(ArrayOps.gather(smallKeys, rows));
    }
    Builder selected = new Builder(rows.length);
    for (int row : rows) {
      selected.add(this, row);
    }
    return selected.build();
  }

  /** A growing column. */
  public static final class Builder {
    private long[] keys;
    private @Nullable String @Nullable [] texts;
    private int size;

    public Builder() {
      this(16);
    }

    public Builder(int capacity) {
      keys = new long[capacity];
    }

    public int size() {
      return size;
    }

    public void add(long number) {
      reserve(size + 1);
      keys[size++] = number;
    }

    /** Adds the first numbers of an array. */
    public void addAll(long[] numbers, int count) {
      reserve(size + count);
      System.arraycopy(numbers, 0, keys, size, count);
      size += count;
    }

    /** Adds an id given as text, as a number if it spells one. */
    public void add(String text) {
      if (spellsNumber(text)) {
        add(Long.parseLong(text));
      } else {
        addText(Hashes.of(text), text);
      }
    }

    public void add(Ids ids, int row) {
      if (ids.isNumber(row)) {
        add(ids.key(row));
      } else {
        addText(ids.key(row), ids.text(row));
      }
    }

    /** Whether a row added earlier holds the same id as a row of another column. */
    public boolean same(int row, Ids other, int otherRow) {
      if (keys[row] != other.key(otherRow)) {
        return false;
      }
      String text = texts == null ? null : texts[row];
      return text == null ? other.isNumber(otherRow) : text.equals(other.text(otherRow));
    }

    public Ids build() {
      return packed(keys, size, texts);
    }

    private void reserve(int capacity) {
      if (capacity > keys.length) {
        keys = Arrays.copyOf(keys, capacity + capacity / 2 + 16);
        texts = texts == null ? null : Arrays.copyOf(texts, keys.length);
      }
    }

    private void addText(long key, String text) {
      add(key);
      if (texts == null) {
        texts = new String[keys.length];
      }
      texts[size - 1] = text;
    }

    private static boolean spellsNumber(String text) {
      int start = text.startsWith("-") ? 1 : 0;
      int digits = text.length() - start;
      if (digits == 0 || text.length() > LONGEST_NUMBER) {
        return false;
      }
      for (int i = start; i < text.length(); i++) {
        if (text.charAt(i) < '0' || text.charAt(i) > '9') {
          return false;
        }
      }
      if (text.charAt(start) == '0') {
        return text.length() == 1;
      }
      String limit = Long.toString(start == 1 ? Long.MIN_VALUE : Long.MAX_VALUE);
      return text.length() < limit.length()
          || (text.length() == limit.length() && text.compareTo(limit) <= 0);
    }
  }
}
