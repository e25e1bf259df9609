package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.TestSpark;
import suasion.model.Options;

class InputTest {
  @Test
  void readsCsvAndParquetAlike(@TempDir Path folder) throws IOException {
    SparkSession spark = TestSpark.session();
    String csv =
        Files.writeString(folder.resolve("e.csv"), "src,dst,weight\n1,2,0.5\n2,3,0\n").toString();
    String parquet = folder.resolve("a").toString();
    spark.sql("select 1 id, 0.5 opinion, 1 alpha").write().parquet(parquet);
    try (Input input =
        Input.read(spark, Source.at(csv), Optional.of(Source.at(parquet)), Options.NONE)) {
      assertThat(input.edges().first().weights()).containsExactly(0.5);
      assertThat(input.agents().collect().get(0).upper()).containsExactly(1);
      assertThat(input.facts().idType()).isEqualTo(DataTypes.IntegerType);
    }
  }
}
