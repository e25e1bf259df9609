package suasion.graph;

import java.io.Serializable;
import java.util.BitSet;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.model.Workers;

/**
 * A {@link Draft} in which each member has all its neighbours in its own row, as placing and
 * shipping need them.
 *
 * @param values of the members, in the order of their ids
 */
public record SymmetricDraft(
    HashShare share,
    GraphRules rules,
    Ids ids,
    BitSet members,
    Members values,
    Adjacency adjacency,
    Census census)
    implements Serializable {

  public static SymmetricDraft of(Draft draft) {
    Census census = new Census().merge(draft.census());
    Degrees degrees = Degrees.of(draft, census, Workers.SERIAL);
    Members values = Members.of(draft, degrees, draft.members().stream().toArray(), Workers.SERIAL);
    return new SymmetricDraft(
        draft.share(),
        draft.rules(),
        draft.ids(),
        draft.members(),
        values,
        Adjacency.of(draft, degrees),
        census);
  }

  /** For each agent, the block that the hash gives it to. */
  public int[] homes() {
    return ArrayOps.ints(ids.size(), agent -> share.owner(ids.key(agent)));
  }

  public Boundary boundary() {
    return Boundary.of(
        members.stream().toArray(), adjacency.start(), adjacency.other(), homes(), share.blocks());
  }
}
