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
import suasion.model.EdgeBatch;
import suasion.model.Ids;

/**
 * The whole of a small graph, on the driver. Its agents are in the order of their ids as text, so
 * it is the same whatever the engine and the blocks.
 *
 * @param listens the weight matrix W, with each row in the order of its columns
 */
public record GatheredGraph(List<String> ids, Links listens, boolean symmetric) {

  private record BlockEdges(EdgeBatch edges, boolean symmetric) implements Serializable {
    void list(List<String> ids, Links.EntrySink into) {
      for (int edge = 0; edge < edges.size(); edge++) {
        int listener = Collections.binarySearch(ids, edges.sources().text(edge));
        int speaker = Collections.binarySearch(ids, edges.targets().text(edge));
        into.add(listener, speaker, edges.weight(edge));
        if (symmetric && listener != speaker) {
          into.add(speaker, listener, edges.weight(edge));
        }
      }
    }
  }

  private record BlockAgents<T>(Ids ids, List<T> agents) implements Serializable {}

  public static GatheredGraph of(Engine engine) {
    List<BlockEdges> parts =
        engine.collect((block, vectors) -> new BlockEdges(block.edges(), block.symmetric()));
    Ids all = Ids.concat(parts.stream().map(part -> part.edges.declared()).toList());
    List<String> ids = IntStream.range(0, all.size()).mapToObj(all::text).sorted().toList();

    Links listens =
        Links.collect(ids.size(), true, into -> parts.forEach(part -> part.list(ids, into)));
    return new GatheredGraph(ids, listens, parts.get(0).symmetric);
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
