package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The Spark engine on two executor processes, which submit.sh starts by itself. */
class LocalClusterIT {
  private static final List<String> MASTER = List.of("--master", "local-cluster[2,1,2048]");
  private static final List<String> SPARK_ENGINE =
      List.of("--engine", "spark", "--partitions", "2", "--output", "plan");

  @TempDir Path temp;

  private ProcessBuilder job(List<String> optimize, String... settings) {
    return Launch.submitLogged(temp, MASTER, Launch.conf(settings), optimize, SPARK_ENGINE);
  }

  private ProcessBuilder smallJob(List<String> optimize, String... settings) {
    return Launch.submitLogged(
        temp,
        MASTER,
        Launch.shortLived(temp),
        Launch.STRICT_KRYO,
        Launch.conf(settings),
        optimize,
        SPARK_ENGINE);
  }

  private Stored onTheLocalEngine(Problem problem, List<String> optimize) throws Exception {
    Child.run(Launch.submit(temp, optimize, "--engine", "local", "--output", "local")).expect(0);
    return problem.check(temp.resolve("local"));
  }

  @Test
  void agreesWithTheLocalEngineUnderKryoAndSpeculation() throws Exception {
    Problem problem = Problem.network(400);
    List<String> optimize = problem.write(temp);
    Child.run(
            smallJob(
                Stream.concat(optimize.stream(), Stream.of("--largest-component")).toList(),
                "spark.speculation=true",
                "spark.speculation.multiplier=1",
                "spark.speculation.quantile=0.1",
                "spark.speculation.minTaskRuntime=1ms",
                "spark.speculation.efficiency.enabled=false"))
        .expect(0);
    Stored local = onTheLocalEngine(problem, optimize);
    Stored spark = problem.check(temp.resolve("plan"));
    assertThat(spark.improvement()).isCloseTo(local.improvement(), withinPercentage(1e-4));
    local.plan().forEach((id, a) -> assertThat(spark.plan().get(id)).isCloseTo(a, within(1e-6)));
  }

  /** Each executor starts with a disk of its own mounted over the output's parent. */
  @Test
  @Tag("long")
  void whereExecutorsHaveADiskOfTheirOwnTheDriverWritesOrTheRunIsRefused() throws Exception {
    assumeTrue(Child.run(Launch.in(temp, "unshare", "-m", "true")).code() == 0, "needs unshare -m");
    Path disk = Files.createDirectory(temp.resolve("disk"));
    Path java = Files.createDirectories(temp.resolve("jdk/bin")).resolve("java");
    Files.writeString(
        java,
        """
        #!/bin/sh
        exec unshare -m sh -c 'mount -t tmpfs none "%s" && exec "%s" "$@"' sh "$@"
        """
            .formatted(disk, Launch.JAVA));
    assertThat(java.toFile().setExecutable(true)).isTrue();
    Problem problem = Problem.network(400);
    List<Object> job = new ArrayList<>(List.of("--master", "local-cluster[1,2,1024]", "--conf"));
    job.add("spark.executorEnv.JAVA_HOME=" + temp.resolve("jdk"));
    job.addAll(problem.write(temp));
    job.addAll(List.of("--output", "disk/plan", "--overwrite", "--engine"));

    Child.run(
            Launch.submit(
                temp, job, "local", "--checkpoint", "disk/saved", "--checkpoint-interval", 0))
        .expect(0);
    assertThat(Child.run(Launch.submit(temp, job, "spark")).expect(2).err())
        .contains("do not share disk/plan")
        .doesNotContain("iteration");
    problem.check(disk.resolve("plan"));
  }

  @Test
  @Tag("long")
  void survivesTheLossOfShuffleFiles() throws Exception {
    Problem problem = Problem.network(400);
    List<String> optimize = problem.write(temp);
    int[] tasks = {0};
    BiConsumer<Child, String> thief =
        (driver, line) -> {
          if (line.contains("Finished task") && tasks[0]++ < 200 && tasks[0] % 15 == 0) {
            deleteShuffleFiles(temp.resolve("scratch").toFile());
          }
        };
    Child.Exit exit =
        new Child(smallJob(optimize, "spark.shuffle.io.maxRetries=0"), thief).finish();
    assertThat(exit.expect(0).err()).contains("FetchFailed");
    problem.check(temp.resolve("plan")).assertAsGoodAs(onTheLocalEngine(problem, optimize));
  }

  @Test
  @Tag("long")
  void blocksMayBeEvictedToDisk() throws Exception {
    Problem problem = Problem.network(20_000);
    // Under a megabyte of cache, in the driver's own process so that its log shows the eviction.
    List<String> tight = Launch.conf("spark.driver.memory=1g", "spark.memory.fraction=0.001");
    Child.Exit exit =
        Child.run(
            Launch.submitLogged(
                temp, tight, Launch.STRICT_KRYO, problem.write(temp), SPARK_ENGINE));
    assertThat(exit.expect(0).err()).contains("to disk instead");
    problem.check(temp.resolve("plan"));
  }

  private static void deleteShuffleFiles(File entry) {
    if (entry.getName().matches("shuffle_.*\\.data")) {
      entry.delete();
    }
    Stream.ofNullable(entry.listFiles())
        .flatMap(Stream::of)
        .forEach(LocalClusterIT::deleteShuffleFiles);
  }

  @ParameterizedTest
  @Tag("long")
  @ValueSource(booleans = {false, true})
  void aMillionAgentsNeverReachTheDriver(boolean star) throws Exception {
    Problem problem = star ? Problem.star(1_000_000) : Problem.network(1_000_000);
    Child.run(job(problem.write(temp), "spark.driver.maxResultSize=4m", "spark.driver.memory=600m"))
        .expect(0);
    problem.check(temp.resolve("plan"));
  }
}
