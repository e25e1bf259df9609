package suasion.io.store;

/** How the tables of a result are stored. */
public enum Format {
  PARQUET,
  CSV
}
