package suasion.engine;

import java.util.Map;

/**
 * The right to use some scratch vectors until it is closed. Several users take turns at one vector
 * to save memory, and a loan keeps each from overwriting what another still needs.
 *
 * <p>Steps run in the order in which they are queued. So it is enough that a step which uses a
 * borrowed vector is queued while the loan is open; it may run later.
 */
public final class Loan implements AutoCloseable {
  private final Map<Field, Loan> lent;
  private final String borrower;

  Loan(Map<Field, Loan> lent, String borrower) {
    this.lent = lent;
    this.borrower = borrower;
  }

  /** Returns the vector, which holds whatever its last user left. Fails if it is in use. */
  public Field borrow(Field field) {
    Loan holder = lent.putIfAbsent(field, this);
    if (holder != null) {
      throw new IllegalStateException(
          "The vector '%s' is lent to %s, so %s cannot use it. This is a defect in Suasion."
              .formatted(field.name(), holder.borrower, borrower));
    }
    return field;
  }

  @Override
  public void close() {
    lent.values().removeIf(this::equals);
  }
}
