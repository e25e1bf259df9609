package suasion.load;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.collections4.IteratorUtils;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.IdIndex;
import suasion.graph.rewiring.Pairs;
import suasion.model.AgentBatch;
import suasion.model.AgentColumns;
import suasion.model.ArrayOps;
import suasion.model.EdgeBatch;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.model.Workers;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** Sends rows to the block that the hash of an id names: the one place that all parts agree on. */
final class HashShuffle {
  /** The ids that one block owns, among those that hash to another. */
  private record Owned(int owner, Ids ids) implements Serializable {}

  private HashShuffle() {}

  /** An edge goes to the blocks of both its ends. The rows are released once they are sent. */
  static Parts<Draft> drafts(Batches rows, GraphRules rules, int blocks, Scope scope) {
    Parts<Serializable> edges = rows.edges().map(batch -> batch);
    Parts<Serializable> batches = Parts.of(edges.union(rows.agents().map(batch -> batch)).rdd());
    Parts<Serializable> inboxes =
        scope.shuffle(
            batches,
            blocks,
            batch ->
                batch instanceof AgentBatch agents
                    ? Addressed.byId(agents.ids(), blocks, agents::select)
                    : cut((EdgeBatch) batch, blocks));
    inboxes.awaitSenders();
    rows.release().run();
    return inboxes.summarise((block, inbox) -> draft(new HashShare(block, blocks), rules, inbox));
  }

  /**
   * Sends each row of a table to the block that owns its agent, by way of the block that its id
   * hashes to, which is told the owners. A row of no agent stays there.
   *
   * @param owned the ids of each block
   */
  static <T> Parts<T> toOwners(
      Parts<T> table,
      Parts.Mapper<T, Ids> ids,
      Parts.Combiner<T, int[], T> select,
      Parts<AgentColumns> owned,
      Scope scope) {
    int blocks = owned.count();
    Parts<T> rows =
        scope.shuffle(
            table,
            blocks,
            part -> Addressed.byId(ids.apply(part), blocks, some -> select.apply(part, some)));
    Parts<Iterator<Addressed<T>>> forwarded =
        owners(owned, scope)
            .zip(
                rows,
                (known, parts) -> {
                  Owners here = known.next();
                  return IteratorUtils.transformedIterator(
                      parts,
                      part -> here.forward(ids.apply(part), some -> select.apply(part, some)));
                });
    return scope.shuffle(forwarded, blocks, pieces -> pieces);
  }

  /** Sends each pair to the owners of both its ends, by way of the blocks that they hash to. */
  static Parts<Pairs> toBothOwners(Parts<Pairs> table, Parts<AgentColumns> owned, Scope scope) {
    int blocks = owned.count();
    Parts<Owners> owners = owners(owned, scope);
    Parts<Pairs> located = table;
    for (int end : List.of(0, 1)) {
      Parts<Pairs> rows =
          scope.shuffle(
              located, blocks, pairs -> Addressed.byId(pairs.ends()[end], blocks, pairs::select));
      located =
          owners.zip(
              rows,
              (known, parts) -> {
                Owners here = known.next();
                return IteratorUtils.transformedIterator(
                    parts,
                    pairs ->
                        pairs.locate(end, row -> here.of(pairs.ends()[end], row, Pairs.UNKNOWN)));
              });
    }
    return scope.shuffle(located, blocks, pairs -> pairs.toOwners(blocks));
  }

  private static Parts<Owners> owners(Parts<AgentColumns> owned, Scope scope) {
    int blocks = owned.count();
    return scope
        .shuffle(
            owned.summarise((block, own) -> new Owned(block, own.next().ids())),
            blocks,
            own ->
                Addressed.byId(own.ids, blocks, rows -> new Owned(own.owner, own.ids.select(rows))))
        .gather((home, known) -> Owners.gather(home, blocks, known));
  }

  /** Fetching the edges also collects the agents, which arrive among them. */
  private static Draft draft(HashShare share, GraphRules rules, Iterator<Serializable> inbox) {
    List<AgentBatch> agents = new ArrayList<>();
    return Draft.of(share, rules, () -> agents, () -> edges(inbox, agents), Workers.SERIAL);
  }

  private static List<EdgeBatch> edges(Iterator<Serializable> inbox, List<AgentBatch> agents) {
    List<Serializable> all = IteratorUtils.toList(inbox);
    all.stream()
        .filter(AgentBatch.class::isInstance)
        .map(AgentBatch.class::cast)
        .forEach(agents::add);
    return all.stream().filter(EdgeBatch.class::isInstance).map(EdgeBatch.class::cast).toList();
  }

  private static Iterator<Addressed<Serializable>> cut(EdgeBatch batch, int blocks) {
    int size = batch.size();
    // Rows come twice, once for each end, and then the declared agents.
    int[] homes = new int[2 * size + batch.declared().size()];
    for (int row = 0; row < size; row++) {
      homes[2 * row] = Hashes.owner(batch.sources().key(row), blocks);
      int target = Hashes.owner(batch.targets().key(row), blocks);
      homes[2 * row + 1] = target == homes[2 * row] ? -1 : target;
    }
    for (int row = 0; row < batch.declared().size(); row++) {
      homes[2 * size + row] = Hashes.owner(batch.declared().key(row), blocks);
    }
    return Addressed.split(homes, blocks, places -> select(batch, places));
  }

  private static EdgeBatch select(EdgeBatch batch, int[] places) {
    int ends = 2 * batch.size();
    int[] rows = ArrayOps.ints(ArrayOps.countBelow(places, ends), i -> places[i] / 2);
    int[] declared =
        ArrayOps.ints(places.length - rows.length, i -> places[rows.length + i] - ends);
    return batch.select(rows, batch.declared().select(declared));
  }

  /** The owners of the ids that hash to one block, which is their home. */
  private record Owners(int home, int blocks, IdIndex index, int[] owners) {
    static Owners gather(int home, int blocks, List<Owned> known) {
      int[] owners = new int[known.stream().mapToInt(some -> some.ids.size()).sum()];
      IdIndex index = new IdIndex(owners.length);
      for (Owned some : known) {
        for (int row = 0; row < some.ids.size(); row++) {
          owners[index.add(some.ids, row)] = some.owner;
        }
      }
      return new Owners(home, blocks, index, owners);
    }

    int of(Ids ids, int row, int ifUnknown) {
      int found = index.find(ids, row);
      return found == IdIndex.ABSENT ? ifUnknown : owners[found];
    }

    <T> Iterator<Addressed<T>> forward(Ids ids, Function<int[], T> select) {
      return Addressed.split(ArrayOps.ints(ids.size(), row -> of(ids, row, home)), blocks, select);
    }
  }
}
