package suasion.fit.history;

import java.io.Serializable;
import java.util.List;
import java.util.stream.IntStream;
import suasion.graph.IdIndex;
import suasion.graph.Numbering;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Joins the graph to the series, in two shuffles however many times there are. Each edge goes to
 * the part of its speaker, and from there to the part of its listener. A speaker's series travels
 * once to each part that listens to it.
 */
public final class NeighbourJoin {
  private NeighbourJoin() {}

  /** Edges in one direction, whose speakers are numbered as in the series that comes with them. */
  private record Voices(Ids listeners, int[] speakers, double[] weights, Series said)
      implements Serializable {}

  public static Parts<Histories> join(
      Scope scope, Parts<Series> series, Parts<EdgeBatch> edges, boolean directed) {
    int parts = series.count();
    boolean shared = series.isInProcess();
    Parts<EdgeBatch> ties =
        scope.shuffle(
            edges.flatMap(batch -> directions(batch, directed).iterator()),
            parts,
            all -> Addressed.byId(all.targets(), parts, rows -> all.select(rows, Ids.of())));
    Parts<Voices> voices =
        scope.shuffle(
            series.receive(ties, NeighbourJoin::voices),
            parts,
            all -> Addressed.byId(all.listeners(), parts, rows -> pack(all, rows, shared)));
    return series.receive(voices, NeighbourJoin::listen);
  }

  /** Batches in which only the source listens. */
  private static List<EdgeBatch> directions(EdgeBatch batch, boolean directed) {
    if (directed) {
      return List.of(batch);
    }
    EdgeBatch back =
        new EdgeBatch(
            /* sources= */ batch.targets(),
            /* targets= */ batch.sources(),
            batch.weights(),
            Ids.of());
    int[] notLoops =
        IntStream.range(0, batch.size())
            .filter(row -> !batch.sources().same(row, batch.targets(), row))
            .toArray();
    return List.of(batch, notLoops.length == batch.size() ? back : back.select(notLoops, Ids.of()));
  }

  /** The edges whose speakers are in this part, the silent ones too. */
  private static Voices voices(Series said, List<EdgeBatch> messages) {
    int capacity = messages.stream().mapToInt(EdgeBatch::size).sum();
    IdIndex index = IdIndex.of(said.ids(), said.agents());
    Ids.Builder listeners = new Ids.Builder(capacity);
    int[] speakers = new int[capacity];
    double[] weights = new double[capacity];
    for (EdgeBatch ties : messages) {
      for (int row = 0; row < ties.size(); row++) {
        speakers[listeners.size()] = index.find(ties.targets(), row);
        weights[listeners.size()] = ties.weight(row);
        listeners.add(ties.sources(), row);
      }
    }
    return new Voices(listeners.build(), speakers, weights, said);
  }

  /** The message for one part. Threads share the whole series; executors get what they need. */
  private static Voices pack(Voices all, int[] rows, boolean shared) {
    int[] speakers = ArrayOps.gather(all.speakers(), rows);
    Series said = all.said();
    if (!shared) {
      Numbering needed = Numbering.of(speakers);
      speakers = needed.take(0);
      said = said.select(ArrayOps.ints(needed.ids().size(), i -> (int) needed.ids().key(i)));
    }
    return new Voices(
        all.listeners().select(rows), speakers, ArrayOps.gather(all.weights(), rows), said);
  }

  /**
   * Each agent hears its neighbours in the order of their ids. So its sums come out the same to the
   * last bit on any number of parts, and so does the search that is run on them.
   */
  private static Histories listen(Series said, List<Voices> messages) {
    int size = messages.stream().mapToInt(voices -> voices.weights().length).sum();
    IdIndex index = IdIndex.of(said.ids(), said.agents());
    long[] speakerKeys = new long[size];
    int[] listener = new int[size];
    int[] message = new int[size];
    int[] speaker = new int[size];
    double[] weight = new double[size];
    double[] heaviest = new double[said.agents()];
    int edge = 0;
    for (int from = 0; from < messages.size(); from++) {
      Voices voices = messages.get(from);
      for (int row = 0; row < voices.weights().length; row++, edge++) {
        listener[edge] = index.find(voices.listeners(), row);
        message[edge] = from;
        speaker[edge] = voices.speakers()[row];
        weight[edge] = voices.weights()[row];
        speakerKeys[edge] = voices.said().ids().key(speaker[edge]);
        heaviest[listener[edge]] = Math.max(heaviest[listener[edge]], weight[edge]);
      }
    }
    int[] bySpeaker = Sorting.sort(speakerKeys);
    long[] listeners = ArrayOps.longs(size, i -> listener[bySpeaker[i]]);
    int[] order = ArrayOps.gather(bySpeaker, Sorting.sort(listeners));
    NeighbourMeans ear = new NeighbourMeans(said);
    int next = 0;
    for (int agent = 0; agent < said.agents(); agent++) {
      ear.begin(agent, heaviest[agent]);
      for (; next < size && listeners[next] == agent; next++) {
        int at = order[next];
        ear.hear(messages.get(message[at]).said(), speaker[at], weight[at]);
      }
      ear.finish(agent);
    }
    return ear.histories();
  }
}
