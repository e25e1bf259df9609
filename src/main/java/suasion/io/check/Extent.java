package suasion.io.check;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** How far the numbers of a column reach, and whether some look like a code for a missing value. */
public final class Extent implements Serializable {

  private static final long serialVersionUID = 1;

  private double least = Double.POSITIVE_INFINITY;
  private double greatest = Double.NEGATIVE_INFINITY;
  private double greatestOrdinary = Double.NEGATIVE_INFINITY;
  private double leastAboveOne = Double.POSITIVE_INFINITY;

  /** Siena's 9, 10 and 11, and the numbers that surveys give to "refused" and "don't know". */
  public static boolean mayBeCode(double value) {
    int whole = (int) value;
    return whole == value
        && switch (whole) {
          case 9, 10, 11, 77, 88, 97, 98, 99, 777, 888, 997, 998, 999, 9998, 9999, 99999 -> true;
          default -> false;
        };
  }

  public void add(double value) {
    least = value < least ? value : least;
    greatest = value > greatest ? value : greatest;
    leastAboveOne = value > 1 && value < leastAboveOne ? value : leastAboveOne;
    if (value > greatestOrdinary && !mayBeCode(value)) {
      greatestOrdinary = value;
    }
  }

  /** Adds the first values of an array until one lies outside a range. Returns whether none did. */
  public boolean addIfWithin(double[] values, int count, double low, double high) {
    for (int i = 0; i < count; i++) {
      double value = values[i];
      if (!(value >= low && value <= high)) {
        return false;
      }
      if (value < least || value > greatestOrdinary || (value > 1 && value < leastAboveOne)) {
        add(value);
      }
    }
    return true;
  }

  void addAll(Extent other) {
    DoubleStream.of(other.least, other.leastAboveOne, other.greatestOrdinary, other.greatest)
        .filter(Double::isFinite)
        .forEach(this::add);
  }

  /** The value that every row has, if there is one. */
  Optional<Double> only() {
    return Optional.of(least).filter(value -> value == greatest);
  }

  /** Whether all lie from 0 to 1, and not just at the ends. */
  boolean holdsShares() {
    return least >= 0
        && least <= greatest
        && greatest <= 1
        && (least % 1 != 0 || greatest % 1 != 0);
  }

  /** A usual code that stands far above all other values: 9 over 1 to 5, or 10 over 0 and 1. */
  Optional<Double> code() {
    double ceiling = greatest == 9 ? 5 : greatest < 77 ? 1 : greatest / 7;
    return Optional.of(greatest)
        .filter(code -> mayBeCode(code) && greatestOrdinary >= 1 && greatestOrdinary <= ceiling);
  }

  /** The least and the greatest of the whole numbers from 6 to 11 among what are else 0 and 1. */
  List<Double> codesAmongTies() {
    boolean ties = (least == 0 || least == 1) && leastAboveOne >= 6 && greatest <= 11;
    return Stream.of(leastAboveOne, greatest)
        .filter(code -> ties && code > 1 && code % 1 == 0)
        .distinct()
        .toList();
  }
}
