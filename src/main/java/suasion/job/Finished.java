package suasion.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import suasion.report.AgentOutcome;
import suasion.report.Digest;

/**
 * What is left of a run when its graph has been released.
 *
 * @param tables empty if they were written instead
 */
public record Finished(
    ObjectNode summary,
    List<AgentOutcome> largestChanges,
    List<AgentOutcome> mostInfluential,
    Map<String, Dataset<Row>> tables,
    Supplier<String> report) {

  public String json() {
    return Summaries.text(summary);
  }

  static Finished of(Product product, Map<String, Dataset<Row>> tables) {
    return new Finished(
        product.summary(),
        product.digest().map(Digest::largestChanges).orElse(List.of()),
        product.digest().map(Digest::mostInfluential).orElse(List.of()),
        tables,
        product::report);
  }
}
