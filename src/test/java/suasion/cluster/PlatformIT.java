package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The main job under other versions of Spark, each laid out as an installation from Maven. */
@Tag("long")
class PlatformIT {
  private static final Problem PROBLEM = Problem.network(400);

  @TempDir Path temp;

  @Test
  void spark3RunsItsOwnJarAndExplainsTheOther() throws Exception {
    Installation spark = Installation.of(temp.resolve("spark"), "-Pspark3");
    runOnBothEngines(spark);
    Child.Exit exit =
        Child.run(Launch.in(temp, spark.home().resolve("bin/spark-submit"), Launch.JAR, "demo"));
    assertThat(exit.code()).isNotZero();
    assertThat(exit.err()).contains("Scala 2.12").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.0.5", "4.3.0"})
  void everySpark4RunsTheSameJar(String version) throws Exception {
    runOnBothEngines(Installation.of(temp.resolve("spark"), "-Dspark.version=" + version));
  }

  @Test
  void aTableIsFoundInTheHiveMetastore() throws Exception {
    Installation spark = Installation.with(temp.resolve("spark"), "hive");
    List<String> optimize = new ArrayList<>(PROBLEM.write(temp));
    Path program =
        Files.writeString(
            temp.resolve("Register.java"),
            """
            class Register {
              public static void main(String[] folder) {
                var spark = org.apache.spark.sql.SparkSession.builder()
                    .master("local").enableHiveSupport().getOrCreate();
                spark.sql("CREATE DATABASE social");
                spark.read().option("header", true).csv("edges").write().saveAsTable("social.edges");
                spark.stop();
              }
            }
            """);
    Child.run(Launch.in(temp, Launch.jvm(spark.home()), "-Dspark.ui.enabled=false", program))
        .expect(0);
    optimize.set(optimize.indexOf("--edges") + 1, "table:social.edges");
    Child.run(spark.submit(temp, optimize, "--output", "plan")).expect(0);
    PROBLEM.check(temp.resolve("plan"));
  }

  @Test
  void aProgramNeedsNeitherGraphxNorBreeze() throws Exception {
    Path jars = Files.createDirectory(temp.resolve("jars"));
    Files.copy(Launch.JAR, jars.resolve("suasion.jar"));
    for (File jar : Launch.SPARK.resolve("jars").toFile().listFiles()) {
      if (!jar.getName().matches("(spark-graphx|spark-mllib|breeze).*")) {
        Files.copy(jar.toPath(), jars.resolve(jar.getName()));
      }
    }
    Path program = Launch.ROOT.resolve("src/test/resources/consumer/src/main/java/Friends.java");
    String printed = Child.run(Launch.in(temp, Launch.jvm(temp), program)).expect(0).out();
    // With the first friend's resistance at 0.75, the two settle at 1/7 and 4/7.
    assertThat(Double.parseDouble(printed.strip())).isCloseTo(5.0 / 7, within(1e-5));
  }

  private void runOnBothEngines(Installation spark) throws Exception {
    List<String> optimize = PROBLEM.write(temp);
    List<Stored> results = new ArrayList<>();
    for (String engine : List.of("local", "spark")) {
      ProcessBuilder job =
          spark.submit(
              temp,
              optimize,
              "--engine",
              engine,
              "--output",
              engine + "-plan",
              "--partitions",
              2,
              "--checkpoint",
              "saved",
              "--checkpoint-interval",
              0);
      Child.run(job).expect(0);
      results.add(PROBLEM.check(temp.resolve(engine + "-plan")));
    }
    results.get(1).assertAsGoodAs(results.get(0));
  }
}
