package suasion.io.source;

import java.io.EOFException;
import java.io.IOException;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.StorageException;

/** Tells what is wrong with the input, which no retry cures, from an outage of its storage. */
public final class ReadFailures {
  /** By simple name, since some belong to connectors that need not be installed. */
  private static final Pattern WRONG_PLACE =
      Pattern.compile(
          "(FileNotFound|NoSuchFile|NotDirectory|ParentNotDirectory|AccessDenied|AccessControl|UnsupportedFileSystem|UnknownStore|PatternSyntax)Exception");

  private static final Pattern WRONG_NAME =
      Pattern.compile(
          "Illegal file pattern|Incomplete HDFS URI|Not a directory|File name too long|Too many levels of symbolic links");
  private static final Pattern DECODER =
      Pattern.compile(
          "parquet|\\.orc\\.|avro|snappy|zstd|\\.zip\\.|compress|jackson|apache\\.spark");

  private ReadFailures() {}

  /** The error for a failure of a file system to find, list, open or read. */
  public static RuntimeException ofStorage(String name, Exception failure) {
    return causes(failure).anyMatch(IOException.class::isInstance)
            && causes(failure).noneMatch(ReadFailures::isMisnamed)
        ? outage(name, failure)
        : Messages.unreadable(name, failure);
  }

  /** The error for a failure inside Spark SQL, where storage and decoders throw the same types. */
  public static RuntimeException ofSpark(String name, Exception failure) {
    return causes(failure).anyMatch(ReadFailures::isOfStorage)
            || String.valueOf(failure.getMessage()).contains("MetaStoreClient")
        ? outage(name, failure)
        : Messages.unreadable(name, failure);
  }

  /** Throws what our own code threw, if Spark or a library has wrapped it. */
  public static void rethrowOwn(Throwable failure) {
    for (Throwable cause : causes(failure).toList()) {
      if (cause instanceof StorageException
          || cause instanceof BadInputException
          || cause instanceof UnsharedFileException) {
        throw (RuntimeException) cause;
      }
    }
  }

  public static StorageException changed(String name) {
    return outage(name, new IOException("it changed while it was being read"));
  }

  private static StorageException outage(String name, Throwable failure) {
    Throwable fault =
        causes(failure)
            .filter(IOException.class::isInstance)
            .reduce((outer, inner) -> inner)
            .orElse(failure);
    return new StorageException(
        "Cannot read " + name + ": " + Messages.cause(fault) + ".", failure);
  }

  private static boolean isMisnamed(Throwable cause) {
    return WRONG_PLACE.matcher(cause.getClass().getSimpleName()).matches()
        || WRONG_NAME.matcher(String.valueOf(cause.getMessage())).find();
  }

  private static boolean isOfStorage(Throwable cause) {
    StackTraceElement[] stack = cause.getStackTrace();
    return cause instanceof IOException
        && !(cause instanceof EOFException || isMisnamed(cause) || isChecksum(cause))
        && !(stack.length > 0 && DECODER.matcher(stack[0].getClassName()).find());
  }

  static boolean isChecksum(Throwable cause) {
    return cause.getClass().getSimpleName().equals("ChecksumException");
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return ExceptionUtils.getThrowableList(failure).stream();
  }
}
