package suasion.solve;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import suasion.block.Links;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.View;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/**
 * The whole of a small graph, on the driver. Its agents are in the order of their ids as text, so
 * it is the same whatever the engine and the blocks.
 *
 * @param listens the weight matrix W, with each row in the order of its columns
 */
public record GatheredGraph(List<String> ids, Links listens, boolean symmetric) {

  private record BlockEdges(EdgeBatch edges, boolean symmetric) implements Serializable {}

  private record BlockAgents<T>(Ids ids, List<T> agents) implements Serializable {}

  public static GatheredGraph of(Engine engine) {
    List<BlockEdges> parts =
        engine.collect((block, vectors) -> new BlockEdges(block.edges(), block.symmetric()));
    Ids all = Ids.concat(parts.stream().map(part -> part.edges.declared()).toList());
    List<String> ids = IntStream.range(0, all.size()).mapToObj(all::text).sorted().toList();
    boolean symmetric = parts.get(0).symmetric;
    List<Map<Integer, Double>> rows =
        ids.stream().<Map<Integer, Double>>map(id -> new TreeMap<>()).toList();
    for (BlockEdges part : parts) {
      for (int edge = 0; edge < part.edges.size(); edge++) {
        int listener = Collections.binarySearch(ids, part.edges.sources().text(edge));
        int speaker = Collections.binarySearch(ids, part.edges.targets().text(edge));
        rows.get(listener).put(speaker, part.edges.weight(edge));
        if (symmetric) {
          rows.get(speaker).put(listener, part.edges.weight(edge));
        }
      }
    }
    int[] start = ArrayOps.ints(ids.size() + 1, i -> i == 0 ? 0 : rows.get(i - 1).size());
    Arrays.parallelPrefix(start, Integer::sum);
    int[] columns = rows.stream().flatMap(row -> row.keySet().stream()).mapToInt(j -> j).toArray();
    double[] weights =
        rows.stream().flatMap(row -> row.values().stream()).mapToDouble(w -> w).toArray();
    return new GatheredGraph(ids, new Links(start, columns, weights), symmetric);
  }

  public int size() {
    return ids.size();
  }

  /** Brings something of each agent to the driver, in this graph's order. */
  public <T extends Serializable> List<T> gather(Engine engine, View<IntFunction<T>> reader) {
    Map<String, T> byId = new TreeMap<>();
    View<BlockAgents<T>> view =
        (block, vectors) -> {
          int[] own = IntStream.range(block.from(), block.to()).toArray();
          return new BlockAgents<>(
              block.ids().select(own),
              Arrays.stream(own).mapToObj(reader.of(block, vectors)).toList());
        };
    for (BlockAgents<T> part : engine.collect(view)) {
      for (int i = 0; i < part.agents.size(); i++) {
        byId.put(part.ids.text(i), part.agents.get(i));
      }
    }
    return List.copyOf(byId.values());
  }

  /** A step that writes a vector from an array in this graph's order for each of its lanes. */
  public Step scatter(Field field, double[]... lanes) {
    List<String> order = ids;
    return (block, vectors, totals) -> {
      double[] values = vectors.get(field);
      for (int i = block.from(); i < block.to(); i++) {
        int row = Collections.binarySearch(order, block.ids().text(i));
        for (int lane = 0; lane < lanes.length; lane++) {
          values[lanes.length * i + lane] = lanes[lane][row];
        }
      }
    };
  }
}
