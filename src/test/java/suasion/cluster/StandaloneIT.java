package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static suasion.cluster.Killer.Phase.LOADING;
import static suasion.cluster.Killer.Phase.SOLVING;
import static suasion.cluster.Killer.Phase.WRITING;
import static suasion.cluster.Killer.Victim.DRIVER;
import static suasion.cluster.Killer.Victim.EXECUTOR;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.cluster.Killer.Kill;
import suasion.cluster.Killer.Phase;

/** The Spark engine on a standalone cluster, with input, checkpoint and output on HDFS. */
@Tag("long")
class StandaloneIT {
  private static final int NOT_CONVERGED = 4;
  private static final int KILLED = 137;
  private static final Problem PROBLEM = Problem.network(400);

  @TempDir static Path temp;
  private static Cluster cluster;
  private static List<String> optimize;
  private static Stored undisturbed;

  @BeforeAll
  static void start() throws Exception {
    cluster = new Cluster(temp);
    cluster.start();
    optimize = PROBLEM.write(cluster.hdfs("input"));
    String output = cluster.hdfs("undisturbed");
    Child.run(Launch.submit(temp, optimize, "--engine", "local", "--output", output)).expect(0);
    undisturbed = PROBLEM.check(output);
  }

  @AfterAll
  static void stop() {
    cluster.close();
  }

  private static ProcessBuilder job(List<String> spark, String output, List<String> more)
      throws IOException {
    return Launch.submitLogged(
        temp,
        cluster.options(),
        spark,
        optimize,
        "--engine",
        "spark",
        "--partitions",
        2,
        "--output",
        cluster.hdfs(output),
        more);
  }

  private static List<String> checkpoint(String output, int seconds) {
    return List.of(
        "--checkpoint", cluster.hdfs(output + "-saved"), "--checkpoint-interval", "" + seconds);
  }

  /** Runs the job with these kills, and checks how it ended and whatever it vouches for. */
  private static Killer run(String output, List<String> more, List<Kill> plan) throws Exception {
    Killer killer = new Killer(cluster::executor, plan);
    Child.Exit exit = new Child(job(List.of(), output, more), killer).finish();
    Files.writeString(Launch.JAR.resolveSibling("last-killed-run.log"), exit.err());
    boolean killed = killer.landed().stream().anyMatch(kill -> kill.victim() == DRIVER);
    exit.expect(killed ? KILLED : 0);
    if (!killed || Stored.isVouchedFor(cluster.hdfs(output))) {
      check(output);
    }
    return killer;
  }

  private static Stored check(String output) throws IOException {
    Stored result = PROBLEM.check(cluster.hdfs(output));
    result.assertAsGoodAs(undisturbed);
    return result;
  }

  @Test
  void theSameCommandGoesOnAfterExecutorsAndTheDriverAreKilled() throws Exception {
    List<String> saving = checkpoint("quick", 0);
    List<Kill> first = List.of(new Kill(EXECUTOR, LOADING, 2, 0), new Kill(DRIVER, WRITING, 0, 0));
    assertThat(run("quick", saving, first).landed()).isEqualTo(first);
    assertThat(Stored.isVouchedFor(cluster.hdfs("quick"))).isFalse();

    List<Kill> second = List.of(new Kill(EXECUTOR, WRITING, 0, 0));
    assertThat(run("quick", saving, second).landed()).isEqualTo(second);
    assertThat(check("quick").number("resumed_from_iteration")).isPositive();
  }

  /** Under this setting Spark kills an executor once a task has failed on all of them. */
  @Test
  void theBackupReplacesWhatOneExecutorTookAndNoOtherIsBlamed() throws Exception {
    List<String> excluding =
        Launch.conf(
            "spark.excludeOnFailure.enabled=true",
            "spark.scheduler.excludeOnFailure.unschedulableTaskSetTimeout=1s");
    Killer killer = new Killer(cluster::executor, List.of(new Kill(EXECUTOR, SOLVING, 30, 0)));
    Child.Exit exit = new Child(job(excluding, "unsaved", List.of()), killer).finish().expect(0);
    assertThat(killer.landed()).hasSize(1);
    assertThat(exit.err().lines()).filteredOn(line -> line.startsWith("loading")).hasSize(1);
    assertThat(exit.err().lines()).filteredOn(line -> line.contains("Executor added")).hasSize(3);
    assertThat(check("unsaved").number("recoveries")).isPositive();
  }

  @Test
  void fiftyKillsLoseNothingAndGiveNothingWrong() throws Exception {
    SplittableRandom random = new SplittableRandom(Long.getLong("kill.seed", 1));
    Killer calm = run("plan0", List.of(), List.of());
    List<Kill> landed = new ArrayList<>();
    int jobs = 0;
    while (landed.size() < Integer.getInteger("kill.count", 50)) {
      // Of every three jobs, one overwrites a result and one has no checkpoint.
      jobs++;
      String output = "plan" + (jobs % 3 == 1 ? jobs - 1 : jobs);
      List<String> more = new ArrayList<>(jobs % 3 == 0 ? List.of() : checkpoint(output, 2));
      if (jobs % 3 == 1) {
        more.add("--overwrite");
      }
      Phase fatal = Phase.values()[(jobs + jobs / 3) % 3];
      List<Kill> plan = new ArrayList<>(executorKills(calm, random));
      plan.add(draw(DRIVER, fatal, calm, random));
      landed.addAll(run(output, more, plan).landed());
      if (more.contains("--overwrite")) {
        check(output);
      }
      if (more.contains("--overwrite") || !Stored.isVouchedFor(cluster.hdfs(output))) {
        landed.addAll(run(output, more, executorKills(calm, random)).landed());
      }
      System.out.println(landed.size() + " kills in " + jobs + " jobs");
    }
    Map<String, Long> counts =
        landed.stream()
            .collect(
                Collectors.groupingBy(
                    kill -> kill.victim() + " " + kill.phase(),
                    TreeMap::new,
                    Collectors.counting()));
    System.out.println(counts);
    assertThat(counts).hasSize(6);
  }

  private static List<Kill> executorKills(Killer calm, SplittableRandom random) {
    return Stream.of(Phase.values()).map(phase -> draw(EXECUTOR, phase, calm, random)).toList();
  }

  private static Kill draw(
      Killer.Victim victim, Phase phase, Killer calm, SplittableRandom random) {
    return new Kill(victim, phase, random.nextInt(calm.tasksIn(phase)), random.nextInt(200));
  }

  @Test
  void inClusterDeployModeTheExitCodeTellsSuccessFromFailure() throws Exception {
    ProcessBuilder job = job(List.of("--deploy-mode", "cluster"), "remote", List.of());
    Child.run(job).expect(0);
    check("remote");
    // The output is taken now.
    assertThat(Child.run(job).expect(1).err()).contains("FAILED");
    // A supervised driver would be restarted for ever.
    ProcessBuilder supervised =
        job(List.of("--deploy-mode", "cluster", "--supervise"), "remote", List.of());
    assertThat(Child.run(supervised).expect(1).err()).containsPattern("State of driver .* KILLED");
  }

  @Test
  void dynamicAllocationMayTakeExecutorsAway() throws Exception {
    List<String> dynamic =
        Launch.conf(
            "spark.dynamicAllocation.enabled=true",
            "spark.dynamicAllocation.shuffleTracking.enabled=true",
            "spark.dynamicAllocation.executorIdleTimeout=1s",
            "spark.executor.cores=1");
    Child.run(job(dynamic, "dynamic", List.of())).expect(0);
    check("dynamic");
  }
}
