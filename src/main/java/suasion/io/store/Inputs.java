package suasion.io.store;

import java.io.File;
import java.io.IOException;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Finds out whether a folder holds an input, however the two paths are spelled. */
final class Inputs {
  private Inputs() {}

  static boolean liesIn(Folder folder, String input, Configuration conf) throws IOException {
    Path pattern;
    FileSystem fs;
    try {
      pattern = new Path(input);
      fs = pattern.getFileSystem(conf);
    } catch (IllegalArgumentException | IOException e) {
      // Not a path on any file system; the reader says what is wrong with it.
      return false;
    }
    if (!isSameSystem(fs, folder.fs())) {
      return false;
    }
    Set<Path> homes = spellings(folder.path());
    for (Path match : matches(fs, pattern)) {
      for (Path spelling : spellings(fs.makeQualified(match))) {
        if (Stream.iterate(spelling, Objects::nonNull, Path::getParent).anyMatch(homes::contains)) {
          return true;
        }
      }
    }
    return false;
  }

  /** One name node has many names, so only a bucket's name tells two systems of a kind apart. */
  private static boolean isSameSystem(FileSystem one, FileSystem other) {
    String scheme = one.getUri().getScheme();
    return scheme.equals(other.getUri().getScheme())
        && (scheme.equals("hdfs") || one.getUri().equals(other.getUri()));
  }

  private static List<Path> matches(FileSystem fs, Path pattern) throws IOException {
    if (fs.exists(pattern)) {
      return List.of(pattern);
    }
    FileStatus[] found = fs.globStatus(pattern);
    return found == null ? List.of() : Stream.of(found).map(FileStatus::getPath).toList();
  }

  /** The path as given and, on a local disk, with its symbolic links followed. */
  private static Set<Path> spellings(Path path) throws IOException {
    Set<Path> spellings = new HashSet<>(Set.of(Path.getPathWithoutSchemeAndAuthority(path)));
    if ("file".equals(path.toUri().getScheme())) {
      spellings.add(new Path(new File(path.toUri().getPath()).getCanonicalPath()));
    }
    return spellings;
  }
}
