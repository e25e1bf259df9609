package suasion.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.StreamSupport;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import suasion.bench.Launcher.Run;

/**
 * Runs the contenders side by side, and prints medians with their ranges and ratios. The options
 * are in docs/performance.md.
 */
public final class Benchmark {
  private static final List<String> TWO_CORES = List.of("--master", "local[2]");
  private static final String SOLVE = "/seconds/solve";

  private final Map<String, String> options =
      new HashMap<>(
          Map.of(
              "--suites",
              "main,directed,real,start,threads,kernels,graphx,traffic,scale",
              "--work",
              "target/benchmark",
              "--repeats",
              "3",
              "--scipy-repeats",
              "1",
              "--python",
              "python3"));
  private final Launcher launcher;

  private Benchmark(String[] arguments) throws IOException {
    for (int i = 0; i < arguments.length; i += 2) {
      if (i + 1 == arguments.length
          || !(options.containsKey(arguments[i])
              || List.of("--scipy", "--graphs").contains(arguments[i]))) {
        throw new IllegalArgumentException(
            "unknown option, or one without a value: " + arguments[i]);
      }
      options.put(arguments[i], arguments[i + 1]);
    }
    launcher = new Launcher(Path.of(options.get("--work")).toAbsolutePath());
  }

  public static void main(String[] arguments) throws IOException, RunnerException {
    Benchmark benchmark = new Benchmark(arguments);
    for (String suite : benchmark.options.get("--suites").split(",")) {
      System.out.println("\n== " + suite);
      benchmark.run(suite);
    }
  }

  private void run(String suite) throws IOException, RunnerException {
    if (List.of("real", "start").contains(suite) && !options.containsKey("--graphs")) {
      System.out.println("Skipped: it needs --graphs");
      return;
    }
    switch (suite) {
      case "main" -> compare(synthetic("main", 1, false));
      case "directed" -> compare(synthetic("directed", 1, true));
      case "real" -> {
        compare(real("email-Enron"));
        compare(real("soc-Slashdot0902"));
      }
      case "start" -> start(real("email-Enron"));
      case "threads" -> threads(synthetic("main", 1, false));
      case "kernels" -> kernels();
      case "graphx" -> graphx(synthetic("main", 1, false));
      case "traffic" -> traffic(synthetic("main", 1, false));
      case "scale" -> scale(synthetic("main", 1, false), synthetic("tenfold", 10, false));
      default -> throw new IllegalArgumentException("unknown suite: " + suite);
    }
  }

  private void compare(Workload load) {
    List<Run> local = new ArrayList<>();
    List<Run> spark = new ArrayList<>();
    List<Run> scipy = new ArrayList<>();
    for (int turn = 0; turn < count("--repeats"); turn++) {
      local.add(optimize(load, "local", TWO_CORES));
      spark.add(optimize(load, "spark", TWO_CORES));
      if (options.containsKey("--scipy") && turn < count("--scipy-repeats")) {
        scipy.add(
            launcher.run(
                Launcher.join(
                    List.of(
                        options.get("--python"),
                        options.get("--scipy"),
                        "solve",
                        load.folder().toString(),
                        "--norm",
                        "1",
                        "--budget",
                        "" + load.budget()),
                    load.directed() ? List.of("--directed") : List.of())));
      }
    }
    print(
        load.name(),
        load.agents() + " agents, " + load.edges() + " edges, budget " + load.budget());
    for (List<Run> runs : List.of(local, spark)) {
      JsonNode json = runs.get(0).json();
      print(
          json.path("engine").asText(),
          "objective "
              + json.path("objective_before")
              + " to "
              + json.path("objective_after")
              + ", "
              + json.path("sweeps")
              + " sweeps, "
              + json.path("spark_jobs")
              + " jobs");
      print(
          "  seconds",
          "load "
              + of(runs, "/seconds/load")
              + ", solve "
              + of(runs, SOLVE)
              + ", write "
              + of(runs, "/seconds/write")
              + ", whole "
              + wall(runs));
    }
    if (!scipy.isEmpty()) {
      print(
          "SciPy",
          "objective "
              + scipy.get(0).json().path("objective")
              + ", "
              + scipy.get(0).json().path("products")
              + " products");
      print("  seconds", "solve " + of(scipy, "/solve_seconds") + ", whole " + wall(scipy));
      print("SciPy / local, solve", of(scipy, "/solve_seconds").over(of(local, SOLVE)));
      print("SciPy / local, whole", wall(scipy).over(wall(local)));
      print("SciPy / spark, solve", of(scipy, "/solve_seconds").over(of(spark, SOLVE)));
    }
  }

  private void start(Workload load) {
    List<Run> suasion = new ArrayList<>();
    List<Run> floor = new ArrayList<>();
    for (int turn = 0; turn < 2 * count("--repeats") - 1; turn++) {
      suasion.add(optimize(load, "auto", TWO_CORES));
      floor.add(
          launcher.probe(
              ReadAndWrite.class,
              TWO_CORES,
              List.of(
                  "copy",
                  load.input().get(1),
                  load.input().get(3),
                  launcher.file("copy").toString())));
    }
    print("seconds", "Suasion " + wall(suasion) + ", read and write " + wall(floor));
    print("Suasion / read and write", wall(suasion).over(wall(floor)));
  }

  private void threads(Workload load) {
    List<Run> one = new ArrayList<>();
    List<Run> two = new ArrayList<>();
    for (int turn = 0; turn < count("--repeats"); turn++) {
      one.add(optimize(load, "local", List.of("--master", "local[1]")));
      two.add(optimize(load, "local", TWO_CORES));
    }
    print("solve seconds", "1 thread " + of(one, SOLVE) + ", 2 threads " + of(two, SOLVE));
    print("1 thread / 2 threads", of(one, SOLVE).over(of(two, SOLVE)));
  }

  private static void kernels() throws RunnerException {
    Map<String, Samples> times = new TreeMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include("KernelBenchmark")
                    .verbosity(VerboseMode.SILENT)
                    .shouldFailOnError(true)
                    .build())
            .run()) {
      times.put(
          result.getPrimaryResult().getLabel(),
          Samples.of(
              List.copyOf(result.getAggregatedResult().getIterationResults()),
              turn -> turn.getPrimaryResult().getScore()));
    }
    print("milliseconds", times);
    print("sweep / stream", times.get("sweep").over(times.get("stream")));
  }

  private void graphx(Workload load) {
    JsonNode json = sweepProbe("time", load);
    Function<String, Samples> times =
        name ->
            Samples.of(
                StreamSupport.stream(json.path(name).spliterator(), false).toList(),
                JsonNode::asDouble);
    print(
        "milliseconds",
        "Spark sweep " + times.apply("sweep") + ", GraphX product " + times.apply("graphx"));
    print("GraphX / Spark sweep", times.apply("graphx").over(times.apply("sweep")));
  }

  private void traffic(Workload load) {
    JsonNode json = sweepProbe("count", load);
    json.fieldNames()
        .forEachRemaining(
            blocks -> {
              double ghosts = json.path(blocks).path("ghosts").asDouble();
              print(
                  blocks + " partitions",
                  String.format(
                      Locale.ROOT,
                      "%.1f MB a sweep, %.2f ghosts an agent, %.2f an entry; largest block %.2f of the mean",
                      16 * ghosts / 1e6,
                      ghosts / load.agents(),
                      ghosts / (2 * load.edges()),
                      json.path(blocks).path("largest_block").asDouble()
                          * Integer.parseInt(blocks)
                          / (2 * load.edges())));
            });
  }

  private void scale(Workload small, Workload large) {
    for (String engine : List.of("local", "spark")) {
      boolean local = engine.equals("local");
      List<String> platform =
          local
              ? TWO_CORES
              : List.of(
                  "--master",
                  "local-cluster[2,1,6144]",
                  "--conf",
                  "spark.executor.memory=6g",
                  "--driver-memory",
                  "1g");
      String memory = local ? "/heap_bytes" : "/cached_bytes";
      List<Run> runs = new ArrayList<>();
      for (Workload load : List.of(small, large)) {
        Run run =
            launcher.probe(
                MemoryProbe.class, platform, load.optimize(engine, launcher.file("plan")));
        runs.add(run);
        print(
            engine + ", " + load.name(),
            String.format(
                Locale.ROOT,
                "whole %.1f s, load %.1f s, solve %.1f s, %.0f sweeps, %.0f blocks, %.0f MB held (32 an edge and 250 an agent: %.0f MB)",
                run.wallSeconds(),
                run.number("/seconds/load"),
                run.number(SOLVE),
                run.number("/sweeps"),
                run.number("/partitions"),
                run.number(memory) / 1e6,
                (32 * load.edges() + 250 * load.agents()) / 1e6));
      }
      print(
          engine + ", tenfold / main",
          String.format(
              Locale.ROOT,
              "whole %.1f, solve %.1f, memory %.1f",
              runs.get(1).wallSeconds() / runs.get(0).wallSeconds(),
              runs.get(1).number(SOLVE) / runs.get(0).number(SOLVE),
              runs.get(1).number(memory) / runs.get(0).number(memory)));
    }
  }

  private JsonNode sweepProbe(String task, Workload load) {
    return launcher
        .probe(SweepProbe.class, TWO_CORES, List.of(task, load.input().get(1), load.input().get(3)))
        .json();
  }

  private Run optimize(Workload load, String engine, List<String> platform) {
    return launcher.suasion(platform, load.optimize(engine, launcher.file("plan")));
  }

  private Workload synthetic(String name, int size, boolean directed) throws IOException {
    return Workload.prepare(
        launcher,
        name,
        directed,
        "--agent-count",
        "" + 1_100_000 * size,
        "--edge-count",
        "" + 3_000_000 * size);
  }

  private Workload real(String name) throws IOException {
    return Workload.prepare(
        launcher,
        name,
        false,
        "--edges",
        Path.of(options.get("--graphs"), name + ".txt.gz").toString(),
        "--largest-component");
  }

  private int count(String option) {
    return Integer.parseInt(options.get(option));
  }

  private static Samples of(List<Run> runs, String pointer) {
    return Samples.of(runs, run -> run.number(pointer));
  }

  private static Samples wall(List<Run> runs) {
    return Samples.of(runs, Run::wallSeconds);
  }

  private static void print(String label, Object text) {
    System.out.printf("%-28s%s%n", label, text);
  }
}
