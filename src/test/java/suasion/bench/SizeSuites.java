package suasion.bench;

import static suasion.bench.Contest.OURS;
import static suasion.bench.Contest.print;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import suasion.bench.Contest.Setup;

/** Memory, ghosts and traffic. */
record SizeSuites(Contest contest) {
  /** What Spark keeps for itself of each executor's heap. */
  private static final long RESERVED_MEGABYTES = 300;

  /** Enough for a search to have made all of its vectors. */
  private static final String[] FEW_ITERATIONS = {"--max-iterations", "4"};

  private static final String[] UNWEIGHTED = {"--weight-column", "none"};

  private static final List<String> QUESTIONS =
      List.of(
          "polarization resistance",
          "disagreement resistance",
          "support resistance",
          "polarization-disagreement opinion");

  void ghosts(String graph) {
    Measured hash = placed(graph, 16, "hash");
    print(
        "graph / hash",
        "ghosts %s",
        placed(graph, 16, "graph").of("/ghosts").over(hash.of("/ghosts")));
  }

  void balance(String graph) {
    placed(graph, 256, "auto");
  }

  /** The live heap of the local engine, at its highest in the load and in the solve. */
  void localMemory(String shape) {
    for (Path checkout : contest.checkouts()) {
      for (String weights : List.of("weight", "none")) {
        List<Measured> both = new ArrayList<>();
        for (Workload load : sparseAndDense(shape)) {
          Contender job = contest.optimize(checkout, Setup.LOCAL, load).with(FEW_ITERATIONS);
          both.add(withLiveHeap(job.with("--weight-column", weights).named("weights: " + weights)));
        }
        printRates("heap while loading", both, "/peak/driver_heap/load");
        printRates("heap while solving", both, "/peak/driver_heap/solve");
      }
    }
  }

  /** The executors get only the heap that the rates in the settings allow, and must not spill. */
  void executorMemory(String shape) {
    Settings settings = contest.settings();
    List<Measured> both = new ArrayList<>();
    for (Workload load : sparseAndDense(shape)) {
      double bytes =
          settings.number("--edge-bytes") * load.count("edges")
              + settings.number("--agent-bytes") * load.count("agents");
      // Spark refuses a heap under one and a half times its reserve.
      long megabytes = Math.max(512, RESERVED_MEGABYTES + Math.round(bytes / 2 / (1 << 20)));
      Contender job =
          Contest.onExecutors(contest.optimize(OURS, "spark", load), megabytes)
              // The JVM's default. The parallel collector keeps a ninth of the heap from Spark.
              .on("--conf", "spark.executor.extraJavaOptions=-XX:+UseG1GC");
      Measured run = withLiveHeap(contest.probes().withStorage(job.with(FEW_ITERATIONS)));
      printStorage("  in 2 x " + megabytes + " MB", run);
      both.add(run);
    }
    printRates("executors' heap while loading", both, "/peak/executor_heap/load");
    printRates("executors' heap while solving", both, "/peak/executor_heap/solve");
    printRates("cached, as Spark counts it", both, "/peak/cached/all");
  }

  /** Other objectives and levers against the mean. On Spark only a few iterations run. */
  void objectives(Setup setup, String graph) {
    Contender job = contest.optimize(OURS, setup, contest.workloads().named(graph));
    Contender base = setup == Setup.LOCAL ? job : job.with(FEW_ITERATIONS);
    Measured mean = withLiveHeap(base.named("mean"));
    String heap = "/peak/driver_heap/solve";
    for (String question : QUESTIONS) {
      String[] words = question.split(" ", 2);
      Measured other =
          withLiveHeap(base.with("--objective", words[0], "--lever", words[1]).named(question));
      print(
          question + " / mean",
          "heap while solving %s, of %.0f MB and %.0f MB%s",
          other.of(heap).over(mean.of(heap)),
          other.megabytes(heap),
          mean.megabytes(heap),
          setup == Setup.LOCAL ? "; sweeps " + other.of("/sweeps").over(mean.of("/sweeps")) : "");
    }
  }

  void largeOnExecutors(String shape) {
    againstRelease(
        checkout ->
            onExecutors(
                contest.optimize(checkout, Setup.EXECUTORS, contest.workloads().large(shape))));
  }

  void largeOnLocal(String shape) {
    String heap = contest.settings().text("--local-gigabytes") + "g";
    againstRelease(
        checkout ->
            onLocal(
                contest.optimize(checkout, Setup.LOCAL, contest.workloads().large(shape)), heap));
  }

  void hugeOnExecutors(String shape) {
    onExecutors(
        contest
            .optimize(OURS, Setup.EXECUTORS, contest.workloads().huge(shape, 3e8))
            .with(UNWEIGHTED));
  }

  void hugeOnLocal(String shape) {
    Contender job = contest.optimize(OURS, Setup.LOCAL, contest.workloads().huge(shape, 1e9));
    onLocal(job.with(UNWEIGHTED), "20g");
  }

  private void againstRelease(Function<Path, Measured> run) {
    List<Measured> all = contest.checkouts().stream().map(run).toList();
    all.stream().skip(1).forEach(release -> Contest.compareTimes(release, all.get(0)));
  }

  private Measured onExecutors(Contender job) {
    Probes probes = contest.probes();
    Measured run = contest.measureOnce(probes.withResidentMemory(probes.withStorage(job)));
    print(
        "  resident",
        "executors %.0f MB, driver %.0f MB",
        run.megabytes("/peak/executor_resident/all"),
        run.megabytes("/peak/driver_resident/all"));
    printStorage("  in 2 x " + contest.settings().text("--executor-gigabytes") + " GB", run);
    return run;
  }

  private Measured onLocal(Contender job, String heap) {
    Measured run =
        contest.measureOnce(contest.probes().withResidentMemory(job.on("--driver-memory", heap)));
    print(
        "  resident",
        "%.0f MB, with a heap of %s",
        run.megabytes("/peak/driver_resident/all"),
        heap);
    return run;
  }

  static void printStorage(String label, Measured run) {
    double loading = run.megabytes("/peak/shuffled/load");
    double sweeps = run.median("/sweeps");
    print(
        label,
        "cached %.0f MB, spilled %.0f MB, backed up %.0f MB; shuffled %.0f MB in the load and %.2f MB a sweep, of which %.2f between executors",
        run.megabytes("/peak/cached/all"),
        run.megabytes("/peak/spilled/all"),
        run.megabytes("/peak/backed_up/all"),
        loading,
        (run.megabytes("/peak/shuffled/solve") - loading) / sweeps,
        (run.megabytes("/peak/fetched/solve") - run.megabytes("/peak/fetched/load")) / sweeps);
  }

  private Measured placed(String graph, int blocks, String placement) {
    Measured run =
        contest.measureOnce(
            contest
                .ours(
                    blocks + " blocks, " + placement,
                    Contender.join(List.of("inspect"), contest.workloads().named(graph).input()))
                .on("--master", "local[2]")
                .with("--json", "--engine", "spark", "--partitions", "" + blocks)
                .with("--placement", placement));
    print(
        "  placed",
        "%.2f ghosts an agent, largest block %.3f of the mean",
        run.median("/ghosts") / run.median("/agents"),
        run.median("/imbalance"));
    return run;
  }

  private List<Workload> sparseAndDense(String shape) {
    return List.of(contest.workloads().named(shape), contest.workloads().dense(shape));
  }

  private Measured withLiveHeap(Contender job) {
    return contest.measureOnce(contest.probes().withLiveHeap(job).named("sampled"));
  }

  /** Solves for the two rates that explain both graphs. What is fixed counts toward them. */
  private static void printRates(String label, List<Measured> both, String pointer) {
    double[] edges = both.stream().mapToDouble(run -> run.median("/edges")).toArray();
    double[] agents = both.stream().mapToDouble(run -> run.median("/agents")).toArray();
    double[] bytes = both.stream().mapToDouble(run -> run.median(pointer)).toArray();
    double determinant = edges[0] * agents[1] - edges[1] * agents[0];
    print(
        label,
        "%.0f bytes an edge and %.0f an agent: %.0f MB on the sparse graph and %.0f MB on the dense",
        (bytes[0] * agents[1] - bytes[1] * agents[0]) / determinant,
        (edges[0] * bytes[1] - edges[1] * bytes[0]) / determinant,
        bytes[0] / 1e6,
        bytes[1] / 1e6);
  }
}
