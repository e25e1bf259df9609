package suasion.graph.placement;

import suasion.graph.Draft;
import suasion.graph.Ordering;
import suasion.model.ArrayOps;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/** Places a whole graph within one block: in stretches that hold their neighbours. */
public final class Stretches {
  private Stretches() {}

  /** The stretch of each member of the draft. It runs on the calling thread. */
  public static int[] of(Draft whole) {
    int[] members = whole.members().stream().toArray();
    if (members.length < Ordering.FEWEST) {
      return new int[members.length];
    }
    try (Scope scope = new Scope()) {
      Parts<RankedDraft> ranked = RankedDraft.of(Parts.onThisThread(whole), HubRule.NONE, scope);
      int[] cells =
          new GraphPlacement(false)
              .place(ranked, scope)
              .map(found -> found.collect().get(0))
              .orElseGet(whole::homes);
      return ArrayOps.gather(cells, members);
    }
  }
}
