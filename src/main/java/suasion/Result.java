package suasion;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import suasion.job.CompletedRun;

/**
 * The tables and the summary of a run. Nothing of it is cached. After a run on the Spark engine the
 * large tables rest on shuffle files, which last as long as this object and the executors do: to
 * keep a result through the loss of an executor, use {@link Suasion#writeTo}.
 *
 * <p>Asking for a table that the command does not make throws {@link IllegalStateException}.
 */
public final class Result {
  private final CompletedRun run;

  Result(CompletedRun run) {
    this.run = run;
  }

  public Summary summary() {
    return new Summary(run);
  }

  /** One row for each agent. */
  public Dataset<Row> agents() {
    return table("agents");
  }

  /** One row for each change of the plan, the largest contribution to its gain first. */
  public Dataset<Row> changes() {
    return table("changes");
  }

  /** One row for each group of agents, if they have a column of groups and at most 10,000. */
  public Dataset<Row> groups() {
    return table("groups");
  }

  /** One row for each iteration. */
  public Dataset<Row> iterations() {
    return table("iterations");
  }

  /** Of a budget curve: one row for each budget. */
  public Dataset<Row> curve() {
    return table("curve");
  }

  /** Of an experiment: one row for each instance, method and budget. */
  public Dataset<Row> experiment() {
    return table("experiment");
  }

  /** Of a plan that changes the network: its changed edges. Of a generated instance: all edges. */
  public Dataset<Row> edges() {
    return table("edges");
  }

  /** The page that the command line writes as report.html. */
  public String reportHtml() {
    return run.report()
        .orElseThrow(() -> new IllegalStateException(summary().command() + " makes no report"));
  }

  private Dataset<Row> table(String name) {
    Dataset<Row> table = run.tables().get(name);
    if (table == null) {
      throw new IllegalStateException(summary().command() + " makes no table '" + name + "'");
    }
    return table;
  }
}
