package suasion.io.read;

import suasion.model.Option;

/** The ways in which a file may hold a table. */
enum Format {
  /** Delimited text: CSV and its kin, and the edge lists of SNAP, KONECT and NetworkX. */
  CSV,
  JSONL,
  PARQUET,
  ORC,
  MATRIX_MARKET,
  METIS,
  PAJEK,
  GML,
  GRAPHML;

  @Override
  public String toString() {
    return Option.spell(this);
  }
}
