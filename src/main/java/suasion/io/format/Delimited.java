package suasion.io.format;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import suasion.io.check.ColumnNames;
import suasion.io.check.Columns;
import suasion.io.check.TableKind;
import suasion.io.collect.RowCollector;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.text.Delimiter;
import suasion.model.BadInputException;
import suasion.options.Options;

/**
 * The layout of delimited text.
 *
 * @param header the names of the columns; empty if the file has none
 * @param preamble the lines above the first row
 * @param width the fields in a row
 * @param weightKey where the third field is a NetworkX dictionary, the key of the weight, if any
 */
record Delimited(
    FileFormat format,
    Delimiter delimiter,
    List<String> header,
    long preamble,
    int width,
    Columns columns,
    String weightKey)
    implements FileLayout {

  @Override
  public FileFormat refine(FileFormat recognised) {
    return format;
  }

  @Override
  public boolean splits() {
    return true;
  }

  @Override
  public Rows open(OpenFile part, RowCollector collector) throws IOException {
    if (part.first()) {
      part.lines().skip(preamble);
    }
    return new DelimitedRows(this, part, collector);
  }

  /** Another part may repeat the header, have its columns in another order, or have no header. */
  @Override
  public FileLayout forSibling(FileHead head, RowCollector collector) throws IOException {
    TableKind kind = collector.settings.kind();
    Options options = collector.settings.options();
    RowSample sample = RowSample.cut(head, delimiter, options, RowSample.ROWS);
    ColumnNames known = new ColumnNames(kind, options);
    Optional<RowSample.Line> own =
        HeaderRows.stacked(sample, known)
            .or(
                () ->
                    Optional.of(sample)
                        .filter(all -> !all.rows().isEmpty())
                        .map(RowSample::firstFullRow)
                        .filter(row -> repeatsHeader(row.cells())))
            .or(() -> sample.evidentHeader(known))
            .map(row -> HeaderRows.withQuestions(row, sample))
            .map(row -> sample.withRowNames(row, kind))
            .filter(row -> !options.find(kind.header()).equals(Optional.of(TableKind.Header.NO)));
    if (own.isEmpty() || own.get().cells().equals(header)) {
      long skipped = own.map(RowSample.Line::end).orElse(0L);
      return new Delimited(format, delimiter, header, skipped, width, columns, weightKey);
    }
    List<String> names = own.get().cells();
    Columns found = Columns.named(head.name(), head.file().allNames(names), kind, options);
    if (!kind.surveyed() && !found.positions().keySet().equals(columns.positions().keySet())) {
      throw new BadInputException(
          "%s has columns for %s, but another file of the same table has them for %s."
              .formatted(head.name(), found.positions().keySet(), columns.positions().keySet()));
    }
    return new Delimited(format, delimiter, names, own.get().end(), names.size(), found, "");
  }

  /** With or without the empty name of a column of row names. */
  private boolean repeatsHeader(List<String> cells) {
    return cells.equals(header)
        || (header.indexOf("") == 0 && cells.equals(header.subList(1, header.size())));
  }
}
