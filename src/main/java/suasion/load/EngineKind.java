package suasion.load;

/** Where the blocks live. */
public enum EngineKind {
  /** In process if the graph fits the driver comfortably, and otherwise on Spark. */
  AUTO,
  /** On the driver's threads. */
  LOCAL,
  /** In partitioned RDDs. */
  SPARK
}
