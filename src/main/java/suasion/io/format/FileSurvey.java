package suasion.io.format;

import java.io.IOException;
import java.util.List;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.source.DataFile;
import suasion.io.source.FileAccess;
import suasion.io.source.FileHead;
import suasion.options.Options;

/**
 * What the driver has to go by when it works out how to read a table.
 *
 * @param head of one of the files
 * @param notes takes what is learnt on the way
 */
public record FileSurvey(
    FileHead head,
    List<DataFile> files,
    FileAccess access,
    TableKind kind,
    Options options,
    Tally notes) {

  private static final int LONGEST_HEADER = 10_000;

  /** Whether these are edges, and no option speaks of the columns of a list of them. */
  boolean mayBeAdjacency() throws IOException {
    return kind.isEdges()
        && !namesFriends()
        && !options.has(ReadOptions.LIST_SEPARATOR)
        && !options.has(ColumnRole.SOURCE.option())
        && !options.has(ColumnRole.TARGET.option());
  }

  /** Whether a line near the top is a header such as {@code id, friend1, friend2}. */
  private boolean namesFriends() throws IOException {
    return head.dataLines(RowSample.TITLE_ROWS).stream()
        .filter(line -> line.length() < LONGEST_HEADER)
        .map(
            line ->
                List.of(
                    line.replace("\"", "")
                        .split(line.matches(".*[,;|\t].*") ? "[,;|\t]" : " +", -1)))
        .anyMatch(names -> names.size() > 2 && ColumnNames.isSurveyHeader(names));
  }

  boolean ignoresWeights() {
    return options
        .find(ColumnRole.WEIGHT.option())
        .filter(Columns.NONE::equalsIgnoreCase)
        .isPresent();
  }

  /** For a format with fixed places for the ends and the weight. Says whether to use the weight. */
  boolean nameColumns(String source, String target, String weight, boolean hasWeights) {
    boolean ignored = ignoresWeights();
    if (options.has(ColumnRole.WEIGHT.option()) && !ignored && !hasWeights) {
      throw head.refusal(" has no weights for --weight-column to name.");
    }
    notes.setColumn(ColumnRole.SOURCE, source);
    notes.setColumn(ColumnRole.TARGET, target);
    if (hasWeights && !ignored) {
      notes.setColumn(ColumnRole.WEIGHT, weight);
    }
    return hasWeights && !ignored;
  }
}
