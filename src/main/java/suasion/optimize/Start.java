package suasion.optimize;

/** Where a method starts. */
public enum Start {
  /** The resistances as given. */
  INITIAL,
  /** The optimum without a budget, brought within the budget. */
  UNBUDGETED,
  /** Both, keeping the better plan. */
  BEST
}
