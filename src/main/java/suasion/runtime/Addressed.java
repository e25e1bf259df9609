package suasion.runtime;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import suasion.model.ArrayOps;
import suasion.model.Hashes;
import suasion.model.Ids;

/** A message, and the part that it must go to. The iterators here make one at a time. */
public record Addressed<M>(int part, M content) {

  /** A message for each part that should get one. */
  public static <M> Iterator<Addressed<M>> each(
      int parts, IntPredicate wanted, IntFunction<M> message) {
    return IntStream.range(0, parts)
        .filter(wanted)
        .mapToObj(part -> new Addressed<>(part, message.apply(part)))
        .iterator();
  }

  /** A message for each part that has some rows, made from those rows. */
  public static <M> Iterator<Addressed<M>> of(int[][] rows, Function<int[], M> message) {
    return each(rows.length, part -> rows[part].length > 0, part -> message.apply(rows[part]));
  }

  /** The same, given the part that each row is at home in, or -1 for none. */
  public static <M> Iterator<Addressed<M>> split(
      int[] homes, int parts, Function<int[], M> message) {
    return of(ArrayOps.placesOf(homes, parts), message);
  }

  /** The same, with each row at home in the part that its id hashes to. */
  public static <M> Iterator<Addressed<M>> byId(Ids ids, int parts, Function<int[], M> message) {
    return split(
        ArrayOps.ints(ids.size(), row -> Hashes.owner(ids.key(row), parts)), parts, message);
  }
}
