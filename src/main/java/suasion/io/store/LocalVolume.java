package suasion.io.store;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/**
 * The machine's own disk. Hadoop's class for it is slow to load, starts a chmod process for every
 * file, and leaves .crc files about.
 */
enum LocalVolume implements Volume {
  INSTANCE;

  /** A task that Spark has given up on may still add a file to a folder that is being deleted. */
  private static final int DELETE_TRIES = 5;

  @Override
  public Optional<EntryStatus> status(Path path) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(local(path), BasicFileAttributes.class);
      return Optional.of(new EntryStatus(found.isDirectory(), found.size()));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public List<String> list(Path folder) throws IOException {
    return names(local(folder));
  }

  @Override
  public InputStream open(Path file) throws IOException {
    return new FileInputStream(local(file).toFile());
  }

  @Override
  public OutputStream create(Path file) throws IOException {
    createFolder(file.getParent());
    return new FileOutputStream(local(file).toFile());
  }

  @Override
  public void createFolder(Path folder) throws IOException {
    // Java 17's createDirectories refuses a symbolic link to a folder.
    if (!Files.isDirectory(local(folder))) {
      Files.createDirectories(local(folder));
    }
  }

  @Override
  public void delete(Path path) throws IOException {
    deleteTree(local(path), DELETE_TRIES);
  }

  @Override
  public void deleteIfEmpty(Path folder) throws IOException {
    if (list(folder).isEmpty()) {
      Files.deleteIfExists(local(folder));
    }
  }

  @Override
  public void rename(Path from, Path to) throws IOException {
    Files.move(local(from), local(to));
  }

  private static void deleteTree(java.nio.file.Path path, int tries) throws IOException {
    if (Files.isDirectory(path, LinkOption.NOFOLLOW_LINKS)) {
      for (String name : names(path)) {
        deleteTree(path.resolve(name), DELETE_TRIES);
      }
    }
    try {
      Files.deleteIfExists(path);
    } catch (DirectoryNotEmptyException e) {
      if (tries == 1) {
        throw e;
      }
      deleteTree(path, tries - 1);
    }
  }

  private static List<String> names(java.nio.file.Path folder) throws IOException {
    try (Stream<java.nio.file.Path> entries = Files.list(folder)) {
      return entries.map(entry -> entry.getFileName().toString()).toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }

  private static java.nio.file.Path local(Path path) {
    return java.nio.file.Path.of(path.toUri().getPath());
  }
}
