package suasion.bench;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** What the suites share: the contenders, their measurements so far, and the printing of rows. */
final class Contest {
  static final Path OURS = Path.of("").toAbsolutePath();

  private final Settings settings;
  private final Path work;
  private final Probes probes;
  private final Launcher launcher;
  private final Map<Contender, List<JsonNode>> runs = new HashMap<>();
  private final Set<Path> warmedUp = new HashSet<>();

  /** An engine, and the two cores that it runs on. */
  enum Setup {
    LOCAL,
    ONE_THREAD,
    SPARK,
    SIXTEEN_BLOCKS,
    EXECUTORS
  }

  Contest(Settings settings) throws IOException, URISyntaxException {
    this.settings = settings;
    work = settings.path("--work").orElseThrow();
    probes = new Probes(work);
    launcher =
        new Launcher(
            work.resolve("logs-" + ProcessHandle.current().pid()),
            probes,
            settings.count("--minutes"));
  }

  Settings settings() {
    return settings;
  }

  Probes probes() {
    return probes;
  }

  Path file(String name) {
    return work.resolve(name);
  }

  Workloads workloads() {
    return new Workloads(this);
  }

  /** Ours, and then the release if there is one. */
  List<Path> checkouts() {
    return settings.path("--release").map(release -> List.of(OURS, release)).orElse(List.of(OURS));
  }

  Contender ours(String name, List<String> arguments) {
    return new Contender(name, submit(OURS), arguments);
  }

  Contender optimize(Path checkout, Setup setup, Workload load) {
    boolean local = setup == Setup.LOCAL || setup == Setup.ONE_THREAD;
    Contender job = optimize(checkout, local ? "local" : "spark", load);
    return switch (setup) {
      case LOCAL, SPARK -> job.on("--master", "local[2]");
      case ONE_THREAD -> job.on("--master", "local[1]").named("1 thread");
      case SIXTEEN_BLOCKS ->
          job.on("--master", "local[2]").with("--partitions", "16").named("16 blocks");
      case EXECUTORS -> onExecutors(job, 1024L * settings.count("--executor-gigabytes"));
    };
  }

  /** A run that has no master yet. */
  Contender optimize(Path checkout, String engine, Workload load) {
    return new Contender(
            (checkout.equals(OURS) ? "ours" : "release") + ", " + engine,
            submit(checkout),
            Contender.join(List.of("optimize"), Contender.join(load.input(), load.budget())))
        .with("--engine", engine, "--json", "--overwrite", "--output", output(checkout, "plan"));
  }

  /** Two executor processes of one core each, and a driver of 1 GB. */
  static Contender onExecutors(Contender job, long megabytes) {
    return job.on("--master", "local-cluster[2,1," + megabytes + "]")
        .on("--conf", "spark.executor.memory=" + megabytes + "m", "--driver-memory", "1g")
        .named("2 executors");
  }

  /** Measures what has not been yet, by turns, and prints a row as soon as it is complete. */
  List<Measured> measure(List<Contender> contenders) {
    int repeats = settings.count("--repeats");
    for (int turn = 1; turn < repeats; turn++) {
      for (Contender contender : contenders) {
        runUpTo(contender, turn);
      }
    }
    return contenders.stream().map(contender -> printed(runUpTo(contender, repeats))).toList();
  }

  Measured measure(Contender contender) {
    return measure(List.of(contender)).get(0);
  }

  /** For counts, for memory, and for runs that take too long to repeat. */
  Measured measureOnce(Contender contender) {
    return printed(runUpTo(contender, 1));
  }

  /** Prints how many times as long the first takes as the second. */
  static void compareTimes(Measured first, Measured second) {
    print(
        first.name() + " / " + second.name(),
        "whole %s, load %s, solve %s",
        first.of(Measured.WHOLE).over(second.of(Measured.WHOLE)),
        first.has(Measured.LOAD)
            ? first.of(Measured.LOAD).over(second.of(Measured.LOAD))
            : "not known",
        first.of(Measured.SOLVE).over(second.of(Measured.SOLVE)));
  }

  static void print(String label, String format, Object... values) {
    System.out.printf(
        Locale.ROOT, "%-36s  %s%n", label, String.format(Locale.ROOT, format, values));
  }

  private static Measured printed(Measured measured) {
    print(measured.name(), "%s", measured);
    return measured;
  }

  private Measured runUpTo(Contender contender, int count) {
    List<JsonNode> done = runs.computeIfAbsent(contender, key -> new ArrayList<>());
    while (done.size() < count) {
      done.add(launcher.run(contender));
    }
    return new Measured(contender.name(), List.copyOf(done));
  }

  /** A release does not know the tables that a later one writes, and would leave them behind. */
  private String output(Path checkout, String name) {
    return file(checkout.equals(OURS) ? name : name + "-of-release").toString();
  }

  /** A checkout's first run may build its jar, so one goes ahead of those that are timed. */
  private List<String> submit(Path checkout) {
    List<String> launch = List.of(checkout.resolve("submit.sh").toString());
    if (warmedUp.add(checkout)) {
      launcher.run(
          new Contender("the demo of " + checkout, launch, List.of("demo", "--json", "--overwrite"))
              .with("--output", output(checkout, "demo")));
    }
    return launch;
  }
}
