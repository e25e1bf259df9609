package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What submit.sh makes of an installed spark-submit. A script plays it, so no JVM starts. */
class InstalledSparkIT {
  @TempDir Path temp;
  private Path checkout;

  /** A checkout whose jars are built already. */
  @BeforeEach
  void copyTheScript() throws IOException {
    checkout = temp.resolve("checkout");
    for (String folder : List.of("conf", "src/main", "target/spark3")) {
      Files.createDirectories(checkout.resolve(folder));
    }
    for (String file :
        List.of("submit.sh", "pom.xml", "conf/spark-defaults.conf", "conf/spark-local.conf")) {
      Files.copy(Launch.ROOT.resolve(file), checkout.resolve(file));
    }
    Files.createFile(checkout.resolve("target/suasion-" + Launch.VERSION + ".jar"));
    Files.createFile(checkout.resolve("target/spark3/suasion-" + Launch.VERSION + "-spark3.jar"));
  }

  /** Runs a demo through a spark-submit on the PATH that has no jars beside it, as on EMR. */
  private Child.Exit throughWrapper(String scala, String script, String... options)
      throws Exception {
    Path wrapper = Files.createDirectories(temp.resolve("usr/bin")).resolve("spark-submit");
    Files.writeString(
        wrapper,
        """
        #!/usr/bin/env bash
        if [[ $1 == --version ]]; then
          echo "Using Scala version %s.18, OpenJDK 64-Bit Server VM, 17.0.15" >&2
          exit
        fi
        %s
        """
            .formatted(scala, script));
    assertThat(wrapper.toFile().setExecutable(true)).isTrue();
    ProcessBuilder command =
        Launch.in(temp, "bash", checkout.resolve("submit.sh"), List.of(options), "demo");
    command.environment().put("SPARK_CONF_DIR", temp.toString());
    command.environment().keySet().removeAll(List.of("SPARK_HOME", "SPARK_LOCAL_IP"));
    command
        .environment()
        .put("PATH", wrapper.getParent() + File.pathSeparator + System.getenv("PATH"));
    return Child.run(command);
  }

  @ParameterizedTest
  @CsvSource({"2.12, -spark3.jar", "2.13, .jar"})
  void aWrapperGetsTheJarForItsScala(String scala, String ending) throws Exception {
    assertThat(throughWrapper(scala, "echo \"$@\"").expect(0).out())
        .endsWith("suasion-" + Launch.VERSION + ending + " demo");
  }

  @Test
  void aWrappersMasterIsNotTakenToBeLocal() throws Exception {
    String show = "echo \"$SPARK_LOCAL_IP $SPARK_SUBMIT_OPTS\"";
    assertThat(throughWrapper("2.13", show).expect(0).out()).doesNotContain("127.0.0.1");
    assertThat(throughWrapper("2.13", show, "--master", "local").expect(0).out())
        .startsWith("127.0.0.1")
        .contains("spark.driver.host=127.0.0.1");
  }

  /** The files are named after their masters. The installation's own names YARN. */
  @ParameterizedTest
  @CsvSource({
    "--verbose, false",
    "--properties-file local, true",
    "--properties-file none, true",
    "--properties-file none --load-spark-defaults, false",
    "--load-spark-defaults --properties-file local, true",
    "--properties-file none --extra-properties-file yarn, false",
    "--extra-properties-file yarn --extra-properties-file local --properties-file yarn, true",
    "--properties-file none --load-spark-defaults --master local, true"
  })
  void theMasterComesFromTheFileThatSparkWouldTakeItFrom(String options, boolean local)
      throws Exception {
    Files.createFile(Files.createDirectories(temp.resolve("usr/jars")).resolve("spark-core_2.jar"));
    Files.writeString(temp.resolve("spark-defaults.conf"), "spark.master yarn");
    Files.writeString(temp.resolve("none"), "spark.executor.cores 2");
    for (String master : List.of("local", "yarn")) {
      Files.writeString(temp.resolve(master), "spark.master " + master);
    }
    assertThat(throughWrapper("2.13", "echo $SPARK_LOCAL_IP", options.split(" ")).expect(0).out())
        .isEqualTo(local ? "127.0.0.1" : "");
  }

  @ParameterizedTest
  @CsvSource({
    "k8s://https://127.0.0.1, phase: Running; phase: Succeeded, true, 0",
    "k8s://https://127.0.0.1, phase: Running; phase: Failed, true, 1",
    "k8s://https://127.0.0.1, phase: Pending; phase: Running, true, 1",
    "k8s://https://127.0.0.1, phase: Pending, false, 0",
    "spark://127.0.0.1:7077, State of driver driver-1 is FINISHED, true, 0",
    "spark://127.0.0.1:7077, State of driver driver-1 is FAILED, true, 1",
  })
  void aRemoteDriversFateDecidesThoughTheClientReturnsZero(
      String master, String log, boolean waits, int code) throws Exception {
    Files.writeString(
        temp.resolve("cluster.conf"),
        "spark.master %s\nspark.submit.deployMode = cluster\n".formatted(master));
    throughWrapper(
            "2.13",
            "echo '" + log + "' | tr ';' '\\n' >&2",
            "--properties-file",
            "cluster.conf",
            "--conf",
            "spark.kubernetes.submission.waitAppCompletion=" + waits)
        .expect(code);
  }

  @Test
  void theJarHoldsNoClassThatAHostMayHaveToo() throws IOException {
    try (JarFile jar = new JarFile(Launch.JAR.toFile())) {
      assertThat(jar.stream().map(Object::toString).filter(name -> name.endsWith(".class")))
          .allMatch(name -> name.startsWith("suasion/"))
          .anyMatch(name -> name.endsWith("/OParser.class"));
    }
  }
}
