package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** submit.sh and the jar as a user meets them, from a folder that is not the checkout. */
class SubmitIT {
  private static final Problem PROBLEM = Problem.network(400);

  @TempDir Path temp;

  @Test
  void helpAndVersionAreSuasionsOwn() throws Exception {
    assertThat(Child.run(Launch.submit(temp, "--help")).expect(0).out()).contains("optimize");
    Path link = Files.createSymbolicLink(temp.resolve("suasion"), Launch.ROOT.resolve("submit.sh"));
    assertThat(Child.run(Launch.in(temp, link, "--master=local", "--version")).expect(0).out())
        .contains(Launch.VERSION);
    Files.delete(link);
    assertThat(Child.run(Launch.submit(temp, "--master")).expect(2).err()).contains("--master");
  }

  @Test
  void badDataGetsItsMessageAndExitCodeWithoutAStackTrace() throws Exception {
    List<String> optimize = PROBLEM.write(temp);
    Files.writeString(temp.resolve("edges/part-2.csv"), "source,target\n1,98765\n");
    Child.Exit exit =
        Child.run(Launch.submit(temp, optimize, "--engine", "spark", "--output", "plan")).expect(3);
    Child.Exit inProcess = Child.run(Launch.submit(temp, optimize, "--output", "plan")).expect(3);
    assertThat(inProcess.err()).isEqualTo(exit.err());
    assertThat(exit.err()).contains("98765").doesNotContain("\tat ", "Exception");
    assertThat(temp.resolve("plan")).doesNotExist();
  }

  @Test
  void aGraphTooLargeForTheHeapIsRefusedButOneWithLargeUnusedColumnsIsNot() throws Exception {
    Child.run(
            Launch.submit(
                temp,
                "generate",
                "--agent-count",
                20_000,
                "--edge-count",
                9_000_000,
                "--output",
                "dense"))
        .expect(0);
    List<String> inspect =
        List.of(
            "--driver-memory", "140m", "inspect", "--engine", "local", "--edges", "dense/edges");

    assertThat(Child.run(Launch.submit(temp, inspect)).expect(2).err())
        .containsPattern("needs a heap of about [34]00 MB");
    Child.run(Launch.submit(temp, inspect, "--weight-column", "none")).expect(0);
  }

  @Test
  void theLocalEngineGoesOnAfterItsProcessIsKilled() throws Exception {
    Path folder = Files.createDirectory(temp.resolve("my \"data\""));
    PROBLEM.write(folder);
    Files.writeString(
        folder.resolve("job.properties"),
        "edges=edges\nagents=agents\nbudget=20\ncheckpoint=saved\ncheckpoint-interval=0\n");
    ProcessBuilder job =
        Launch.submitLogged(
            folder, "optimize", "--config", "job.properties", "--output", "plan", "--json");
    try (Child first = new Child(job)) {
      first.await("(?i)(iteration 3)");
    }
    Child.Exit exit = Child.run(job).expect(0);
    Stored result = PROBLEM.check(folder.resolve("plan"));
    assertThat(new ObjectMapper().readTree(exit.out())).isEqualTo(result.summary());
    assertThat(result.number("resumed_from_iteration")).isGreaterThanOrEqualTo(2);
    assertThat(folder.resolve("saved")).isEmptyDirectory();
  }

  /** Each of these takes about as long to start as a small problem takes to solve. */
  @Test
  void aLocalRunStartsNeitherSparkNorHadoopNorLog4j() throws Exception {
    ProcessBuilder job = Launch.submit(temp, PROBLEM.write(temp), "--output", "plan");
    job.environment().put("_JAVA_OPTIONS", "-Xlog:class+load:file=classes.log");
    Child.run(job).expect(0);
    PROBLEM.check(temp.resolve("plan"));
    assertThat(Files.readAllLines(temp.resolve("classes.log")))
        .anyMatch(line -> line.contains(" suasion.cli.Main source: shared objects file"))
        .filteredOn(
            Pattern.compile("\\.(SparkConf|SparkSubmit|UserGroupInformation|log4j\\.LogManager) ")
                .asPredicate())
        .isEmpty();
  }

  @Test
  void theSparkEngineReadsTextWithoutASession() throws Exception {
    ProcessBuilder job =
        Launch.submit(
            temp,
            PROBLEM.write(temp),
            "--engine",
            "spark",
            "--max-iterations",
            1,
            "--output",
            "plan");
    job.environment().put("_JAVA_OPTIONS", "-Xlog:class+load:file=classes.log");
    Child.run(job).expect(4);
    PROBLEM.check(temp.resolve("plan"));
    assertThat(Files.readAllLines(temp.resolve("classes.log")))
        .anyMatch(line -> line.contains(".DAGScheduler source: shared objects file"))
        .noneMatch(line -> line.contains(".SessionState "));
    assertThat(temp.resolve("scratch")).isEmptyDirectory();
  }

  /** The first way starts the JVM directly, and the second goes through Spark's launcher. */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "--driver-memory 700m -c spark.hadoop.fs.defaultFS=absent:///",
        "--properties-file my.conf"
      })
  void sparksOptionsReachTheDriver(String options) throws Exception {
    Files.writeString(
        temp.resolve("my.conf"),
        "spark.driver.memory 700m\nspark.hadoop.fs.defaultFS absent:///\n");
    ProcessBuilder job =
        Launch.submit(temp, List.of(options.split(" ")), "demo", "--output", temp.resolve("plan"));
    job.environment().put("_JAVA_OPTIONS", "-Xlog:gc+init:file=heap.log");
    assertThat(Child.run(job).expect(1).err()).contains("scheme \"absent\"");
    assertThat(temp.resolve("heap.log")).content().contains("Heap Max Capacity: 700M");
  }

  @ParameterizedTest
  @ValueSource(strings = {"_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"})
  void theEnvironmentMayChooseTheCollector(String variable) throws Exception {
    ProcessBuilder job = Launch.submit(temp, "--version");
    job.environment().put(variable, "-XX:+UseSerialGC");
    assertThat(Child.run(job).expect(0).out()).contains(Launch.VERSION);
  }

  @Test
  void aDriverAloneInItsPodMayNotWriteToItsWorkingFolder() throws Exception {
    List<String> inPod = Launch.conf("spark.kubernetes.submitInDriver=true");
    assertThat(Child.run(Launch.submit(temp, inPod, "demo", "--output", "plan")).expect(2).err())
        .contains("cluster deploy mode");
  }

  @Test
  void theJarAloneRunsUnderSparkSubmit() throws Exception {
    Path jar = Files.copy(Launch.JAR, temp.resolve("suasion.jar"));
    Child.run(
            Launch.in(
                temp,
                Launch.jvm(Launch.SPARK),
                List.of(Launch.SHORT_LIVED.split(" ")),
                "org.apache.spark.deploy.SparkSubmit",
                Launch.conf("spark.ui.enabled=false"),
                jar,
                PROBLEM.write(temp),
                "--output",
                "plan"))
        .expect(0);
    PROBLEM.check(temp.resolve("plan"));
    assertThat(temp.resolve("plan/report.html")).isNotEmptyFile();
    assertThat(temp.resolve("scratch")).as("the folder that a SparkContext makes").doesNotExist();
  }
}
