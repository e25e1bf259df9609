package suasion.io.format;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import org.apache.commons.io.function.IOBiConsumer;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.RowRule;
import suasion.io.collect.Cell;
import suasion.io.collect.RowCollector;
import suasion.io.collect.ScanSettings;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.text.JsonParsers;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.options.Options;

/**
 * One JSON object a line. The keys of the first lines are its columns, and {@code user.id} names a
 * nested one.
 */
record JsonLines(Columns columns) implements FileLayout {
  private static final Pattern OBJECT = Pattern.compile("\\{\\s*(\"|$)");
  private static final Pattern ARRAY = Pattern.compile("\\[\\s*([{\\[]|$)");

  private static final String WHOLE_GRAPH =
      "A whole graph in JSON needs the lists \"nodes\" and \"links\".";

  private static final RowRule NO_OBJECT =
      new RowRule("JSON Lines has one whole object on each line");

  static boolean recognises(FileSurvey survey) throws IOException {
    if (survey.head().opensWith(ARRAY)) {
      throw survey
          .head()
          .refusal(" is a JSON array. Save it as JSON Lines, with one object on each line.");
    }
    return survey.head().opensWith(OBJECT);
  }

  static JsonLines survey(FileSurvey survey) throws IOException {
    FileHead head = survey.head();
    Options options = survey.options();
    Map<String, Boolean> numeric = new LinkedHashMap<>();
    Set<String> plain = new HashSet<>();
    boolean several = head.hasLines(2);
    Lines lines = head.lines();
    while (lines.nextData()) {
      try {
        parse(
            lines,
            (key, value) -> {
              if (!value.isExpectedStartObjectToken()) {
                numeric.merge(key, value.currentToken().isNumeric(), Boolean::logicalOr);
              }
              if (value.currentToken().isScalarValue()
                  && (several || value.getParsingContext().getParent().inRoot())) {
                plain.add(key);
              }
            });
      } catch (JsonProcessingException e) {
        if (numeric.isEmpty()) {
          throw head.refusal(
              " line %s: %s, but %s. %s"
                  .formatted(lines.number(), finding(lines), NO_OBJECT.demand(), WHOLE_GRAPH));
        }
      }
    }
    if (plain.isEmpty() && !numeric.isEmpty()) {
      throw head.refusal(
          " is a JSON object of lists or objects, but JSON Lines has one row of plain values on each line. "
              + WHOLE_GRAPH);
    }
    for (ColumnRole role :
        survey.kind().roles()) { // A key that was asked for may first appear further down.
      options
          .find(role.option())
          .filter(role::isUsualName)
          .filter(key -> numeric.keySet().stream().noneMatch(key::equalsIgnoreCase))
          .filter(key -> !role.isId())
          .ifPresent(key -> numeric.put(key, true));
    }
    List<String> names = head.file().allNames(List.copyOf(numeric.keySet()));
    Columns columns = Columns.named(head.name(), names, survey.kind(), options);
    IntPredicate isNumeric = i -> numeric.getOrDefault(columns.names().get(i), false);
    columns.report(head.name(), isNumeric, options, survey.notes());
    return new JsonLines(columns);
  }

  @Override
  public boolean splits() {
    return true;
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    Map<ColumnRole, String> keys = columns.byRole();
    Map<String, ColumnRole> unexpected = unexpectedKeys(collector.settings);
    IOBiConsumer<String, JsonParser> fill =
        (key, value) -> {
          boolean used = false;
          for (Map.Entry<ColumnRole, String> column : keys.entrySet()) {
            if (column.getValue().equalsIgnoreCase(key)
                && (column.getValue().equals(key) || !columns.names().contains(key))) {
              fill(collector.cell(column.getKey()), value);
              used = true;
            }
          }
          ColumnRole late =
              used || columns.names().contains(key) ? null : unexpected.get(ColumnNames.fold(key));
          if (late != null) {
            String remedy = "Pass its key, or none, to " + late.option() + ".";
            RowRule rule = new RowRule("the first lines have no " + late, remedy);
            collector.reject(rule, () -> "the row has the key " + Messages.quote(key));
          }
        };
    Lines lines = part.lines();
    return () -> {
      if (!lines.nextData()) {
        return false;
      }
      collector.atLine(lines.number());
      keys.keySet().forEach(role -> collector.cell(role).set(Cell.Content.EMPTY));
      collector.fillFromFolders(columns, part.file().partition());
      try {
        parse(lines, fill);
        collector.addRow();
      } catch (JsonProcessingException e) {
        collector.rejectRow(NO_OBJECT, () -> finding(lines));
      }
      return true;
    };
  }

  /** The usual names of the roles that the first lines lack and no option speaks of. */
  private Map<String, ColumnRole> unexpectedKeys(ScanSettings settings) {
    Map<String, ColumnRole> keys = new HashMap<>();
    for (ColumnRole role : settings.kind().roles()) {
      if (!columns.has(role)
          && !role.isId()
          && !settings.kind().surveyed()
          && !settings.options().has(role.option())) {
        role.usualNames().forEach(name -> keys.put(name, role));
      }
    }
    return keys;
  }

  /** Hands on the key of each entry, with the parser at its value. */
  private static void parse(Lines lines, IOBiConsumer<String, JsonParser> entries)
      throws IOException {
    try (JsonParser parser = JsonParsers.of(lines.text())) {
      if (parser.nextToken() != JsonToken.START_OBJECT) {
        throw new JsonParseException(parser, "no object");
      }
      walk("", parser, entries);
      if (parser.nextToken() != null) {
        throw new JsonParseException(parser, "more than one object");
      }
    }
  }

  private static void walk(
      String prefix, JsonParser parser, IOBiConsumer<String, JsonParser> entries)
      throws IOException {
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      entries.accept(prefix + key, parser);
      if (parser.isExpectedStartObjectToken()) {
        walk(prefix + key + ".", parser, entries);
      } else {
        parser.skipChildren();
      }
    }
  }

  private static void fill(Cell cell, JsonParser value) throws IOException {
    JsonToken token = value.currentToken();
    if (token == JsonToken.START_ARRAY) {
      List<String> items = new ArrayList<>();
      boolean plain = true;
      for (JsonToken item = value.nextToken();
          item != JsonToken.END_ARRAY;
          item = value.nextToken()) {
        plain &= item.isScalarValue();
        items.add(value.skipChildren().getText());
      }
      cell.setList(items);
      cell.set(plain ? Cell.Content.LIST : Cell.Content.NESTED);
    } else if (token == JsonToken.VALUE_NULL || token.isStructStart()) {
      cell.set(token.isStructStart() ? Cell.Content.NESTED : Cell.Content.EMPTY);
    } else if (token.isNumeric() && cell.role().isNumber()) {
      cell.setLiteral(value.getText());
    } else {
      cell.setText(value.getText());
    }
  }

  private static String finding(Lines lines) {
    return "the line is " + lines.quoted();
  }
}
