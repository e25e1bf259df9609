package suasion.cli;

/** How a command line ended: its exit code, and the reason in words. */
record ExitStatus(int code, String reason) {
  static final ExitStatus DONE = new ExitStatus(0, "done");
  static final ExitStatus NOT_CONVERGED =
      new ExitStatus(4, "The run did not converge. Its best feasible plan is written.");

  static final ExitStatus TARGET_MISSED =
      new ExitStatus(4, "No plan that was found reaches the target. The best is written.");

  private static final int FAILED = 1;

  static ExitStatus failed(String reason) {
    return new ExitStatus(FAILED, reason);
  }

  static ExitStatus usage(String reason) {
    return new ExitStatus(2, reason);
  }

  static ExitStatus badData(String reason) {
    return new ExitStatus(3, reason);
  }

  /** Whether the same command would end the same way. */
  boolean isFinal() {
    return code != FAILED;
  }
}
