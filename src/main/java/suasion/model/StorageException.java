package suasion.model;

/** A result or checkpoint could not be written. The message names the place and the cause. */
public final class StorageException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StorageException(String message, Throwable cause) {
    super(message, cause);
  }
}
