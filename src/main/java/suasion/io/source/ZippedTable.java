package suasion.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import suasion.io.text.Messages;
import suasion.model.BadInputException;

/** The one table in a zip archive, beside any folders, hidden files and READMEs. */
final class ZippedTable extends ProxyInputStream {
  private static final Pattern NO_TABLE =
      Pattern.compile(
          "(?is).*/|__MACOSX/.*|(.*/)?([._][^/]*|(readme|licen[cs]e)[^/]*|thumbs\\.db)");
  private static final Pattern WORKBOOK =
      Pattern.compile("(?s)\\[Content_Types\\]\\.xml|mimetype|(_rels|xl|docProps)/.*");

  private final String archive;
  private final String table;

  ZippedTable(InputStream packed, String archive) throws IOException {
    // Names are only shown, and this encoding refuses none.
    super(new ZipInputStream(packed, StandardCharsets.ISO_8859_1));
    this.archive = archive;
    table =
        nextTable()
            .orElseThrow(
                () ->
                    new BadInputException(
                        archive + " is a zip archive without a table, or is cut short."));
  }

  /** An archive is read as a stream, so a second table shows only at the end of the first. */
  @Override
  protected void afterRead(int count) throws IOException {
    Optional<String> second = count < 0 ? nextTable() : Optional.empty();
    if (second.isPresent()) {
      throw new BadInputException(
          "%s holds more than one file: %s. Unpack it, and name the one to read."
              .formatted(archive, Messages.list(List.of(table, second.get()))));
    }
  }

  private Optional<String> nextTable() throws IOException {
    ZipInputStream zip = (ZipInputStream) in;
    try {
      for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
        if (WORKBOOK.matcher(entry.getName()).matches()) {
          throw new BadInputException(archive + " is a workbook. Save the sheet as CSV.");
        }
        if (!NO_TABLE.matcher(entry.getName()).matches()) {
          return Optional.of(entry.getName());
        }
      }
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new IOException("the name or the size of an entry is not valid", e);
    }
  }
}
