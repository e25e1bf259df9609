package suasion.cluster;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Follows a driver's standard error and kills at planned points. A point is the n-th task to start
 * in a phase, so a kill lands in that phase on a fast machine and on a slow one.
 */
final class Killer implements BiConsumer<Child, String> {
  /** The start of a task in the log. Its group is the executor. */
  private static final Pattern TASK = Pattern.compile("Starting task .*executor (\\w+),");

  /** The parts of a run, with what its progress lines say of them. */
  enum Phase {
    LOADING("loading"),
    SOLVING("solving"),
    WRITING("writing");

    private final Pattern line;

    Phase(String word) {
      // Lines of Spark's log start with a bracket.
      line = Pattern.compile("(?i)^(?!\\[|\\s).*\\b" + word);
    }
  }

  /** The driver, or the executor that was given the task. */
  enum Victim {
    EXECUTOR,
    DRIVER
  }

  /** A kill, so many milliseconds after the start of the phase's n-th task, counted from 0. */
  record Kill(Victim victim, Phase phase, int task, int millis) {}

  private final Function<String, Optional<ProcessHandle>> executors;
  private final Deque<Kill> planned;
  private final List<Kill> landed = new ArrayList<>();
  private final Map<Phase, Integer> tasks = new EnumMap<>(Phase.class);
  private Phase phase = Phase.LOADING;

  Killer(Function<String, Optional<ProcessHandle>> executors, List<Kill> plan) {
    this.executors = executors;
    this.planned = new ArrayDeque<>(plan);
  }

  /** The kills that hit a living process. */
  List<Kill> landed() {
    return landed;
  }

  int tasksIn(Phase of) {
    return tasks.getOrDefault(of, 0);
  }

  @Override
  public void accept(Child driver, String line) {
    Stream.of(Phase.values()).filter(p -> p.line.matcher(line).find()).forEach(p -> phase = p);
    Matcher task = TASK.matcher(line);
    if (!task.find()) {
      return;
    }
    int number = tasks.merge(phase, 1, Integer::sum) - 1;
    Optional<Kill> due =
        planned.stream().filter(kill -> kill.phase() == phase && kill.task() <= number).findFirst();
    if (due.isPresent()) {
      Kill kill = due.get();
      Optional<ProcessHandle> victim =
          kill.victim() == Victim.DRIVER
              ? Optional.of(driver.handle())
              : executors.apply(task.group(1));
      LockSupport.parkNanos(kill.millis() * 1_000_000L);
      if (victim
          .filter(ProcessHandle::isAlive)
          .filter(ProcessHandle::destroyForcibly)
          .isPresent()) {
        victim.get().onExit().join();
        planned.remove(kill);
        landed.add(kill);
      }
    }
  }
}
