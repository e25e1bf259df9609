package suasion.io.format;

import java.util.List;
import suasion.io.check.ColumnRole;
import suasion.io.check.Columns;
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

  /** Whether these are edges, and no option speaks of the columns of a list of them. */
  boolean mayBeAdjacency() {
    return kind.isEdges()
        && !options.has(ColumnRole.SOURCE.option())
        && !options.has(ColumnRole.TARGET.option());
  }

  boolean ignoresWeights() {
    return options
        .find(ColumnRole.WEIGHT.option())
        .filter(Columns.NONE::equalsIgnoreCase)
        .isPresent();
  }

  Columns columnsNamed(List<String> names) {
    return Columns.named(head.name(), head.file().allNames(names), kind, options);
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
