package suasion.job;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.report.Digest;
import suasion.report.Network;
import suasion.report.Report;

/** What a command made, while its graph is still loaded. */
record Product(
    ObjectNode summary,
    Map<String, ResultTable> tables,
    Optional<Digest> digest,
    Optional<Network> network) {

  Product(ObjectNode summary, Map<String, ResultTable> tables) {
    this(summary, tables, Optional.empty(), Optional.empty());
  }

  String report() {
    Map<String, List<Map<String, Object>>> rows = new HashMap<>();
    tables.forEach(
        (name, table) -> {
          if (table instanceof ResultTable.Small small) {
            rows.put(name, small.maps());
          }
        });
    return Report.html(summary, rows, digest, network);
  }
}
