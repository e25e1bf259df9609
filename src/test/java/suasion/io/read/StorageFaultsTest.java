package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.streaming.Trigger;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.TestSpark;
import suasion.model.BadInputException;
import suasion.model.StorageException;
import suasion.options.Options;
import suasion.runtime.Host;

class StorageFaultsTest extends ReadingFiles {
  /** The local disk under another scheme, which fails at the step that its settings name. */
  public static final class Faulty extends RawLocalFileSystem {
    @Override
    public URI getUri() {
      return URI.create("faulty:///");
    }

    @Override
    public FileStatus getFileStatus(org.apache.hadoop.fs.Path path) throws IOException {
      failAt("list");
      FileStatus status = super.getFileStatus(path);
      return new FileStatus(status.getLen(), status.isDirectory(), 1, 1 << 20, 0, status.getPath());
    }

    @Override
    public FSDataInputStream open(org.apache.hadoop.fs.Path path, int buffer) throws IOException {
      failAt(TaskContext.get() == null ? "open" : "task");
      return super.open(path, buffer);
    }

    private void failAt(String step) throws IOException {
      String fault = getConf().get("fs.faulty.step", "");
      if (fault.equals("denied")) {
        throw new AccessDeniedException("403 Forbidden");
      }
      if (fault.equals(step)) {
        throw new IOException("503 Slow Down");
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"csv,list", "csv,open", "csv,task", "parquet,open", "parquet,task", "orc,task"})
  void anOutageIsNotBadInput(String format, String step) {
    Source edges = Source.at("faulty:" + save(format));
    assertThat(Loaded.of(TestSpark.host(session("")), edges, Optional.empty()).edges())
        .containsExactly("1>2:1");
    assertOutage(() -> Loaded.of(TestSpark.host(session(step)), edges, Optional.empty()));
  }

  @Test
  void anOutageUnderADatasetIsNotBadInput() {
    SparkSession session = session("task");
    Dataset<Row> rows =
        session
            .read()
            .schema("src int, dst int")
            .option("header", true)
            .csv("faulty:" + save("csv"));
    assertThatThrownBy(
            () -> Loaded.of(TestSpark.host(session), Source.of(rows, "e"), Optional.empty()))
        .isNotInstanceOf(BadInputException.class)
        .hasMessageContaining("503 Slow Down");
  }

  @Test
  void aPlaceThatIsForbiddenOrMisspeltIsBadInput() {
    Host host = TestSpark.host(session("denied"));
    assertRefused(() -> Loaded.of(host, Source.at("faulty:/e"), Optional.empty()), "403");
    assertRefused(() -> Loaded.of(host, Source.at("nofs:/e"), Optional.empty()), "nofs");
    assertRefused(() -> Loaded.of(folder.resolve("e[")), "cannot be read");
    assertRefused(() -> Loaded.of(write("file", "1,2").resolve("e")), "file/e");
  }

  @Test
  void leavesOutAFileThatIsStillBeingCopied() throws IOException {
    write("e/b.csv._COPYING_", "3,4\n5,");
    assertRefused(() -> Loaded.of(folder.resolve("e")), "b.csv._COPYING_ is still being copied");
    write("e/a.csv", "1,2\n");
    for (String location : List.of("e", "e/*")) {
      Loaded read = Loaded.of(folder.resolve(location));
      assertThat(read.edges()).containsExactly("1>2:1");
      assertThat(read.warnings()).contains("b.csv._COPYING_");
    }
  }

  @Test
  void readsOnlyWhatAStreamHasCommitted() throws Exception {
    write("in/a.csv", "1,2,mon\n");
    TestSpark.session()
        .readStream()
        .schema("src int, dst int, day string")
        .csv(folder + "/in")
        .writeStream()
        .format("csv")
        .partitionBy("day")
        .option("checkpointLocation", folder + "/state")
        .trigger(Trigger.AvailableNow())
        .start(folder + "/out")
        .awaitTermination();
    write("out/day=mon/part-00000-failed.csv", "8,9\n");
    Files.move(folder.resolve("out"), folder.resolve("moved"));
    for (String location : List.of("moved", "moved/day=mon", "moved/*/*.csv")) {
      assertThat(Loaded.of(folder.resolve(location)).edges()).containsExactly("1>2:1");
    }
    write("moved/_spark_metadata/1.compact", "v1\n{\"path\":\"file:/x/part-00000-failed.csv\"}");
    assertThat(Loaded.of(folder.resolve("moved")).edges()).containsExactly("8>9:1");
    write("moved/_spark_metadata/2", "v1\n{\"path\":\"file:/x/lost.csv\"}");
    assertRefused(() -> Loaded.of(folder.resolve("moved")), "has committed: 'lost.csv'");
  }

  @ParameterizedTest
  @CsvSource({"csv,true", "csv,false", "parquet,true", "orc,false"})
  void theDriverReadsAFileThatTheExecutorsSeeOtherwise(String format, boolean missing)
      throws IOException {
    Path part =
        Path.of(Source.at(save(format).toString()).paths(TestSpark.host()).get(0).substring(5));
    byte[] own = Files.readAllBytes(part);
    byte[] other = own.clone();
    other[other.length - 2]++;
    Path file = write("edges", own);
    Loaded read =
        Loaded.of(
            cluster(file, own, missing ? Optional.empty() : Optional.of(other)),
            Source.at(file.toString()),
            Optional.empty());
    assertThat(read.edges()).containsExactly("1>2:1");
    assertThat(read.warnings()).contains(missing ? "cannot be opened" : "has other content");
    assertThat(
            Loaded.of(
                    cluster(file, own, Optional.of(own)),
                    Source.at(file.toString()),
                    Optional.empty())
                .warnings())
        .isEmpty();
  }

  @Test
  void aLostPartIsNotReadAgainFromAFileThatHasChanged() throws IOException {
    Host host = TestSpark.host();
    Path file = write("e", "1,2\n3,4\n");
    try (Input input =
        Input.read(
            host,
            Source.at(file.toString()),
            Optional.empty(),
            Optional.empty(),
            Options.NONE,
            any -> true)) {
      host.context().getPersistentRDDs().values().stream()
          .filter(rdd -> String.valueOf(rdd.name()).endsWith(file.toString()))
          .forEach(rdd -> rdd.unpersist(true));
      write("e", "100,200\n");
      assertThatThrownBy(() -> input.edges().collect())
          .hasMessageContaining("changed while it was being read");
    }
  }

  /** Looks like a cluster, and swaps a file for the executors' own while their tasks run. */
  private static Host cluster(Path file, byte[] drivers, Optional<byte[]> executors) {
    SparkSession spark = TestSpark.session();
    return new Host() {
      @Override
      public SparkSession spark() {
        return spark;
      }

      @Override
      public JavaSparkContext context() {
        return new JavaSparkContext(spark.sparkContext()) {
          @Override
          public Boolean isLocal() {
            return false;
          }

          @Override
          public <T> JavaRDD<T> parallelize(List<T> list, int parts) {
            replace(file, executors);
            return super.parallelize(list, parts);
          }
        };
      }

      @Override
      public int threads() {
        replace(file, Optional.of(drivers));
        return 1;
      }
    };
  }

  private static void replace(Path file, Optional<byte[]> content) {
    try {
      Files.deleteIfExists(file);
      if (content.isPresent()) {
        Files.write(file, content.get());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The file system is known to the session alone, and not to its context. */
  private static SparkSession session(String step) {
    SparkSession session = TestSpark.session().newSession();
    session.conf().set("fs.faulty.impl", Faulty.class.getName());
    session.conf().set("fs.faulty.impl.disable.cache", "true");
    session.conf().set("fs.faulty.step", step);
    return session;
  }

  private Path save(String format) {
    Path table = folder.resolve(format);
    TestSpark.session()
        .sql("select 1 src, 2 dst")
        .write()
        .format(format)
        .option("header", true)
        .save(table.toString());
    return table;
  }

  private static void assertOutage(ThrowingCallable reading) {
    assertThatThrownBy(reading)
        .isInstanceOf(StorageException.class)
        .hasMessageStartingWith("Cannot read faulty:")
        .hasMessageEndingWith("503 Slow Down.");
  }
}
