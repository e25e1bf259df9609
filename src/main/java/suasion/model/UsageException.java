package suasion.model;

/** The request is wrong, whatever the data: an unknown option, a bad value, a taken output. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }
}
