package suasion.bench;

import static suasion.bench.Contest.OURS;
import static suasion.bench.Contest.compareTimes;
import static suasion.bench.Contest.print;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import suasion.bench.Contest.Setup;

/** Times and counts of sweeps, against the release, SciPy, the local engine and the hardware. */
record SpeedSuites(Contest contest) {

  void againstRelease(Setup setup, String graph) {
    Workload load = contest.workloads().named(graph);
    List<Contender> contenders = new ArrayList<>();
    contest.checkouts().forEach(path -> contenders.add(contest.optimize(path, setup, load)));
    if (setup != Setup.LOCAL) {
      contenders.add(contest.optimize(OURS, Setup.LOCAL, load));
    }
    List<Measured> all = contest.measure(contenders);
    if (contest.checkouts().size() > 1) {
      compareTimes(all.get(1), all.get(0));
    }
    if (setup != Setup.LOCAL) {
      compareTimes(all.get(0), all.get(all.size() - 1));
    }
  }

  void againstScipy(String graph) {
    Settings settings = contest.settings();
    Path script =
        settings.path("--scipy").orElseThrow(() -> new IllegalStateException("it needs --scipy"));
    Workload load = contest.workloads().named(graph);
    List<Measured> all =
        contest.measure(
            List.of(
                new Contender(
                    "SciPy",
                    List.of(settings.text("--python"), "" + script, "solve", "" + load.folder()),
                    Contender.join(load.budget(), load.direction())),
                contest.optimize(OURS, Setup.LOCAL, load),
                contest.optimize(OURS, Setup.SPARK, load)));
    compareTimes(all.get(0), all.get(1));
    compareTimes(all.get(0), all.get(2));
  }

  void threads(String graph) {
    Workload load = contest.workloads().named(graph);
    compare(
        contest.optimize(OURS, Setup.ONE_THREAD, load), contest.optimize(OURS, Setup.LOCAL, load));
  }

  void tenfold(String shape) {
    Workload load = contest.workloads().scaled(shape, 10, 10);
    Measured local = contest.measureOnce(contest.optimize(OURS, Setup.LOCAL, load));
    compareTimes(contest.measureOnce(contest.optimize(OURS, Setup.EXECUTORS, load)), local);
  }

  void sweeps(String graph) {
    Workload load = contest.workloads().named(graph);
    contest
        .checkouts()
        .forEach(path -> contest.measureOnce(contest.optimize(path, Setup.LOCAL, load)));
  }

  /** An executor is killed at four fifths of the iterations, and there is no checkpoint. */
  void recovery(String graph) {
    Contender job = contest.optimize(OURS, Setup.EXECUTORS, contest.workloads().named(graph));
    Measured calm = contest.measure(job);
    int iteration = (int) Math.max(1, Math.round(0.8 * calm.median("/iterations")));
    Measured hit = contest.measure(job.killedAt(iteration).named("one killed"));
    compareTimes(hit, calm);
    print(
        "killed / calm",
        "objective %.9f; killed at iteration %d of %.0f",
        hit.median("/objective_after") / calm.median("/objective_after"),
        iteration,
        calm.median("/iterations"));
  }

  /** A sweep here is a whole solve's time over its sweeps, so it includes the optimiser's work. */
  void graphx(String graph) {
    Workload load = contest.workloads().named(graph);
    Repeats sweep = contest.measure(contest.optimize(OURS, Setup.SPARK, load)).millisPerSweep();
    Repeats product =
        contest
            .measure(
                contest
                    .ours("GraphX", List.of("time", load.table("edges")))
                    .on("--master", "local[2]", "--jars", contest.probes().jar().toString())
                    .on("--class", GraphxProduct.class.getName()))
            .of("/millis");
    print("GraphX product / sweep", "%s, of %s ms and %s ms", product.over(sweep), product, sweep);
  }

  /** A later question on a loaded network, whole, against the solve within it. */
  void questions(String engine, String graph) {
    Workload load = contest.workloads().named(graph);
    Measured run =
        contest.measure(
            contest
                .ours(
                    "questions, " + engine,
                    List.of(
                        engine,
                        load.table("edges"),
                        load.table("agents"),
                        load.budget().get(1),
                        contest.file("plan").toString()))
                .on("--master", "local[2]", "--jars", contest.probes().jar().toString())
                .on("--class", LaterQuestions.class.getName()));
    for (String question : List.of("budget", "agents")) {
      Repeats whole = run.of("/" + question + "/whole");
      print(
          "other " + question + " / its solve",
          "%s, of %s s",
          whole.over(run.of("/" + question + "/seconds/solve")),
          whole);
    }
  }

  /** Spark's own entry point with the JVM's defaults, against submit.sh. */
  void bare(String graph) {
    Workload load = contest.workloads().named(graph);
    for (Setup setup : List.of(Setup.LOCAL, Setup.SPARK)) {
      Contender usual = contest.optimize(OURS, setup, load);
      List<String> launch =
          Stream.of(
                  List.of("java", "-Xmx12g"),
                  List.of(JavaModuleOptions.defaultModuleOptionArray()),
                  List.of(
                      "-cp",
                      built("spark-[0-9.]+") + "/jars/*",
                      "org.apache.spark.deploy.SparkSubmit",
                      "--master",
                      "local[2]",
                      built("suasion-[0-9.]+jar")))
              .flatMap(List::stream)
              .toList();
      compare(
          new Contender("bare spark-submit", launch, usual.arguments())
              .in(Map.of("SPARK_LOCAL_IP", "127.0.0.1")),
          usual);
    }
  }

  static void kernels(String shape) {
    Map<String, Repeats> times = new TreeMap<>();
    OptionsBuilder options = new OptionsBuilder();
    options.include("KernelBenchmark").verbosity(VerboseMode.SILENT).shouldFailOnError(true);
    options.param("shape", shape.toUpperCase(Locale.ROOT));
    try {
      for (RunResult result : new Runner(options.build()).run()) {
        times.put(
            result.getPrimaryResult().getLabel(),
            Repeats.of(
                List.copyOf(result.getAggregatedResult().getIterationResults()),
                turn -> turn.getPrimaryResult().getScore()));
      }
    } catch (RunnerException e) {
      throw new IllegalStateException(e);
    }
    Repeats sweep = Objects.requireNonNull(times.get("sweep"));
    Repeats stream = Objects.requireNonNull(times.get("stream"));
    print("sweep / stream", "%s, of %s ms and %s ms", sweep.over(stream), sweep, stream);
  }

  private void compare(Contender first, Contender second) {
    List<Measured> both = contest.measure(List.of(first, second));
    compareTimes(both.get(0), both.get(1));
  }

  /** Attention with the usual budget, and few and many links, each against resistances. */
  void edgeLevers(Setup setup, String graph) {
    Workload usual = contest.workloads().named(graph);
    List<Contender> contenders =
        new ArrayList<>(List.of(contest.optimize(Contest.OURS, setup, usual)));
    contenders.add(contenders.get(0).with("--lever", "attention").named("attention"));
    for (String links : List.of("50", "10000")) {
      Workload counted = new Workload(usual.folder(), usual.directed(), List.of("--budget", links));
      contenders.add(
          contest
              .optimize(Contest.OURS, setup, counted)
              .with("--lever", "link")
              .named(links + " links"));
    }
    List<Measured> runs = contest.measure(contenders);
    runs.stream().skip(1).forEach(run -> Contest.compareTimes(run, runs.get(0)));
  }

  /** What the build has left under a name of this pattern. */
  private static String built(String pattern) {
    return OURS.resolve("target")
        .toFile()
        .listFiles(file -> file.getName().matches(pattern))[0]
        .toString();
  }
}
