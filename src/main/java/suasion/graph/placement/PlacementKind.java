package suasion.graph.placement;

/** The placements that a user can ask for. */
public enum PlacementKind {
  /** By the graph, unless that finds too little structure to beat the hash. */
  AUTO,
  GRAPH,
  HASH
}
