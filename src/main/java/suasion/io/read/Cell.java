package suasion.io.read;

/** One value of the current row, as the reader found it. Reused from row to row. */
final class Cell {
  /** What a cell holds. */
  enum Content {
    /** The table, or this row of it, has no such column. */
    ABSENT,
    EMPTY,
    INTEGER,
    REAL,
    TEXT
  }

  private Content content = Content.ABSENT;
  private long integer;
  private double real;
  private String text = "";

  void set(Content nothing) {
    content = nothing;
  }

  void setInteger(long value) {
    content = Content.INTEGER;
    integer = value;
  }

  void setReal(double value) {
    content = Content.REAL;
    real = value;
  }

  void setText(String value) {
    content = value.isBlank() ? Content.EMPTY : Content.TEXT;
    text = value;
  }

  Content content() {
    return content;
  }

  boolean hasValue() {
    return content != Content.ABSENT && content != Content.EMPTY;
  }

  long integer() {
    return integer;
  }

  double real() {
    return real;
  }

  String text() {
    return text;
  }

  /** The value as a message shows it. */
  @Override
  public String toString() {
    return switch (content) {
      case ABSENT, EMPTY -> "missing";
      case INTEGER -> Long.toString(integer);
      case REAL -> Messages.number(real);
      case TEXT -> Messages.quote(text);
    };
  }
}
