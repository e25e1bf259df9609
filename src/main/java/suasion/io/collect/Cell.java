package suasion.io.collect;

import java.math.BigDecimal;
import java.util.List;
import suasion.io.check.ColumnRole;
import suasion.io.text.Messages;
import suasion.io.text.Numerals;

/** One value of the current row, as the reader found it. Reused from row to row. */
public final class Cell {
  /** What a cell holds. */
  public enum Content {
    /** The table, or this row of it, has no such column. */
    ABSENT,
    EMPTY,
    /** An object, or a list that holds more than plain values. */
    NESTED,
    LIST,
    INTEGER,
    REAL,
    TEXT
  }

  /** Past this, a float has no digits after its point. */
  private static final double FLOAT_DIGITS = 1e7;

  private final ColumnRole role;
  private Content content = Content.ABSENT;
  private long integer;
  private double real;
  private String text = "";
  private List<String> items = List.of();

  Cell(ColumnRole role) {
    this.role = role;
  }

  public ColumnRole role() {
    return role;
  }

  public void set(Content nothing) {
    content = nothing;
  }

  public void setList(List<String> values) {
    content = Content.LIST;
    items = values;
  }

  public void setInteger(long value) {
    content = Content.INTEGER;
    integer = value;
  }

  public void setReal(double value) {
    content = Content.REAL;
    real = value;
  }

  public void setText(String value) {
    content = value.isBlank() ? Content.EMPTY : Content.TEXT;
    text = value;
  }

  /** A stored double, which is an id only if it is a whole number and its neighbours are too. */
  public void setDouble(double value) {
    if (role.isId() && Math.ulp(value) <= 1 && value == Math.rint(value)) {
      setInteger((long) value);
    } else {
      setReal(value);
    }
  }

  /** By its shortest decimal form, so that a bound of 0.1f equals a resistance of 0.1. */
  public void setFloat(float value) {
    if (Math.ulp(value) <= 1 && value == Math.rint(value)) {
      setDouble(value);
      return;
    }
    for (double scale = 10; scale <= 1e15 && Math.abs(value) < FLOAT_DIGITS; scale *= 10) {
      double rounded = Math.rint(value * scale) / scale;
      if ((float) rounded == value) {
        setReal(rounded);
        return;
      }
    }
    setReal(Double.parseDouble(Float.toString(value)));
  }

  public void setDecimal(BigDecimal value) {
    if (role.isId()) {
      setText(value.stripTrailingZeros().toPlainString());
    } else {
      setReal(value.doubleValue());
    }
  }

  /** Text of a format whose numbers have a decimal point, and no marks for thousands. */
  public void setLiteral(String value) {
    double number = Numerals.literal(value);
    if (Double.isNaN(number)) {
      setText(value);
    } else {
      setReal(number);
    }
  }

  public Content content() {
    return content;
  }

  /** Whether two ids that one reader filled are equal. */
  boolean isSame(Cell other) {
    return content == other.content
        && (content == Content.INTEGER ? integer == other.integer : text.equals(other.text));
  }

  long integer() {
    return integer;
  }

  double real() {
    return real;
  }

  public String text() {
    return text;
  }

  List<String> items() {
    return items;
  }

  /** A number or text as it would stand in a CSV file; empty for all else. */
  public String written() {
    return switch (content) {
      case INTEGER, REAL -> toString();
      case TEXT -> text;
      default -> "";
    };
  }

  boolean isEmpty() {
    return content == Content.ABSENT || content == Content.EMPTY;
  }

  /** The value as a message shows it. */
  @Override
  public String toString() {
    return switch (content) {
      case ABSENT, EMPTY -> "missing";
      case NESTED, LIST -> "a list or an object";
      case INTEGER -> Long.toString(integer);
      case REAL -> Messages.number(real);
      case TEXT -> Messages.quote(text);
    };
  }
}
