package suasion.io.read;

import java.io.IOException;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.util.Iterator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.RowCollector;
import suasion.io.collect.ScanSettings;
import suasion.io.format.FileFormat;
import suasion.io.format.FileLayout;
import suasion.io.source.DataFile;
import suasion.io.source.FileAccess;
import suasion.io.source.FileHead;
import suasion.io.source.InputSplit;
import suasion.io.source.OpenFile;
import suasion.io.source.ReadFailures;
import suasion.io.source.UnsharedFileException;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.runtime.Parts;

/**
 * Reads the files of one split. What is wrong with a file goes into the tally; a failure of the
 * storage fails the task, for Spark to retry.
 */
final class SplitReader {
  private final InputSplit split;
  private final Surveyed surveyed;
  private final FileAccess access;
  private final RowCollector collector;
  private final Iterator<DataFile> files;
  private @Nullable OpenFile content;
  private FileLayout.@Nullable Rows rows;

  /** How the file at a path is read. That file may be in another split. */
  record Surveyed(FileFormat format, FileLayout layout, String path) implements Serializable {}

  SplitReader(InputSplit split, Surveyed surveyed, FileAccess access, ScanSettings settings) {
    this.split = split;
    this.surveyed = surveyed;
    this.access = access;
    collector = RowCollector.of(settings);
    collector.tally.add(Counted.CONTINUATIONS, split.after() > 0 ? 1 : 0);
    files = split.files().iterator();
  }

  Iterator<Object> pieces() {
    Parts.whenDone(this::close);
    return collector.drain(this::readMore);
  }

  private boolean readMore() {
    try {
      if (content != null && rows != null) {
        advance(content, rows);
      } else if (files.hasNext()) {
        open(files.next());
      } else {
        return false;
      }
    } catch (UnsharedFileException e) {
      collector.tally.add(Counted.UNSHARED_FILES);
      giveUp(e);
    } catch (BadInputException e) {
      giveUp(e);
    } catch (IOException e) {
      giveUp(Messages.damaged(collector.file(), e));
    }
    return true;
  }

  private void open(DataFile file) throws IOException {
    collector.startFile(file.name());
    FileLayout own = surveyed.layout;
    OpenFile opened = new OpenFile(file, split, access);
    content = opened;
    if (surveyed.format.isText()) {
      Optional<Charset> encoding =
          collector.settings.options().find(collector.settings.kind().encoding());
      if (!file.path().equals(surveyed.path)) {
        FileHead head = FileHead.read(file, access, encoding);
        surveyed.format.requireSpreading(head);
        own = own.forSibling(head, collector);
      }
      opened.decode(access, encoding);
    }
    rows = own.open(opened, collector);
  }

  private void advance(OpenFile file, FileLayout.Rows source) throws IOException {
    while (!collector.hasBatch()) {
      if (!source.advance()) {
        if (surveyed.format.isText()) {
          collector.tally.add(Counted.LINES, file.lines().count());
          collector.tally.add(Counted.BAD_CUTS, file.lines().overran() ? 1 : 0);
        }
        close();
        return;
      }
    }
  }

  /** A slice of text that stops early leaves the later ones without their line numbers. */
  private void giveUp(RuntimeException reason) {
    collector.tally.fail(String.valueOf(reason.getMessage()));
    collector.tally.add(Counted.BAD_CUTS, split.isSlice() && surveyed.format.isText() ? 1 : 0);
    close();
  }

  private void close() {
    OpenFile open = content;
    content = null;
    rows = null;
    if (open != null) {
      try {
        open.close();
      } catch (IOException e) {
        throw ReadFailures.ofStorage(collector.file(), e);
      }
    }
  }
}
