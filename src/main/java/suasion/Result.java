package suasion;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import suasion.job.Finished;

/**
 * The tables and the summary of a run. Nothing of it is cached. After a run on the Spark engine the
 * large tables rest on shuffle files, which last as long as this object and the executors do: to
 * keep a result through the loss of an executor, use {@link Suasion#writeTo}.
 *
 * <p>Asking for a table that the command does not make throws {@link IllegalStateException}.
 */
public final class Result {
  private final Finished finished;

  Result(Finished finished) {
    this.finished = finished;
  }

  public Summary summary() {
    return new Summary(finished);
  }

  /** One row for each agent. */
  public Dataset<Row> agents() {
    return table("agents");
  }

  /** One row for each iteration. */
  public Dataset<Row> iterations() {
    return table("iterations");
  }

  /** Of a sweep: one row for each budget. */
  public Dataset<Row> curve() {
    return table("curve");
  }

  /** Of an experiment: one row for each instance, method and budget. */
  public Dataset<Row> experiment() {
    return table("experiment");
  }

  /** Of a generated instance: one row for each edge. */
  public Dataset<Row> edges() {
    return table("edges");
  }

  /** The page that the command line writes as report.html. */
  public String reportHtml() {
    if (!finished.summary().has("converged")) {
      throw new IllegalStateException(summary().command() + " makes no report");
    }
    return finished.report().get();
  }

  private Dataset<Row> table(String name) {
    Dataset<Row> table = finished.tables().get(name);
    if (table == null) {
      throw new IllegalStateException(summary().command() + " makes no table '" + name + "'");
    }
    return table;
  }
}
