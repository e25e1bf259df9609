package suasion.job;

import java.util.Optional;

/** One command, as a record of its parsed options. */
public interface Job {
  /** Loads and solves. It is called again, with a new attempt, if an executor is lost. */
  JobResult run(Attempt attempt);

  /** Where the command writes if it is not told. Such a command also replaces its own results. */
  default Optional<String> scratchFolder() {
    return Optional.empty();
  }
}
