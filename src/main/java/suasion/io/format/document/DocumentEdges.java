package suasion.io.format.document;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import suasion.io.collect.Cell;
import suasion.io.text.Numerals;

/** The edges of a {@link DocumentGraph}, by node number: 12 bytes each, and 8 for a weight. */
final class DocumentEdges {
  private static final int FIELDS = 3;

  /** For each edge: its source, its target and its line. */
  private int[] table = {};

  private final BitSet directed = new BitSet();
  private final Map<String, Attribute> attributes = new HashMap<>();
  private int size;

  /** One attribute of all edges. */
  private static final class Attribute {
    private double[] numbers = {};
    private final BitSet numeric = new BitSet();
    private final Map<Integer, String> texts = new HashMap<>();
  }

  void add(int source, int target, boolean isDirected, long line) {
    int at = FIELDS * size;
    if (at == table.length) {
      table = Arrays.copyOf(table, FIELDS * grown());
    }
    table[at] = source;
    table[at + 1] = target;
    table[at + 2] = Math.toIntExact(line);
    directed.set(size++, isDirected);
  }

  /** Gives the last edge an attribute. */
  void set(String key, String value) {
    Attribute values = attributes.computeIfAbsent(key, unused -> new Attribute());
    double number = Numerals.literal(value);
    if (Double.isNaN(number)) {
      values.texts.put(size - 1, value);
      return;
    }
    if (values.numbers.length < size) {
      values.numbers = Arrays.copyOf(values.numbers, grown());
    }
    values.numbers[size - 1] = number;
    values.numeric.set(size - 1);
  }

  /** Puts an edge's attribute into a cell, which is absent if the edge has none. */
  void fill(Cell cell, int edge, String key) {
    Attribute values = attributes.get(key);
    String text = values == null ? null : values.texts.get(edge);
    if (text != null) {
      cell.setText(text);
    } else if (values != null && values.numeric.get(edge)) {
      cell.setReal(values.numbers[edge]);
    } else {
      cell.set(Cell.Content.ABSENT);
    }
  }

  int size() {
    return size;
  }

  int source(int edge) {
    return table[FIELDS * edge];
  }

  int target(int edge) {
    return table[FIELDS * edge + 1];
  }

  int line(int edge) {
    return table[FIELDS * edge + 2];
  }

  boolean isDirected(int edge) {
    return directed.get(edge);
  }

  boolean anyDirected() {
    return !directed.isEmpty();
  }

  private int grown() {
    return size + size / 2 + 16;
  }
}
