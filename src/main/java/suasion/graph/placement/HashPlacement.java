package suasion.graph.placement;

import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** Leaves each agent in the block that the hash of its id gave it. It costs no round. */
record HashPlacement() implements Placement {
  @Override
  public AgentCells place(Parts<RankedDraft> drafts, Scope scope) {
    return new AgentCells(drafts.map(ranked -> ranked.draft().homes()), PlacementKind.HASH);
  }
}
