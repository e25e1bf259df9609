package suasion.cluster;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** Command lines for the packaged product and for Spark's own programs. */
final class Launch {
  static final Path ROOT = Path.of("").toAbsolutePath();
  static final Path JAR = Path.of(System.getProperty("suasion.jar"));
  static final Path SPARK = Path.of(System.getProperty("suasion.spark"));
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();
  static final String VERSION = System.getProperty("suasion.version");
  static final List<String> MAVEN = List.of("mvn", "-B", "-q", "-Dquick", "-Dmaven.test.skip");

  /** A JVM option that logs warnings and the start of each task. */
  static final String LOG =
      "-Dlog4j2.configurationFile=" + ROOT.resolve("src/test/resources/log4j2-cluster.properties");

  /** Processes that live for seconds are better off without the optimising compiler. */
  static final String SHORT_LIVED = "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

  /** Spark's options for Kryo, which must then refuse any class that it was not told of. */
  static final List<String> STRICT_KRYO =
      conf(
          "spark.serializer=org.apache.spark.serializer.KryoSerializer",
          "spark.kryo.registrationRequired=true");

  /** Starts a JVM from the classes of Spark that submit.sh has archived, if it has. */
  private static final String ARCHIVE = "-XX:SharedArchiveFile=" + SPARK.resolve("classes.jsa");

  private Launch() {}

  /** A command in a folder, blind to any Spark installation. Lists among the words are spread. */
  static ProcessBuilder in(Path folder, Object... words) {
    List<String> command =
        Stream.of(words)
            .flatMap(word -> word instanceof List<?> list ? list.stream() : Stream.of(word))
            .map(Object::toString)
            .toList();
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    Map<String, String> environment = builder.environment();
    environment.keySet().removeIf(name -> name.matches("(SPARK|HADOOP|YARN|SUASION)_.*|MASTER"));
    environment.put("SPARK_HOME", SPARK.toString());
    environment.put("SPARK_LOCAL_IP", "127.0.0.1");
    environment.put("SPARK_LOCAL_DIRS", folder.resolve("scratch").toString());
    return builder;
  }

  static ProcessBuilder submit(Path folder, Object... words) {
    ProcessBuilder builder = in(folder, words);
    List<String> command = new ArrayList<>(builder.command());
    command.add(0, ROOT.resolve("submit.sh").toString());
    return builder.command(command);
  }

  /** {@link #submit} with {@link #LOG}, and with what a killed JVM leaves kept in the folder. */
  static ProcessBuilder submitLogged(Path folder, Object... words) {
    ProcessBuilder builder = submit(folder, words);
    builder
        .environment()
        .put("SPARK_SUBMIT_OPTS", "'%s' '-Djava.io.tmpdir=%s'".formatted(LOG, folder));
    return builder;
  }

  /** A JVM with only Spark's jars on its class path, as Spark's scripts start one. */
  static List<String> jvm(Path spark) {
    List<String> words = new ArrayList<>();
    words.add(JAVA);
    words.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    words.addAll(List.of("-cp", spark.resolve("jars") + "/*"));
    return words;
  }

  /** Spark's options for a driver and executors that live for seconds, with their log. */
  static List<String> shortLived(Path folder) {
    return conf(
        "spark.driver.extraJavaOptions=" + SHORT_LIVED,
        "spark.executor.extraJavaOptions=%s '%s' '-Djava.io.tmpdir=%s' '%s'"
            .formatted(SHORT_LIVED, LOG, folder, ARCHIVE));
  }

  /** Spark's options for settings of the form key=value. */
  static List<String> conf(String... settings) {
    return Stream.of(settings).flatMap(setting -> Stream.of("--conf", setting)).toList();
  }
}
