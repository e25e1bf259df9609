package suasion.cluster;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.hdfs.MiniDFSCluster;

/** A standalone master with two workers of one core each, and HDFS, all on loopback. */
final class Cluster implements AutoCloseable {
  private final Path folder;
  private final List<Child> daemons = new ArrayList<>();
  private String master;
  private MiniDFSCluster hdfs;

  Cluster(Path folder) {
    this.folder = folder;
  }

  void start() throws IOException, InterruptedException {
    Child head = daemon("master.Master");
    Configuration conf = new Configuration();
    conf.set(MiniDFSCluster.HDFS_MINIDFS_BASEDIR, folder.resolve("hdfs").toString());
    hdfs = new MiniDFSCluster.Builder(conf).build();
    master = head.await("Starting Spark master at (\\S+)");
    addWorker();
    addWorker();
    head.await("(?s)(Registering worker).*Registering worker");
  }

  Child addWorker() throws IOException {
    String home = folder + "/worker" + daemons.size();
    return daemon("worker.Worker", "-c", "1", "-m", "2g", "-d", home, master);
  }

  String hdfs(String path) {
    return hdfs.getURI() + "/" + path;
  }

  /** The options of submit.sh that send a job here. */
  List<String> options() throws IOException {
    List<String> options = new ArrayList<>(List.of("--master", master));
    options.addAll(Launch.shortLived(folder));
    options.addAll(
        Launch.conf(
            "spark.driver.memory=1g",
            "spark.driver.host=127.0.0.1",
            "spark.ui.enabled=false",
            "spark.hadoop.dfs.replication=1",
            // A dead executor is not worth waiting for.
            "spark.shuffle.io.maxRetries=0"));
    return options;
  }

  /** The executor with this id in the newest application, if it is alive. */
  Optional<ProcessHandle> executor(String id) {
    return daemons.stream()
        .flatMap(worker -> worker.handle().children())
        .filter(
            child -> child.info().commandLine().orElse("").contains("--executor-id " + id + " "))
        .max(Comparator.comparing(child -> child.info().startInstant().orElseThrow()));
  }

  private Child daemon(String name, String... arguments) throws IOException {
    ProcessBuilder command =
        Launch.in(
            folder,
            Launch.jvm(Launch.SPARK),
            List.of(Launch.SHORT_LIVED.split(" ")),
            List.of("-Xmx256m", Launch.LOG, "-Dspark.master.rest.enabled=false"),
            "org.apache.spark.deploy." + name,
            List.of("--host", "127.0.0.1", "--port", "0", "--webui-port", "0"),
            List.of(arguments));
    command.environment().put("SPARK_SCALA_VERSION", "2.13");
    daemons.add(new Child(command));
    return daemons.get(daemons.size() - 1);
  }

  @Override
  public void close() {
    daemons.forEach(Child::close);
    if (hdfs != null) {
      hdfs.close();
    }
  }
}
