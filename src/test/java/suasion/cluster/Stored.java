package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.hadoop.ParquetReader;
import org.apache.parquet.hadoop.example.GroupReadSupport;

/** A Parquet result with integer ids, read back without Spark or Suasion. */
record Stored(JsonNode summary, Map<Long, Double> plan) {
  static final Configuration HADOOP = new Configuration();

  static boolean isVouchedFor(Object folder) throws IOException {
    Path success = new Path(folder.toString(), "_SUCCESS");
    return success.getFileSystem(HADOOP).exists(success);
  }

  static Stored read(Object folder) throws IOException {
    assertThat(isVouchedFor(folder)).as("_SUCCESS in " + folder).isTrue();
    Path root = new Path(folder.toString());
    FileSystem fs = root.getFileSystem(HADOOP);
    assertThat(fs.globStatus(new Path(root, "iterations/*.parquet"))).isNotEmpty();
    Map<Long, Double> plan = new HashMap<>();
    for (FileStatus part : fs.globStatus(new Path(root, "agents/*.parquet"))) {
      try (ParquetReader<Group> rows =
          ParquetReader.builder(new GroupReadSupport(), part.getPath()).withConf(HADOOP).build()) {
        for (Group row = rows.read(); row != null; row = rows.read()) {
          long id = row.getLong("id", 0);
          if (plan.put(id, row.getDouble("resistance_after", 0)) != null) {
            throw new AssertionError("Agent " + id + " was written twice");
          }
        }
      }
    }
    try (InputStream in = fs.open(new Path(root, "summary.json"))) {
      return new Stored(new ObjectMapper().readTree(in), plan);
    }
  }

  double number(String name) {
    return summary.required(name).asDouble();
  }

  double improvement() {
    return number("objective_before") - number("objective_after");
  }

  void assertAsGoodAs(Stored undisturbed) {
    assertThat(improvement()).isGreaterThan(0.998 * undisturbed.improvement());
  }
}
