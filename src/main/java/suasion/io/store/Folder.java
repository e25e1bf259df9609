package suasion.io.store;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocalFileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.SparkSession;
import suasion.model.UsageException;

/** A folder on a Hadoop file system, whose operations throw where Hadoop's return false. */
record Folder(FileSystem fs, Path path) {
  private static final String PROBE = "_suasion-probe-";

  /** Resolves a user's path. On a local disk, what is written through it gets no .crc files. */
  static Folder at(SparkSession spark, String location) throws IOException {
    Path path;
    try {
      path = new Path(location);
    } catch (IllegalArgumentException e) {
      throw new UsageException("'" + location + "' is not a path: " + e.getMessage());
    }
    FileSystem fs = path.getFileSystem(spark.sparkContext().hadoopConfiguration());
    Path qualified = fs.makeQualified(path);
    Folder folder =
        new Folder(fs instanceof LocalFileSystem local ? local.getRaw() : fs, qualified);
    if (folder.status().filter(FileStatus::isFile).isPresent()) {
      throw new UsageException(location + " is a file, but must be a folder.");
    }
    return folder;
  }

  Folder child(String name) {
    return new Folder(fs, entry(name));
  }

  /** Unlike {@code new Path(path, name)}, this does not take a colon in the name for a scheme. */
  Path entry(String name) {
    return new Path(path, new Path(null, null, "./" + name));
  }

  boolean exists() throws IOException {
    return status().isPresent();
  }

  boolean has(String name) throws IOException {
    return child(name).exists();
  }

  boolean isFolder() throws IOException {
    return status().filter(FileStatus::isDirectory).isPresent();
  }

  private Optional<FileStatus> status() throws IOException {
    try {
      return Optional.of(fs.getFileStatus(path));
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  /** The entries in order of name, without probes; none if the folder is absent. */
  List<String> names() throws IOException {
    return allNames().stream().filter(name -> !name.startsWith(PROBE)).toList();
  }

  private List<String> allNames() throws IOException {
    try {
      return Stream.of(fs.listStatus(path)).map(s -> s.getPath().getName()).sorted().toList();
    } catch (FileNotFoundException e) {
      return List.of();
    }
  }

  Optional<byte[]> read(String name) throws IOException {
    try (InputStream in = fs.open(entry(name))) {
      return Optional.of(in.readAllBytes());
    } catch (FileNotFoundException e) {
      return Optional.empty();
    }
  }

  void write(String name, String text) throws IOException {
    try (OutputStream out = fs.create(entry(name), true)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  /** Deletes an entry, with all that it holds, if it is there. */
  void delete(String name) throws IOException {
    if (!fs.delete(entry(name), true) && has(name)) {
      throw new IOException("cannot delete " + entry(name));
    }
  }

  void deleteIfEmpty() throws IOException {
    if (allNames().isEmpty()) {
      fs.delete(path, false);
    }
  }

  /**
   * Moves every entry into {@code target}, and may be repeated after a crash. An object store
   * renames by copying and then deleting file by file, so a file that is still here is the true
   * one, and a file that is gone has arrived.
   */
  void moveContentsTo(Folder target) throws IOException {
    for (String name : names()) {
      if (target.child(name).isFolder()) {
        child(name).moveContentsTo(target.child(name));
      } else {
        target.delete(name);
        if (!fs.rename(entry(name), target.entry(name))) {
          throw new IOException("cannot move " + entry(name) + " to " + target.entry(name));
        }
      }
    }
  }

  /** Writes a file and takes it away again, along with any that a crashed probe left. */
  void probe() throws IOException {
    boolean existed = exists();
    write(PROBE + UUID.randomUUID(), "probe");
    for (String name : allNames()) {
      if (name.startsWith(PROBE)) {
        delete(name);
      }
    }
    if (!existed) {
      deleteIfEmpty();
    }
  }
}
