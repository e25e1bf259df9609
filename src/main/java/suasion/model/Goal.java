package suasion.model;

/** Which way the settled opinion should move. */
public enum Goal {
  MINIMIZE,
  MAXIMIZE
}
