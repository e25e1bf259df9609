package suasion.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.io.function.Uncheck;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.security.UserGroupInformation;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkEnv;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import suasion.job.Prerequisites;
import suasion.job.Runner;
import suasion.model.UsageException;
import suasion.runtime.Host;
import suasion.runtime.Progress;

/**
 * The Spark that a command runs on. With a local master it starts only when something asks for it,
 * which a run on the local engine with files of text never does. On a cluster it starts at once, as
 * the cluster manager expects. It is stopped at the end unless it belongs to others.
 *
 * <p>Spark's settings are system properties, and are read as such: SparkConf is slow to load.
 */
final class Platform implements Host, AutoCloseable {
  /** The masters local, local[4], local[*] and local[4, 2], whose last number counts retries. */
  private static final Pattern LOCAL =
      Pattern.compile("local(?:\\[(\\d{1,9}|\\*)\\s*(?:,\\s*\\d+)?])?");

  private final boolean guest = isGuest();
  private final String master = System.getProperty("spark.master", "local[*]");
  private final Arguments arguments;
  private final Progress progress;

  private volatile @Nullable JavaSparkContext context;
  private @Nullable SparkSession session;

  Platform(Arguments arguments, Progress progress) {
    this.arguments = arguments;
    this.progress = progress;
    if (System.getProperty("spark.remote") != null
        || System.getenv("SPARK_REMOTE") != null
        || "connect".equalsIgnoreCase(System.getProperty("spark.api.mode"))) {
      throw Runner.refuseConnect();
    }
    if (guest) {
      session = SparkSession.builder().getOrCreate();
      context = JavaSparkContext.fromSparkContext(session.sparkContext());
    } else if (localThreads(master) == 0) {
      if (master.startsWith("local-cluster")) {
        // Its executors run on this Java, and would be restarted for ever if this failed in them.
        Prerequisites.explaining(() -> Uncheck.get(UserGroupInformation::getCurrentUser));
      }
      context = start();
    }
  }

  @Override
  public synchronized JavaSparkContext context() {
    if (context == null) {
      context = start();
      // Until the run announces its next phase.
      context.setJobDescription("Suasion " + arguments.command().label());
    }
    return context;
  }

  /** Only Spark SQL needs a session, which adds a second or two to the start. */
  @Override
  public synchronized SparkSession spark() {
    if (session == null) {
      // The builder takes the context that is running.
      session = SparkSession.builder().master(context().master()).getOrCreate();
    }
    return session;
  }

  @Override
  public boolean inProcess() {
    return context == null;
  }

  @Override
  public int threads() {
    if (!inProcess()) {
      return Host.super.threads();
    }
    int wanted = Integer.getInteger("spark.default.parallelism", localThreads(master));
    return Math.max(1, Math.min(wanted, Runtime.getRuntime().availableProcessors()));
  }

  @Override
  public synchronized Configuration hadoop() {
    if (session != null) {
      return Host.super.hadoop();
    }

    return Host.forAnyJava(
        context != null
            ? new Configuration(context.hadoopConfiguration())
            : SparkHadoopUtil.get().newConfiguration(new SparkConf()));
  }

  /** Only a setting or a site file can change the default, and finding neither is quick. */
  @Override
  public boolean defaultsToLocalDisk() {
    String given =
        System.getProperty(
            "spark.hadoop.fs.defaultFS", System.getProperty("spark.hadoop.fs.default.name"));
    boolean plainly =
        given == null
            ? !isOnClassPath("core-site.xml") && !isOnClassPath("hive-site.xml")
            : given.startsWith("file:");
    return (inProcess() && plainly) || Host.super.defaultsToLocalDisk();
  }

  @Override
  public Progress progress() {
    return progress;
  }

  @Override
  public synchronized void close() {
    if (context != null && !guest) {
      context.stop();
    }
  }

  /** The threads of a local master, and 0 for any other. */
  static int localThreads(String master) {
    Matcher local = LOCAL.matcher(master);
    if (!local.matches()) {
      return 0;
    }
    String count = Objects.requireNonNullElse(local.group(1), "1");
    return count.equals("*") ? Runtime.getRuntime().availableProcessors() : Integer.parseInt(count);
  }

  private JavaSparkContext start() {
    SparkConf conf = new SparkConf().setMaster(master);
    ownSettings().forEach((key, value) -> conf.setIfMissing((String) key, (String) value));
    // spark-submit names an application after its main class unless it is told a name.
    if (conf.get("spark.app.name", Main.class.getName()).equals(Main.class.getName())) {
      conf.setAppName("Suasion " + arguments.command().label());
    }
    if (namesTable() && isOnClassPath("org/apache/spark/sql/hive/HiveSessionStateBuilder.class")) {
      conf.setIfMissing("spark.sql.catalogImplementation", "hive");
    }
    JavaSparkContext started = new JavaSparkContext(conf);
    if (progress instanceof StatusLine) {
      started.sc().addSparkListener(new StageProgress(progress));
    }
    return started;
  }

  /** The jar's copy of conf/spark-defaults.conf. */
  private static Properties ownSettings() {
    Properties settings = new Properties();
    try (InputStream file = Platform.class.getResourceAsStream("spark-defaults.conf")) {
      settings.load(Objects.requireNonNull(file));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return settings;
  }

  /** Hive is switched on only for a table, since without a metastore it makes one on the disk. */
  private boolean namesTable() {
    return arguments.options().given().values().stream()
        .anyMatch(value -> value.startsWith("table:"));
  }

  private static boolean isOnClassPath(String resource) {
    return Thread.currentThread().getContextClassLoader().getResource(resource) != null;
  }

  /** Whether Spark and the JVM belong to others, who forbid ending them, as Databricks does. */
  static boolean isGuest() {
    return SparkEnv.get() != null || System.getenv("DATABRICKS_RUNTIME_VERSION") != null;
  }

  /** Refuses a jar for another Scala, which would fail later with an obscure missing method. */
  static void checkScala() throws IOException {
    URL self = Platform.class.getResource("Platform.class");
    if (self == null
        || !(self.openConnection() instanceof JarURLConnection jar)
        || jar.getMainAttributes() == null) {
      return;
    }
    String built = jar.getMainAttributes().getValue("Scala-Binary-Version");
    String running = runningScala();
    if (built != null && !running.equals(built)) {
      throw new UsageException(
          "This jar is built for Scala %s, but this Spark runs Scala %s. The default build suits Spark 4 with Scala 2.13, and mvn -Pspark3 package suits Spark 3.5 with Scala 2.12."
              .formatted(built, running));
    }
  }

  /** By a class that only 2.13 has. Asking Scala itself would search all of Spark's jars. */
  private static String runningScala() {
    try {
      Class.forName("scala.collection.IterableOnce", false, Platform.class.getClassLoader());
      return "2.13";
    } catch (ClassNotFoundException e) {
      return "2.12";
    }
  }
}
