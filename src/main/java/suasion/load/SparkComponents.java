package suasion.load;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.graphx.Edge;
import org.apache.spark.graphx.Graph;
import org.apache.spark.graphx.lib.ConnectedComponents;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.collection.JavaConverters;
import scala.reflect.ClassTag;
import scala.reflect.ClassTag$;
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
 * one job and two shuffles each. GraphX, which needs a job for each step of the diameter, labels
 * what is left; this is its only use, as Spark 4 deprecates it. The labels then travel back through
 * the rounds. The driver sees only counts.
 */
@SuppressWarnings("deprecation")
final class SparkComponents implements AutoCloseable {
  /** Counted in both directions, so GraphX meets a diameter of at most half of this. */
  private static final int GRAPHX_EDGES = 32;

  private static final int EDGES_PER_PART = 1 << 16;
  private static final ClassTag<Integer> NO_DATA = ClassTag$.MODULE$.apply(Integer.class);

  private final Parts<Draft> drafts;
  private final Scope scope = new Scope();

  /** For each block, a table from its members' places to their components. */
  private @Nullable Parts<VertexPairs> labels;

  private long largestLabel;

  /** The edges that GraphX was given. */
  private @Nullable JavaRDD<?> givenToGraphX;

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

  SparkComponents(Parts<Draft> drafts) {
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

  /** GraphX caches RDDs that it gives no handle on, so those are found by their lineage. */
  @Override
  public void close() {
    scope.close();
    if (givenToGraphX != null) {
      JavaSparkContext spark = JavaSparkContext.fromSparkContext(givenToGraphX.context());
      for (JavaRDD<?> cached : spark.getPersistentRDDs().values()) {
        if (restsOn(cached.rdd(), givenToGraphX.id(), new HashSet<>())) {
          cached.unpersist(false);
        }
      }
    }
  }

  /** An RDD has a higher id than all that it rests on. */
  private static boolean restsOn(RDD<?> rdd, int ancestor, Set<Integer> seen) {
    return rdd.id() == ancestor
        || (rdd.id() > ancestor
            && seen.add(rdd.id())
            && JavaConverters.seqAsJavaList(rdd.dependencies()).stream()
                .anyMatch(parent -> restsOn(parent.rdd(), ancestor, seen)));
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
    if (count <= GRAPHX_EDGES && !kryoRefusesGraphX()) {
      return byGraphX(kept);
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
   * Spark does not register all of GraphX's classes. The rounds then go on until no edge is left.
   */
  private boolean kryoRefusesGraphX() {
    return drafts.rdd().context().getConf().getBoolean("spark.kryo.registrationRequired", false);
  }

  private Parts<VertexPairs> byGraphX(Parts<VertexPairs> edges) {
    Parts<Edge<Integer>> rows =
        toOwners(edges, 1)
            .flatMap(
                piece ->
                    IntStream.range(0, piece.size())
                        .mapToObj(i -> new Edge<>(piece.keys()[i], piece.values()[i], 0))
                        .iterator());
    givenToGraphX = rows.rdd();
    StorageLevel level = StorageLevel.MEMORY_AND_DISK();
    Graph<Integer, Integer> graph =
        Graph.fromEdges(rows.rdd().rdd(), 0, level, level, NO_DATA, NO_DATA);
    return Parts.of(ConnectedComponents.run(graph, NO_DATA, NO_DATA).vertices().toJavaRDD())
        .summarise(
            (part, vertices) -> {
              VertexPairs.Builder table = new VertexPairs.Builder();
              vertices.forEachRemaining(pair -> table.add((Long) pair._1(), (Long) pair._2()));
              return table.build();
            });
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
