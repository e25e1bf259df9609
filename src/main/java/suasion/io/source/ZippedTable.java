package suasion.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveInputStream;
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

  private final ZipArchiveInputStream zip;
  private final CRC32 checksum = new CRC32();
  private final String archive;
  private final ZipArchiveEntry table;

  ZippedTable(InputStream packed, String archive) throws IOException {
    super(packed);
    // Names are only shown, and this encoding refuses none. Sizes may follow the entries.
    zip = new ZipArchiveInputStream(packed, "ISO-8859-1", false, true);
    in = new CheckedInputStream(zip, checksum);
    this.archive = archive;
    table =
        nextTable()
            .orElseThrow(
                () ->
                    new BadInputException(
                        archive + " is a zip archive without a table, or is cut short."));
  }

  /** An archive is read as a stream, so its checksum and a second table show only at the end. */
  @Override
  protected void afterRead(int count) throws IOException {
    Optional<ZipArchiveEntry> second = count < 0 ? nextTable() : Optional.empty();
    if (count < 0 && checksum.getValue() != table.getCrc()) {
      throw new IOException("it does not match its checksum");
    }
    if (second.isPresent()) {
      throw new BadInputException(
          "%s holds more than one file: %s. Unpack it, and name the one to read."
              .formatted(archive, Messages.list(List.of(table.getName(), second.get().getName()))));
    }
  }

  @SuppressWarnings("deprecation") // Spark 3 has a library that knows no getNextEntry of this type.
  private Optional<ZipArchiveEntry> nextTable() throws IOException {
    try {
      for (ZipArchiveEntry entry = zip.getNextZipEntry();
          entry != null;
          entry = zip.getNextZipEntry()) {
        if (WORKBOOK.matcher(entry.getName()).matches()) {
          throw new BadInputException(archive + " is a workbook. Save the sheet as CSV.");
        }
        if (!NO_TABLE.matcher(entry.getName()).matches()) {
          if (!zip.canReadEntryData(entry)) {
            throw new BadInputException(
                archive
                    + " is a zip archive that is encrypted, or packed in a way that is not read. Unpack it first.");
          }
          return Optional.of(entry);
        }
      }
      return Optional.empty();
    } catch (IllegalArgumentException e) {
      throw new IOException("the name or the size of an entry is not valid", e);
    }
  }
}
