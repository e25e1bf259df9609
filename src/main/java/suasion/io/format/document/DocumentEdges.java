package suasion.io.format.document;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.PrimitiveIterator;
import java.util.stream.IntStream;
import suasion.io.collect.Cell;
import suasion.io.text.Numerals;

/** The edges of a {@link DocumentGraph}, by node number: 12 bytes each, and 8 for a weight. */
final class DocumentEdges {

  /** For each edge: its source, its target and its line. */
  private final IntStream.Builder table = IntStream.builder();

  private final BitSet directed = new BitSet();
  private final Map<String, Attribute> attributes = new HashMap<>();
  private int size;

  record Edge(int number, int source, int target, int line, boolean directed) {}

  /** One attribute of all edges. */
  private static final class Attribute {
    private double[] numbers = {};
    private final BitSet numeric = new BitSet();
    private final Map<Integer, String> texts = new HashMap<>();
  }

  void add(int source, int target, boolean isDirected, long line) {
    table.add(source).add(target).add(Math.toIntExact(line));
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
      values.numbers = Arrays.copyOf(values.numbers, size + size / 2 + 16);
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

  /** The edges in order. None can be added after this. */
  Iterator<Edge> iterator() {
    PrimitiveIterator.OfInt fields = table.build().iterator();
    return IntStream.range(0, size)
        .mapToObj(
            i -> new Edge(i, fields.nextInt(), fields.nextInt(), fields.nextInt(), directed.get(i)))
        .iterator();
  }

  boolean anyDirected() {
    return !directed.isEmpty();
  }
}
