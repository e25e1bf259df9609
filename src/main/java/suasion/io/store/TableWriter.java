package suasion.io.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;
import org.apache.commons.io.function.Uncheck;
import org.apache.commons.io.output.CountingOutputStream;
import org.apache.parquet.io.DelegatingPositionOutputStream;
import suasion.io.table.CsvEncoder;
import suasion.io.table.ParquetEncoder;
import suasion.io.table.RowBatch;
import suasion.io.table.TableColumn;
import suasion.io.table.TypedTable;
import suasion.model.Workers;
import suasion.runtime.Parts;

/**
 * Writes a table as a folder with a file for each part, in Spark's tasks or on the driver's
 * threads.
 *
 * <p>Every try at a part writes a file of a new name into a folder of drafts, and reports it. Spark
 * gives the driver one report for each part, however many tries there were, and the driver moves
 * just those files into the table. So a task that is retried, speculated or still running after it
 * was given up can add nothing, and no rename has to be atomic.
 */
final class TableWriter {
  private static final int BUFFER_BYTES = 1 << 16;

  /** On an object store a move is a copy, which waits on the network and not on a core. */
  private static final int MOVES_AT_ONCE = 8;

  private TableWriter() {}

  /** A part's file, as the task that wrote it reports it. */
  record WrittenFile(String name, long rows, long bytes, long crc32c) implements Serializable {}

  /** Fills {@code target}. What is left in {@code drafts} is the caller's to delete. */
  static List<WrittenFile> write(TypedTable table, Format format, Folder drafts, Folder target)
      throws IOException {
    List<TableColumn> columns = table.columns();
    // Made by the driver, so that it may move files out of it whichever user the executors run as.
    drafts.volume().createFolder(drafts.path());
    Parts.PartMapper<RowBatch, WrittenFile> writer =
        (part, rows) ->
            rows.hasNext()
                ? List.of(draft(drafts, part, format, columns, rows)).iterator()
                : Collections.emptyIterator();
    List<WrittenFile> files = new ArrayList<>(table.batches().mapParts(writer).collect());
    if (files.isEmpty()) {
      // Readers take the columns from a file, so even an empty table has one.
      files.add(draft(drafts, 0, format, columns, Collections.emptyIterator()));
    }
    target.volume().createFolder(target.path());
    AtomicLong visible = new AtomicLong();
    try (Workers movers = new Workers(target.isOnLocalDisk() ? 1 : MOVES_AT_ONCE)) {
      movers.run(
          files.size(),
          i -> visible.addAndGet(Uncheck.get(() -> accept(files.get(i), drafts, target))));
    }
    long written = files.stream().mapToLong(WrittenFile::rows).sum();
    if (visible.get() != written) {
      throw new IOException(
          ("the driver finds %s of the %s rows that were written. The driver and every executor"
                  + " must see the same folder: use a file system that all machines share.")
              .formatted(visible, written));
    }
    return files;
  }

  /** Moves a draft into the table if the driver sees all of it, and returns the rows gained. */
  private static long accept(WrittenFile file, Folder drafts, Folder target) throws IOException {
    if (!drafts.hasFile(file.name(), file.bytes())) {
      return 0;
    }
    drafts.volume().rename(drafts.entry(file.name()), target.entry(file.name()));
    return file.rows();
  }

  private static WrittenFile draft(
      Folder drafts,
      int part,
      Format format,
      List<TableColumn> columns,
      Iterator<RowBatch> batches) {
    String number = Integer.toString(part);
    String name =
        "part-"
            + "0".repeat(Math.max(0, 5 - number.length()))
            + number
            + "-"
            + Folder.uniqueName()
            + (format == Format.CSV ? ".csv" : ".parquet");
    CRC32C checksum = new CRC32C();
    try (MeteredStream out =
        new MeteredStream(new CheckedOutputStream(drafts.create(name), checksum))) {
      long rows =
          format == Format.CSV
              ? CsvEncoder.write(columns, batches, out)
              : ParquetEncoder.write(columns, batches, out);
      out.flush(); // The checksum sees only what has left the buffer.
      return new WrittenFile(name, rows, out.getPos(), checksum.getValue());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Buffers and counts the bytes on their way to a file. */
  private static final class MeteredStream extends DelegatingPositionOutputStream {
    MeteredStream(OutputStream file) {
      super(new CountingOutputStream(new BufferedOutputStream(file, BUFFER_BYTES)));
    }

    @Override
    public long getPos() {
      return ((CountingOutputStream) getStream()).getByteCount();
    }
  }
}
