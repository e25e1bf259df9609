package suasion.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A process that a test started, with all that it prints. */
final class Child implements AutoCloseable {
  /** Only a guard against hanging. */
  private static final long PATIENCE_MINUTES = 20;

  private static final int LINES_SHOWN = 60;

  private final Process process;
  private final List<String> errors = Collections.synchronizedList(new ArrayList<>());
  private final List<String> output = Collections.synchronizedList(new ArrayList<>());
  private final List<Thread> readers;

  /** How a process ended. */
  record Exit(int code, String out, String err) {
    Exit expect(int expected) {
      List<String> lines = (out + "\n" + err).lines().toList();
      List<String> last = lines.subList(Math.max(0, lines.size() - LINES_SHOWN), lines.size());
      assertThat(code).as("exit code after%n%s%n", String.join("\n", last)).isEqualTo(expected);
      return this;
    }
  }

  /** Starts the process. The watcher sees each line of its standard error as it comes. */
  Child(ProcessBuilder command, BiConsumer<Child, String> watcher) throws IOException {
    process = command.start();
    process.getOutputStream().close();
    Consumer<String> onError =
        line -> {
          errors.add(line);
          watcher.accept(this, line);
        };
    readers =
        List.of(
            new Thread(() -> process.errorReader().lines().forEach(onError)),
            new Thread(() -> process.inputReader().lines().forEach(output::add)));
    readers.forEach(Thread::start);
  }

  Child(ProcessBuilder command) throws IOException {
    this(command, (child, line) -> {});
  }

  static Exit run(ProcessBuilder command) throws IOException, InterruptedException {
    return new Child(command).finish();
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  /** Waits for a line on standard error, and returns the pattern's first group. */
  String await(String regex) throws InterruptedException {
    Pattern pattern = Pattern.compile(regex);
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(PATIENCE_MINUTES);
    do {
      Matcher found = pattern.matcher(text(errors));
      if (found.find()) {
        return found.group(1);
      }
    } while (!process.waitFor(100, TimeUnit.MILLISECONDS) && System.nanoTime() < deadline);
    throw new AssertionError("No line matches " + regex + " in\n" + text(errors));
  }

  Exit finish() throws InterruptedException {
    if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES)) {
      close();
    }
    for (Thread reader : readers) {
      reader.join();
    }
    return new Exit(process.waitFor(), text(output), text(errors));
  }

  @Override
  public void close() {
    List<ProcessHandle> family = Stream.concat(Stream.of(handle()), process.descendants()).toList();
    family.forEach(ProcessHandle::destroyForcibly);
    process.onExit().join();
  }

  private static String text(List<String> lines) {
    return String.join("\n", lines.toArray(String[]::new));
  }
}
