package suasion.io.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.function.IORunnable;
import org.apache.commons.io.function.IOSupplier;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.apache.hadoop.fs.FSError;
import suasion.model.StorageException;

/** Tells a fault of the storage, which a retry will not cure, from a fault of the cluster. */
final class StorageFaults {
  private static final Pattern FULL =
      Pattern.compile("No space left on device|Disk quota exceeded");

  private StorageFaults() {}

  /**
   * Runs the work. A fault of the storage, on the driver or in a task, becomes a {@link
   * StorageException} that reads "Cannot {@code purpose}: cause"; all else passes as it is.
   */
  static <T> T call(String purpose, IOSupplier<T> work) {
    try {
      return work.get();
    } catch (IOException e) {
      throw failure(purpose, e, e);
    } catch (StorageException e) {
      throw e;
    } catch (Exception | FSError e) {
      // Spark throws checked exceptions that its Scala signatures do not declare.
      Optional<Throwable> fault = storageFault(e);
      if (fault.isPresent()) {
        throw failure(purpose, fault.get(), e);
      }
      throw e;
    }
  }

  static void run(String purpose, IORunnable work) {
    call(
        purpose,
        () -> {
          work.run();
          return true;
        });
  }

  /** The innermost cause that is a full disk, or an I/O error raised by a file system. */
  private static Optional<Throwable> storageFault(Throwable thrown) {
    return ExceptionUtils.getThrowableList(thrown).stream()
        .filter(cause -> cause instanceof IOException)
        .filter(cause -> FULL.matcher(cause.toString()).find() || isFromFileSystem(cause))
        .reduce((outer, inner) -> inner);
  }

  /** Whether Hadoop raised it, or the JDK when called by a class that reads or writes files. */
  private static boolean isFromFileSystem(Throwable cause) {
    List<String> callers =
        Stream.of(cause.getStackTrace())
            .filter(frame -> frame.getModuleName() == null)
            .map(StackTraceElement::getClassName)
            .toList();
    return callers.stream().anyMatch(name -> name.startsWith("org.apache.hadoop."))
        || Stream.of(LocalVolume.class, TableWriter.class, StateFiles.class)
            .anyMatch(owner -> !callers.isEmpty() && callers.get(0).startsWith(owner.getName()));
  }

  private static StorageException failure(String purpose, Throwable fault, Throwable thrown) {
    // A remote error's message goes on with the server's stack trace.
    String reason =
        Objects.toString(fault.getMessage(), "").lines().findFirst().orElse(fault.toString());
    if (fault instanceof FileSystemException local && local.getReason() == null) {
      // The message is only a path, and the class says what is wrong with it.
      reason +=
          fault instanceof AccessDeniedException
              ? " (Permission denied)"
              : " (" + fault.getClass().getSimpleName() + ")";
    }
    return new StorageException("Cannot " + purpose + ": " + reason, thrown);
  }
}
