package suasion.model;

/** The types of a column of ids or results, named as in Spark's SQL. */
public enum ColumnType {
  TINYINT,
  SMALLINT,
  INT,
  BIGINT,
  DOUBLE,
  STRING
}
