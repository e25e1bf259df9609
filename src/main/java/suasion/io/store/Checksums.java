package suasion.io.store;

import java.io.EOFException;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.ChecksumException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.SerializableConfiguration;

/** Checksums of stored files. Tasks read the files, so their bytes never pass the driver. */
final class Checksums {
  /** Stands for a file that is missing, or that its file system knows to be corrupt. */
  static final long UNREADABLE = -1;

  private Checksums() {}

  /** The CRC-32C of each named file. */
  static SortedMap<String, Long> of(SparkSession spark, Folder folder, Collection<String> names) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    SerializableConfiguration conf = new SerializableConfiguration(context.hadoopConfiguration());
    List<String> paths = names.stream().map(name -> folder.entry(name).toString()).toList();
    int tasks = Math.max(1, Math.min(paths.size(), context.defaultParallelism()));
    Iterator<Long> sums =
        context
            .parallelize(paths, tasks)
            .map(path -> crc(new Path(path), conf.value()))
            .collect()
            .iterator();
    SortedMap<String, Long> byName = new TreeMap<>();
    names.forEach(name -> byName.put(name, sums.next()));
    return byName;
  }

  private static long crc(Path file, Configuration conf) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(file.getFileSystem(conf).open(file), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    } catch (FileNotFoundException | ChecksumException | EOFException e) {
      return UNREADABLE;
    }
  }
}
