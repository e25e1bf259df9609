package suasion.io.read;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;
import suasion.io.read.Tally.Count;
import suasion.model.BadInputException;

/**
 * Reads the files of one share, in a task. What is wrong with a file goes into the tally; a failure
 * of the storage fails the task, for Spark to retry.
 */
final class ShareReader implements AutoCloseable {
  private final Share share;
  private final DataFile surveyed;
  private final Layout layout;
  private final Configuration hadoop;
  private final Collector collector;
  private final Iterator<DataFile> files;
  private @Nullable Content content;
  private @Nullable Reading reading;

  private record Reading(Lines lines, Layout.Rows rows) {}

  /** {@code layout} is that of the {@code surveyed} file, which need not be in this share. */
  ShareReader(Share share, DataFile surveyed, Layout layout, Configuration hadoop, Pass pass) {
    this.share = share;
    this.surveyed = surveyed;
    this.layout = layout;
    this.hadoop = hadoop;
    collector = Collector.of(pass);
    collector.tally.add(Count.CONTINUATIONS, share.after() > 0 ? 1 : 0);
    files = share.files().iterator();
  }

  Iterator<Object> pieces() {
    return new Pieces(collector, this::readMore);
  }

  @Override
  public void close() {
    Content open = content;
    content = null;
    reading = null;
    if (open != null) {
      try {
        open.close();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }

  private boolean readMore() {
    try {
      if (reading != null) {
        readBatch(reading);
      } else if (files.hasNext()) {
        open(files.next());
      } else {
        return false;
      }
    } catch (BadInputException e) {
      giveUp(e);
    } catch (IOException e) {
      giveUp(Messages.damaged(collector.file(), e));
    }
    return true;
  }

  private void open(DataFile file) throws IOException {
    Pass pass = collector.pass;
    collector.startFile(file.name());
    Layout own =
        file.equals(surveyed)
            ? layout
            : layout.forSibling(Head.read(file, hadoop, pass.kind(), pass.options()), collector);
    content = Content.open(file, hadoop, pass.options().find(pass.kind().encoding()));
    boolean first = share.after() == 0;
    if (first || content.isPlain()) {
      // Should a sliced file turn out to be compressed, its first slice reads all of it.
      Lines lines = content.lines(share.after(), content.isPlain() ? share.last() : Long.MAX_VALUE);
      reading =
          new Reading(
              lines, own.open(new Layout.Part(file, first, lines, content.stream()), collector));
    } else {
      close();
    }
  }

  private void readBatch(Reading file) throws IOException {
    while (collector.finished().isEmpty()) {
      if (!file.rows.advance()) {
        collector.tally.add(Count.LINES, file.lines.count());
        collector.tally.add(Count.BAD_CUTS, file.lines.overran() ? 1 : 0);
        close();
        return;
      }
    }
  }

  /** A slice that stops early leaves the later ones without their line numbers. */
  private void giveUp(BadInputException reason) {
    collector.tally.fail(String.valueOf(reason.getMessage()));
    collector.tally.add(Count.BAD_CUTS, share.isSlice() ? 1 : 0);
    close();
  }
}
