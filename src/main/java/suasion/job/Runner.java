package suasion.job;

import java.util.List;
import java.util.Optional;
import suasion.engine.spark.ExecutorFailures;
import suasion.io.store.Format;
import suasion.io.store.OutputFolder;
import suasion.io.store.StoredResult;
import suasion.model.UsageException;
import suasion.optimize.PlanOptions;
import suasion.options.Options;
import suasion.runtime.Host;

/**
 * Runs a request from its input to its result. The Spark engine rebuilds most of what it loses with
 * an executor. When it cannot, the whole request starts again: from the last checkpoint if there is
 * one, and otherwise from the input.
 */
public final class Runner {
  /** Tries in a row that may be lost without saving a checkpoint. */
  private static final int FRUITLESS_ATTEMPTS = 10;

  private static final String DESCRIPTION = "spark.job.description";

  private final Request request;
  private final Job job;

  /** Parses and checks the request, before anything is started or read. */
  public Runner(Request given) {
    Options options =
        PlanOptions.withLeverDefaults(given.command().defaults().apply(given.options()));
    JobOptions.refuseRivals(options);
    given.network().ifPresent(kept -> kept.check(given));
    job = given.command().parser().apply(given.with(options));
    request = given.with(options);
  }

  public static UsageException refuseConnect() {
    return new UsageException(
        "Suasion works on RDDs, which Spark Connect does not offer. Run it in a classic session, with spark-submit and --master.");
  }

  /** The folder that {@link #write} fills. */
  public Optional<String> output() {
    return request.options().find(JobOptions.OUTPUT).or(job::scratchFolder);
  }

  /** Returns the tables as Datasets, and writes nothing but checkpoints. */
  public CompletedRun execute(Host host) {
    return Prerequisites.explaining(() -> run(host, request, Optional.empty()));
  }

  /** Writes the result to the output folder. */
  public CompletedRun write(Host host) {
    return Prerequisites.explaining(() -> claimAndRun(host));
  }

  private CompletedRun claimAndRun(Host host) {
    String location = output().orElseThrow();
    Options options = request.options().with(JobOptions.OUTPUT, location);
    if (location.matches("(?is).*\\.(csv|tsv|txt|json|xlsx?)")) {
      boolean csv = options.get(JobOptions.FORMAT) == Format.CSV;
      host.progress()
          .note(
              "warning: --output "
                  + location
                  + " is not one file, but a folder of tables in "
                  + (csv ? "CSV." : "Parquet. For CSV, pass --format csv."));
    }
    boolean overwrite =
        options.get(JobOptions.OVERWRITE)
            || (job.scratchFolder().isPresent()
                && StoredResult.at(host, location)
                    .map(StoredResult::command)
                    .equals(Optional.of(request.command().label())));
    List<String> inputs = request.sources().flatMap(source -> source.paths(host).stream()).toList();
    OutputFolder output = OutputFolder.claim(host, location, overwrite, inputs);
    return run(host, request.with(options), Optional.of(output));
  }

  /** Questions on one loaded network share its engine, so they take turns. */
  private CompletedRun run(Host host, Request asked, Optional<OutputFolder> output) {
    synchronized (asked.network().<Object>map(KeptNetwork::graph).orElse(this)) {
      return attempt(host, asked, output);
    }
  }

  private CompletedRun attempt(Host host, Request asked, Optional<OutputFolder> output) {
    String description = host.inProcess() ? null : host.context().getLocalProperty(DESCRIPTION);
    int recoveries = 0;
    for (int fruitless = 1; ; fruitless++) {
      Attempt attempt = new Attempt(host, asked, output, recoveries);
      try (attempt) {
        CompletedRun completed = attempt.deliver(job.run(attempt));
        attempt.checkpoints().ifPresent(Checkpoints::clear);
        return completed;
      } catch (Exception failure) {
        fruitless = attempt.checkpoints().filter(Checkpoints::advanced).isPresent() ? 0 : fruitless;
        if (!ExecutorFailures.ofAnExecutor(failure)) {
          throw failure;
        }
        if (fruitless == FRUITLESS_ATTEMPTS) {
          throw new IllegalStateException(
              "executors were lost in "
                  + FRUITLESS_ATTEMPTS
                  + " tries in a row. If they run out of memory, raise spark.executor.memory or --partitions; if they are taken away, save more often with --checkpoint.",
              failure);
        }
        recoveries = attempt.recoveries() + 1;
        asked.network().ifPresent(kept -> kept.graph().discard());
        host.progress().note("an executor was lost with part of the run's state; recovering");
      } finally {
        if (!host.inProcess()) {
          host.context().setLocalProperty(DESCRIPTION, description);
        }
      }
    }
  }
}
