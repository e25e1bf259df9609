package suasion.graph.rewiring;

/** What a table of {@link Pairs} names. */
public enum PairUse {
  /** Links that the graph lacks. On an undirected graph each goes both ways. */
  NEW_LINKS,
  /** Entries that it has. On an undirected graph each direction has a weight of its own. */
  PRESENT_ENTRIES
}
