package suasion.io.read;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataType;
import suasion.model.BadInputException;
import suasion.model.Options;

/**
 * A source whose format and columns are known, and whose rows are yet to be read.
 *
 * @param idType the type of its ids, if it has an integer or a string type
 * @param pieces for each partition, its batches and then one {@link Tally}
 */
record Table(
    String name,
    String format,
    Map<Role, String> columns,
    Optional<DataType> idType,
    JavaRDD<Object> pieces) {

  static Table open(SparkSession spark, Source source, Kind kind, Options options) {
    if (source instanceof Source.Rows given) {
      return SparkTable.of(given.rows(), given.name(), "dataset", kind, options);
    }
    if (source instanceof Source.Catalog table) {
      return SparkTable.of(SparkTable.lookUp(spark, table), table.name(), "table", kind, options);
    }
    List<DataFile> files = Listing.find(source.name(), spark.sparkContext().hadoopConfiguration());
    if (files.isEmpty()) {
      throw new BadInputException(source.name() + " does not exist, or holds no files.");
    }
    return files.get(0).path().endsWith(".parquet")
        ? SparkTable.of(
            spark.read().parquet(source.name()), source.name(), "parquet", kind, options)
        : SparkTable.of(
            spark.read().option("header", true).csv(source.name()),
            source.name(),
            "csv",
            kind,
            options);
  }
}
