package suasion.bench;

import java.util.List;
import java.util.Locale;
import suasion.bench.Contest.Setup;

/** The parts of the benchmark, each with the graphs that it takes unless it is given others. */
enum Suite {
  PREPARE(Workloads.FAMILIES),
  LOCAL(Workloads.FAMILIES),
  SPARK(Workloads.FAMILIES),
  BLOCKS,
  EXECUTORS,
  RECOVERY,
  SCIPY(List.of("email-Enron", "soc-Slashdot0902")),
  THREADS,
  KERNELS(Workloads.FAMILIES),
  GRAPHX,
  DIRECTED(List.of("chain", "soc-Epinions1")),
  GHOSTS(List.of("community", "email-Enron")),
  BALANCE(Workloads.FAMILIES),
  LOCAL_MEMORY,
  EXECUTOR_MEMORY,
  LOCAL_OBJECTIVES,
  SPARK_OBJECTIVES,
  LOCAL_EDGES(Workloads.FAMILIES),
  SPARK_EDGES(Workloads.FAMILIES),
  LOCAL_FIT,
  SPARK_FIT,
  NETWORK,
  TENFOLD,
  LARGE_LOCAL,
  LARGE_EXECUTORS,
  HUGE_LOCAL,
  HUGE_EXECUTORS,
  LOCAL_QUESTIONS,
  SPARK_QUESTIONS,
  BARE;

  @SuppressWarnings("ImmutableEnumChecker") // Every list here comes from List.of.
  private final List<String> graphs;

  Suite() {
    this(List.of("community"));
  }

  Suite(List<String> graphs) {
    this.graphs = graphs;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  List<String> graphs() {
    return graphs;
  }

  void run(Contest contest, String graph) {
    SpeedSuites speed = new SpeedSuites(contest);
    SizeSuites size = new SizeSuites(contest);
    switch (this) {
      case PREPARE -> prepare(contest.workloads(), graph);
      case LOCAL -> speed.againstRelease(Setup.LOCAL, graph);
      case SPARK -> speed.againstRelease(Setup.SPARK, graph);
      case BLOCKS -> speed.againstRelease(Setup.SIXTEEN_BLOCKS, graph);
      case EXECUTORS -> speed.againstRelease(Setup.EXECUTORS, graph);
      case RECOVERY -> speed.recovery(graph);
      case SCIPY -> speed.againstScipy(graph);
      case THREADS -> speed.threads(graph);
      case KERNELS -> SpeedSuites.kernels(graph);
      case GRAPHX -> speed.graphx(graph);
      case DIRECTED -> speed.sweeps(graph);
      case GHOSTS -> size.ghosts(graph);
      case BALANCE -> size.balance(graph);
      case LOCAL_MEMORY -> size.localMemory(graph);
      case EXECUTOR_MEMORY -> size.executorMemory(graph);
      case LOCAL_OBJECTIVES -> size.objectives(Setup.LOCAL, graph);
      case SPARK_OBJECTIVES -> size.objectives(Setup.SPARK, graph);
      case LOCAL_EDGES -> speed.edgeLevers(Setup.LOCAL, graph);
      case SPARK_EDGES -> speed.edgeLevers(Setup.SPARK, graph);
      case LOCAL_FIT -> new FitSuite(contest, Setup.LOCAL).run(graph);
      case SPARK_FIT -> new FitSuite(contest, Setup.SPARK).run(graph);
      case NETWORK -> NetworkSuite.run(contest, graph);
      case TENFOLD -> speed.tenfold(graph);
      case LARGE_LOCAL -> size.largeOnLocal(graph);
      case LARGE_EXECUTORS -> size.largeOnExecutors(graph);
      case HUGE_LOCAL -> size.hugeOnLocal(graph);
      case HUGE_EXECUTORS -> size.hugeOnExecutors(graph);
      case LOCAL_QUESTIONS -> speed.questions("local", graph);
      case SPARK_QUESTIONS -> speed.questions("spark", graph);
      case BARE -> speed.bare(graph);
    }
  }

  /** Generates ahead of time what the other suites would generate when they first need it. */
  private static void prepare(Workloads workloads, String graph) {
    workloads.named(graph);
    if (graph.equals("community")) {
      workloads.dense(graph);
      workloads.scaled(graph, 0.1, 0.1);
      workloads.scaled(graph, 10, 10);
      workloads.large(graph);
    }
  }
}
