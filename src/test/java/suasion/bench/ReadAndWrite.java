package suasion.bench;

import java.io.IOException;
import org.apache.spark.sql.SparkSession;

/** The least that a Spark job on an instance can do: read both files and write the agents. */
public final class ReadAndWrite {
  private ReadAndWrite() {}

  public static void main(String[] arguments) throws IOException {
    try (SparkSession spark = SparkSession.builder().getOrCreate()) {
      spark
          .read()
          .option("header", true)
          .schema("source LONG, target LONG, weight DOUBLE")
          .csv(arguments[1])
          .write()
          .format("noop")
          .mode("overwrite")
          .save();
      spark
          .read()
          .option("header", true)
          .schema("id LONG, opinion DOUBLE, resistance DOUBLE, lower DOUBLE, upper DOUBLE")
          .csv(arguments[2])
          .write()
          .mode("overwrite")
          .parquet(arguments[3]);
    }
    System.out.println("{}");
  }
}
