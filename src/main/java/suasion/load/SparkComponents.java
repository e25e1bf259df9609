package suasion.load;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import suasion.graph.Draft;
import suasion.graph.components.Components;
import suasion.graph.components.Contraction;
import suasion.graph.components.MergedDraft;
import suasion.graph.components.VertexPairs;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * Connected components on Spark, in a number of jobs that grows like log n.
 *
 * <p>Each block first merges the agents that its own edges connect into one vertex ({@link
 * MergedDraft}). Rounds of {@link Contraction} then shrink the graph between those vertices, with
 * one job and two shuffles each. When no edge is left, the labels travel back through the rounds.
 * The driver sees only counts.
 */
final class SparkComponents {

  private static final int EDGES_PER_PART = 1 << 16;

  private final Parts<Draft> drafts;
  private final Scope scope;

  /** For each block, a table from its members' places to their components. */
  private @Nullable Parts<VertexPairs> labels;

  private long largestLabel;

  /** A component's label, its size and its least id, which breaks ties as the local engine does. */
  private record ComponentSize(long label, long agents, long leastKey) implements Serializable {
    ComponentSize plus(ComponentSize other) {
      return new ComponentSize(label, agents + other.agents, Math.min(leastKey, other.leastKey));
    }

    boolean beats(ComponentSize other) {
      return agents > other.agents || (agents == other.agents && leastKey < other.leastKey);
    }
  }

  /** Some components: how many, and the largest of them. */
  private record ComponentCount(long count, ComponentSize largest) implements Serializable {
    static final ComponentCount NONE = new ComponentCount(0, new ComponentSize(-1, 0, 0));

    ComponentCount plus(ComponentCount other) {
      return new ComponentCount(
          count + other.count, largest.beats(other.largest) ? largest : other.largest);
    }
  }

  SparkComponents(Parts<Draft> drafts, Scope scope) {
    this.scope = scope;
    this.drafts = drafts;
  }

  Components count() {
    Parts<MergedDraft> merged = keep(drafts.map(MergedDraft::of));
    Parts<VertexPairs> edges =
        merged.receive(
            scope.shuffle(merged, drafts.count(), SparkComponents::exports),
            MergedDraft::crossings);
    Parts<VertexPairs> members = merged.map(MergedDraft::members);
    labels = keep(relabel(members, components(edges, 0)));
    int parts = drafts.count();
    ComponentCount all =
        scope
            .shuffle(drafts.pair(labels, SparkComponents::sizes), parts, own -> byLabel(own, parts))
            .summarise((part, inbox) -> tally(inbox))
            .reduce(count -> count, ComponentCount::plus);
    largestLabel = all.largest().label();
    return new Components(all.count(), all.largest().agents());
  }

  /** The drafts cut down to the largest component, once {@link #count} has found it. */
  Parts<Draft> largest() {
    long kept = largestLabel;
    return drafts.pair(
        Objects.requireNonNull(labels),
        (draft, table) -> {
          BitSet members = new BitSet();
          for (int i = 0; i < table.size(); i++) {
            members.set((int) table.keys()[i], table.values()[i] == kept);
          }
          return draft.restrictTo(members);
        });
  }

  /**
   * Labels each vertex with one of its component.
   *
   * @param edges each in both directions, in any parts
   * @return a table in each part, of the vertices that the part owns
   */
  private Parts<VertexPairs> components(Parts<VertexPairs> edges, int round) {
    Parts<VertexPairs> kept = keep(edges);
    long count = kept.reduce(pairs -> (long) pairs.size(), Long::sum);
    if (count == 0) {
      return kept;
    }

    int parts = (int) Math.min(kept.count(), 2 + count / EDGES_PER_PART);
    Parts<Contraction> contractions =
        keep(
            toOwners(kept, parts)
                .gather((part, inbox) -> Contraction.of(VertexPairs.union(inbox), round)));
    Parts<VertexPairs> next =
        contractions.receive(
            toOwners(contractions.map(Contraction::ghosts), parts), Contraction::nextEdges);
    return relabel(contractions.map(Contraction::members), components(next, round + 1));
  }

  /**
   * Replaces the values of each table by their labels. A part asks for each distinct value once, so
   * a giant component does not crowd the part that owns its vertex.
   */
  private Parts<VertexPairs> relabel(Parts<VertexPairs> tables, Parts<VertexPairs> labels) {
    Parts<VertexPairs> questions =
        tables.summarise(
            (asker, table) -> {
              VertexPairs.Builder asked = new VertexPairs.Builder();
              Arrays.stream(table.next().values()).forEach(vertex -> asked.add(vertex, asker));
              return asked.build();
            });
    Parts<VertexPairs> answers =
        scope.shuffle(
            labels.receive(
                toOwners(questions, labels.count()),
                (own, inbox) -> inbox.stream().map(asked -> answer(asked, own)).toList()),
            tables.count(),
            List::iterator);
    return tables.receive(
        answers, (own, inbox) -> own.labelled(own.values(), VertexPairs.union(inbox)));
  }

  /** Labels the vertices that one part asked about. The values of its question are its number. */
  private static Addressed<VertexPairs> answer(VertexPairs asked, VertexPairs labels) {
    return new Addressed<>((int) asked.values()[0], asked.labelled(asked.keys(), labels));
  }

  private Parts<VertexPairs> toOwners(Parts<VertexPairs> pairs, int parts) {
    return scope.shuffle(pairs, parts, all -> all.toOwners(parts));
  }

  private static Iterator<Addressed<long[]>> exports(MergedDraft merged) {
    long[][] exports = merged.exports();
    return Addressed.each(
        exports.length, block -> exports[block].length > 0, block -> exports[block]);
  }

  private static List<ComponentSize> sizes(Draft draft, VertexPairs labels) {
    Map<Long, ComponentSize> sizes = new HashMap<>();
    for (int i = 0; i < labels.size(); i++) {
      long label = labels.values()[i];
      sizes.merge(
          label,
          new ComponentSize(label, 1, draft.ids().key((int) labels.keys()[i])),
          ComponentSize::plus);
    }
    return List.copyOf(sizes.values());
  }

  private static Iterator<Addressed<List<ComponentSize>>> byLabel(
      List<ComponentSize> sizes, int parts) {
    int[] homes = ArrayOps.ints(sizes.size(), row -> Hashes.owner(sizes.get(row).label(), parts));
    return Addressed.split(homes, parts, rows -> IntStream.of(rows).mapToObj(sizes::get).toList());
  }

  private static ComponentCount tally(Iterator<List<ComponentSize>> inbox) {
    Map<Long, ComponentSize> whole = new HashMap<>();
    inbox.forEachRemaining(
        sizes -> sizes.forEach(size -> whole.merge(size.label(), size, ComponentSize::plus)));
    return whole.values().stream()
        .map(size -> new ComponentCount(1, size))
        .reduce(ComponentCount.NONE, ComponentCount::plus);
  }

  private <T> Parts<T> keep(Parts<T> parts) {
    return scope.cache(parts, "suasion components");
  }
}
