package suasion.io.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.HashMap;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.jspecify.annotations.Nullable;

/** Opens local files directly, and others through Hadoop, which is slow to start. */
public final class FileAccess {
  private final Supplier<Configuration> settings;
  private final LongConsumer progress;
  private @Nullable Configuration hadoop;

  /** The settings are asked for only when a file needs them. */
  FileAccess(Supplier<Configuration> settings, LongConsumer progress) {
    this.settings = settings;
    this.progress = progress;
  }

  /** The same files, with each number of bytes read told to a listener. */
  public FileAccess reporting(LongConsumer listener) {
    return new FileAccess(this::hadoop, listener);
  }

  /** For a task, from the driver's {@link #entries}. */
  public static FileAccess of(Map<String, String> entries) {
    return new FileAccess(
        () -> {
          Configuration hadoop = new Configuration(false);
          entries.forEach(hadoop::set);
          return hadoop;
        },
        bytes -> {});
  }

  /** As a plain map: Hadoop's own serialisation compresses each of a thousand entries apart. */
  public Map<String, String> entries() {
    Map<String, String> entries = new HashMap<>();
    hadoop().forEach(entry -> entries.put(entry.getKey(), entry.getValue()));
    return entries;
  }

  public synchronized Configuration hadoop() {
    if (hadoop == null) {
      hadoop = settings.get();
    }
    return hadoop;
  }

  public StoredBytes open(DataFile file) {
    try {
      if (file.direct()) {
        RandomAccessFile local = new RandomAccessFile(file.localPath(), "r");
        StoredBytes.Device device =
            (position, into, offset, length) -> {
              local.seek(position);
              return local.read(into, offset, length);
            };
        return new StoredBytes(file, device, local, progress);
      }
      Path path = new Path(file.path());
      FSDataInputStream stream = path.getFileSystem(hadoop()).open(path);
      // Not by Hadoop's positioned read, which on an object store is a request each time.
      StoredBytes.Device device =
          (position, into, offset, length) -> {
            if (stream.getPos() != position) {
              stream.seek(position);
            }
            return stream.read(into, offset, length);
          };
      return new StoredBytes(file, device, stream, progress);
    } catch (IOException e) {
      throw file.checksums().isEmpty() || !(e instanceof FileNotFoundException)
          ? ReadFailures.ofStorage(file.name(), e)
          : new UnsharedFileException(file, "cannot be opened");
    }
  }
}
