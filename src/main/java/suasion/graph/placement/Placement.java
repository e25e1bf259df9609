package suasion.graph.placement;

import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** Decides which block owns each agent. Implementations are listed in {@link PlacementKind}. */
public interface Placement {
  /**
   * A function of the graph and the number of blocks alone.
   *
   * @param drafts one in each part, cached
   * @param scope takes every cache and shuffle that the answer rests on
   */
  AgentCells place(Parts<RankedDraft> drafts, Scope scope);
}
