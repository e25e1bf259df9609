package suasion.model;

/** The request is wrong, whatever the data: an unknown option, a bad value, a taken output. */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public UsageException(String message) {
    super(message);
  }

  /** Throws unless the rule holds. */
  public static void unless(boolean rule, String message) {
    if (!rule) {
      throw new UsageException(message);
    }
  }
}
