package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;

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
    Path spark = install("-Pspark3");
    runOnBothEngines(spark);
    Child.Exit exit =
        Child.run(Launch.in(temp, spark.resolve("bin/spark-submit"), Launch.JAR, "demo"));
    assertThat(exit.code()).isNotZero();
    assertThat(exit.err()).contains("Scala 2.12").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"4.0.5", "4.3.0"})
  void everySpark4RunsTheSameJar(String version) throws Exception {
    runOnBothEngines(install("-Dspark.version=" + version));
  }

  /** Spark's jars, and a spark-submit that starts them as the distribution's script does. */
  private Path install(String choice) throws Exception {
    Path spark = temp.resolve("spark");
    Child.run(
            Launch.in(
                Launch.ROOT,
                Launch.MAVEN,
                choice,
                "-Dspark.folder=" + spark,
                "dependency:copy-dependencies@spark"))
        .expect(0);
    Path script = Files.createDirectory(spark.resolve("bin")).resolve("spark-submit");
    Files.writeString(
        script,
        """
        #!/usr/bin/env bash
        export SPARK_HOME=$(dirname "$0")/..
        export SPARK_SCALA_VERSION=$(ls "$SPARK_HOME/jars" | sed -n 's/spark-core_\\(2...\\)-.*/\\1/p')
        mapfile -d '' words < <(java -cp "$SPARK_HOME/jars/*" org.apache.spark.launcher.Main \\
          org.apache.spark.deploy.SparkSubmit "$@")
        exec "${words[1]#$'\\n'}" "${words[@]:2}"
        """);
    Files.createFile(spark.resolve("RELEASE"));
    assertThat(script.toFile().setExecutable(true)).isTrue();
    return spark;
  }

  private void runOnBothEngines(Path spark) throws Exception {
    List<String> optimize = PROBLEM.write(temp);
    List<Stored> results = new ArrayList<>();
    for (String engine : List.of("local", "spark")) {
      ProcessBuilder job =
          Launch.submit(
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
      job.environment().put("SPARK_HOME", spark.toString());
      Child.run(job).expect(0);
      results.add(PROBLEM.check(temp.resolve(engine + "-plan")));
    }
    results.get(1).assertAsGoodAs(results.get(0));
  }
}
