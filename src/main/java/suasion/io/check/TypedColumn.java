package suasion.io.check;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.ColumnType;
import suasion.options.Options;

/**
 * A column of a table that has a schema: a Dataset, Parquet or ORC.
 *
 * @param typeName what messages call its type
 */
public record TypedColumn(String name, Values values, String typeName) implements Serializable {
  /** What a column holds, with the integers from narrow to wide. */
  public enum Values {
    NULLS,
    TINYINT,
    SMALLINT,
    INT,
    BIGINT,
    FRACTIONS,
    STRING,
    TIMES,
    /** True or false. They play no role, but can be handed on. */
    FLAGS,
    /** Lists of numbers or of text. */
    LISTS,
    OTHER;

    /** What a column of lists of these holds. */
    public Values inLists() {
      return compareTo(STRING) <= 0 ? LISTS : OTHER;
    }

    boolean areNumbers() {
      return compareTo(TINYINT) >= 0 && compareTo(FRACTIONS) <= 0;
    }
  }

  /**
   * Finds each role's column, and checks its type.
   *
   * @param names of the schema's columns, and then of any that stand in the names of folders
   */
  public static Columns match(
      String table,
      List<TypedColumn> schema,
      List<String> names,
      TableKind kind,
      Options options,
      Tally notes) {
    Columns columns = Columns.named(table, names, kind, options);
    Map<ColumnRole, Integer> positions = columns.positions();
    for (ColumnRole role : List.copyOf(positions.keySet())) {
      int position = positions.getOrDefault(role, schema.size());
      if (position < schema.size() && !kind.surveyed()) {
        schema.get(position).check(table, role);
      } else if (position < schema.size()
          && schema
                  .get(position)
                  .values
                  .compareTo(kind.copied().isEmpty() ? Values.TIMES : Values.LISTS)
              > 0) {
        positions.remove(role); // A survey passes over what cannot be read.
      }
    }
    columns.report(
        table, i -> i < schema.size() && schema.get(i).values.areNumbers(), options, notes);
    return columns;
  }

  /** The widest type of the ids, if they are integers or text. */
  public static Optional<ColumnType> idType(List<TypedColumn> schema, Columns columns) {
    return columns.positions().entrySet().stream()
        .filter(column -> column.getKey().isId() && column.getValue() < schema.size())
        .map(column -> schema.get(column.getValue()).values)
        .max(Comparator.naturalOrder())
        .filter(
            values ->
                values == Values.STRING || (values.areNumbers() && values != Values.FRACTIONS))
        .map(values -> ColumnType.valueOf(values.name()));
  }

  void check(String table, ColumnRole role) {
    boolean friends = role.isId() && (role.isFromHeader() || role.equals(ColumnRole.TARGET));
    if (values == Values.OTHER
        || values == Values.FLAGS
        || (values == Values.LISTS && !friends)
        || (values == Values.TIMES && role.type() != ColumnRole.Type.LABEL)) {
      String remedy =
          role.equals(ColumnRole.WEIGHT)
              ? RowRule.IGNORE_WEIGHTS
              : role.isFromHeader() ? "Remove it." : "Name another with " + role.option() + ".";
      throw new BadInputException(
          "%s: column %s has type %s, but the %s must be a number or text. %s"
              .formatted(table, Messages.quote(name), typeName, role, remedy));
    }
  }
}
