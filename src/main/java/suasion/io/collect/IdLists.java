package suasion.io.collect;

import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;

/** Several ids in one cell: {@code 2,4,5}, {@code ann; bob} or {@code ['ann', 'bob']}. */
public final class IdLists {

  public static final String SPACE = "space";
  private static final String USUAL = ",;|";
  private static final int LONGEST_EXAMPLE = 1000;

  private IdLists() {}

  static boolean mayBeOne(String cell) {
    return StringUtils.containsAny(cell, USUAL + " \n[(");
  }

  /** Enough of a cell to tell whether it is a list. */
  static String start(String cell) {
    return StringUtils.left(cell, LONGEST_EXAMPLE);
  }

  /** A value for {@code --list-separator}. Spaces part ids only where nothing else does. */
  public static String separatorsOf(Collection<String> cells) {
    String all = String.join("", cells);
    return StringUtils.containsAny(all, USUAL + "\n") ? USUAL : SPACE;
  }

  /**
   * Line breaks always part ids. Brackets around the list and quotes around an id are dropped. R
   * writes an empty list as {@code character(0)}.
   */
  public static List<String> split(String cell, String separators) {
    String items =
        cell.strip()
            .replaceFirst(
                "(?s)^(?:\\[(.*)]|\\{(.*)}|c?\\((.*)\\)|(?:character|integer|numeric)\\(0\\))$",
                "$1$2$3");
    return Stream.of(
            StringUtils.split(items, (separators.equals(SPACE) ? " \t" : separators) + "\r\n"))
        .map(IdLists::unquoted)
        .filter(item -> !item.isEmpty())
        .toList();
  }

  public static String unquoted(String item) {
    return item.strip().replaceFirst("^(['\"])(.*)\\1$", "$2");
  }
}
