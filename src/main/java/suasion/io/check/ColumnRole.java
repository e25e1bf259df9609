package suasion.io.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import suasion.io.text.Messages;
import suasion.model.OptionalColumn;
import suasion.options.Option;

/**
 * What a column means. Two roles of one name are the same role.
 *
 * @param usualNames what its column usually goes by, best first, {@linkplain ColumnNames#fold
 *     folded}
 * @param optionName of the option that names its column; empty if the role comes from a header
 * @param check what a label's text must pass
 * @param demand the same in words, to follow "time is 'x', but"
 */
public record ColumnRole(
    String name,
    Type type,
    List<String> usualNames,
    boolean required,
    String optionName,
    TextCheck check,
    String demand)
    implements Serializable {

  /** What the cells hold. */
  public enum Type {
    ID,
    /** Any text, number, date or time. */
    LABEL,
    NUMBER,
    /** A number within the opinion range. */
    OPINION
  }

  /** A test that can travel to an executor. */
  public interface TextCheck extends Predicate<String>, Serializable {}

  /** A class of its own, since each serialisable lambda takes milliseconds to set up. */
  private enum AnyText implements TextCheck {
    INSTANCE;

    @Override
    public boolean test(String text) {
      return true;
    }
  }

  public static final ColumnRole SOURCE =
      of(
          "source",
          Type.ID,
          "src from sourceid srcid fromid sourcenode fromnode fromnodeid startid startnode node1 id1 start u");
  public static final ColumnRole TARGET =
      of(
          "target",
          Type.ID,
          "dst to dest destination targetid dstid toid targetnode tonode tonodeid endid endnode node2 id2 end v");
  public static final ColumnRole WEIGHT =
      number("weight", "weights edgeweight value strength w").optional();
  public static final ColumnRole ID =
      of("id", Type.ID, "node agent vertex nodeid agentid vertexid userid user name");
  public static final ColumnRole OPINION =
      opinion(
          "opinion",
          "innateopinion opinions innate s innateopinions initialopinion initialopinions opinioninitial internalopinion intrinsicopinion inherentopinion privateopinion prioropinion opinion0 prejudice innatebelief initialbelief belief s0 opinionscore opinionvalue initopinion startopinion baselineopinion initialattitude attitude");
  public static final ColumnRole RESISTANCE =
      number(
          "resistance",
          "alpha α resistances stubbornness stubborness obstinacy initialresistance selfweight resistancescore stubbornnessscore");

  /** One minus the resistance. */
  public static final ColumnRole SUSCEPTIBILITY =
      number(
              "susceptibility",
              "susceptibilities susceptability suscept sus susceptibilitytoinfluence susceptibilitytopersuasion persuadability persuasibility susceptibilityscore initialsusceptibility suggestibility")
          .optional();

  public static final ColumnRole LOWER = number("lower", "lowerbound minresistance").optional();
  public static final ColumnRole UPPER = number("upper", "upperbound maxresistance").optional();
  public static final ColumnRole COST = number("cost", "costs").optional();
  public static final ColumnRole AUDIENCE = number("audience", "").optional();

  /** {@code otherNames} are separated by spaces. */
  public static ColumnRole label(String name, String otherNames) {
    return of(name, Type.LABEL, otherNames);
  }

  public static ColumnRole number(String name, String otherNames) {
    return of(name, Type.NUMBER, otherNames);
  }

  public static ColumnRole opinion(String name, String otherNames) {
    return of(name, Type.OPINION, otherNames);
  }

  public static ColumnRole of(OptionalColumn column) {
    String name = column.label();
    return switch (column) {
      case OPINION_LOWER, OPINION_UPPER, EXPRESSED -> opinion(name, "").optional();
      default -> number(name, "").optional();
    };
  }

  /** The role of a column that is read under its own name. */
  static ColumnRole fromHeader(String name, Type type) {
    return new ColumnRole(name, type, List.of(), false, "", AnyText.INSTANCE, "");
  }

  private static ColumnRole of(String name, Type type, String otherNames) {
    List<String> names = new ArrayList<>();
    for (String usual : (name + " " + otherNames).strip().split(" ", -1)) {
      names.add(ColumnNames.fold(usual));
    }
    return new ColumnRole(
        name,
        type,
        List.copyOf(names),
        true,
        name.replace('_', '-') + "-column",
        AnyText.INSTANCE,
        "");
  }

  public ColumnRole optional() {
    return new ColumnRole(name, type, usualNames, false, optionName, check, demand);
  }

  /** A label whose cells, unless they are integers, must pass a test. */
  public ColumnRole checked(TextCheck test, String inWords) {
    return new ColumnRole(name, type, usualNames, required, optionName, test, inWords);
  }

  ColumnRole prefixed(String table) {
    return new ColumnRole(
        name, type, usualNames, required, table + "-" + optionName, check, demand);
  }

  public boolean isUsualName(String name) {
    return usualNames.contains(ColumnNames.fold(name));
  }

  public boolean isId() {
    return type == Type.ID;
  }

  public boolean isNumber() {
    return type == Type.NUMBER || type == Type.OPINION;
  }

  public boolean isFromHeader() {
    return optionName.isEmpty();
  }

  public Option<String> option() {
    return Option.text(
        optionName,
        isId() ? "NAME|N" : "NAME|N|none",
        "the " + name + " column, by name or by number from 1");
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof ColumnRole role
        && name.equals(role.name)
        && isFromHeader() == role.isFromHeader();
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public String toString() {
    return isFromHeader() ? "column " + Messages.quote(name) : name;
  }
}
