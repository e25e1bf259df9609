package suasion.experiment;

/** The families of {@link SyntheticGraph}. Each is hard for a solver in its own way. */
public enum Shape {
  /** Like YouTube: heavy-tailed degrees, nested communities, and half of the agents leaves. */
  SOCIAL,
  /** Many close communities of skewed sizes, and few leaves. */
  COMMUNITY,
  /** Very large hubs, and no communities to find. */
  RMAT,
  /** A square lattice, whose diameter is long. */
  GRID;

  RandomWiring wiring(int agents, long edges, long seed) {
    return switch (this) {
      case SOCIAL -> new SocialWiring(agents, seed);
      case COMMUNITY -> new CommunityWiring(agents, edges);
      case RMAT -> new RmatWiring(agents);
      case GRID -> new GridWiring(agents);
    };
  }
}
