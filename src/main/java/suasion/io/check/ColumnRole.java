package suasion.io.check;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import suasion.io.text.Messages;
import suasion.model.OptionalColumn;
import suasion.options.Option;

/**
 * What a column means. Two roles of one name are the same role.
 *
 * @param usualNames what its column usually goes by, best first, {@linkplain ColumnNames#fold
 *     folded}
 * @param optionName of the option that names its column; empty if the role comes from a header
 * @param limits of a number
 * @param labels the rules for a label
 */
public record ColumnRole(
    String name,
    Type type,
    List<String> usualNames,
    boolean required,
    String optionName,
    Limits limits,
    LabelRules labels)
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

  /**
   * The least and the greatest number that a column may hold.
   *
   * @param demand the same in words, to follow "cost is -3, but"
   */
  public record Limits(double least, double most, String demand) implements Serializable {
    static final Limits NONE = new Limits(-Double.MAX_VALUE, Double.MAX_VALUE, "");
  }

  public static final ColumnRole SOURCE =
      of(
          "source",
          Type.ID,
          "src from sourceid srcid fromid sourcenode fromnode fromnodeid startid startnode node1 id1 start u vertex1");
  public static final ColumnRole TARGET =
      of(
          "target",
          Type.ID,
          "dst to dest destination targetid dstid toid targetnode tonode tonodeid endid endnode node2 id2 end v vertex2");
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
              "alpha α resistances stubbornness stubborness obstinacy initialresistance selfweight resistancescore stubbornnessscore")
          .within(0, 1, "resistances must be above 0 and at most 1");

  /** One minus the resistance. */
  public static final ColumnRole SUSCEPTIBILITY =
      number(
              "susceptibility",
              "susceptibilities susceptability suscept sus susceptibilitytoinfluence susceptibilitytopersuasion persuadability persuasibility susceptibilityscore initialsusceptibility suggestibility")
          .within(0, 1, "susceptibilities must be from 0 to 1")
          .optional();

  public static final ColumnRole LOWER = bound("lower", "lowerbound minresistance");
  public static final ColumnRole UPPER = bound("upper", "upperbound maxresistance");
  public static final ColumnRole COST =
      number("cost", "costs")
          .within(Double.MIN_VALUE, Double.MAX_VALUE, "costs must be above 0")
          .optional();
  public static final ColumnRole AUDIENCE =
      number("audience", "")
          .within(0, Double.MAX_VALUE, "audiences must be zero or more")
          .optional();

  /** Lets a table be wide: in place of a time and an opinion, it has a column for each wave. */
  public static final ColumnRole WAVES =
      new ColumnRole(
          "waves",
          Type.OPINION,
          List.of(),
          false,
          "wave-columns",
          Limits.NONE,
          LabelRules.AnyText.INSTANCE);

  /** {@code otherNames} are separated by spaces. */
  public static ColumnRole label(String name, String otherNames, LabelRules rules) {
    List<String> names = of(name, Type.LABEL, otherNames).usualNames;
    return new ColumnRole(name, Type.LABEL, names, true, name + "-column", Limits.NONE, rules);
  }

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
      case RESISTANCE_LOW, RESISTANCE_HIGH ->
          number(name, "")
              .within(0, 1, "an interval of resistances must lie from 0 to 1")
              .optional();
      case DRAW_SD, DRAW_OPINION_SD ->
          number(name, "")
              .within(0, Double.MAX_VALUE, "a standard deviation must be zero or more")
              .optional();
      default -> number(name, "").optional();
    };
  }

  /** The role of a column that is handed on. Like an id, it is never read as a number. */
  public static ColumnRole copy(String name) {
    return fromHeader(name, Type.ID);
  }

  /** The role of a column that is read under its own name. */
  static ColumnRole fromHeader(String name, Type type) {
    return new ColumnRole(
        name, type, List.of(), false, "", Limits.NONE, LabelRules.AnyText.INSTANCE);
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
        Limits.NONE,
        LabelRules.AnyText.INSTANCE);
  }

  private static ColumnRole bound(String name, String otherNames) {
    return number(name, otherNames)
        .within(Double.MIN_VALUE, 1, "bounds must be above 0 and at most 1")
        .optional();
  }

  public ColumnRole optional() {
    return new ColumnRole(name, type, usualNames, false, optionName, limits, labels);
  }

  public ColumnRole within(double least, double most, String demand) {
    return new ColumnRole(
        name, type, usualNames, required, optionName, new Limits(least, most, demand), labels);
  }

  ColumnRole prefixed(String table) {
    return new ColumnRole(
        name, type, usualNames, required, table + "-" + optionName, limits, labels);
  }

  /** Whether its option may name several columns: friends, the parts of a time, or waves. */
  boolean spreads() {
    return equals(TARGET) || equals(WAVES) || isTime();
  }

  /** The label that a table needs unless it is wide. */
  public boolean isTime() {
    return type == Type.LABEL && required;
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
    String what =
        equals(WAVES)
            ? "the waves of a wide table"
            : "the " + name + " column, by name or by number from 1";
    return Option.text(
        optionName,
        isId() ? "NAME|N" : "NAME|N|none",
        spreads() ? what + "; several as a,b,c or as a pattern such as a*" : what);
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
