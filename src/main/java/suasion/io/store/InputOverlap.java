package suasion.io.store;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;

/** Finds out whether a folder holds an input, however the two paths are spelled. */
final class InputOverlap {
  private InputOverlap() {}

  /** The input is a fully qualified file. */
  static boolean liesIn(Folder folder, String input) throws IOException {
    Path file = new Path(input);
    Set<Path> homes = spellings(folder.path());
    return isSameSystem(file.toUri(), folder.path().toUri())
        && spellings(file).stream()
            .flatMap(spelling -> Stream.iterate(spelling, Objects::nonNull, Path::getParent))
            .anyMatch(homes::contains);
  }

  /** One name node has many names, so only a bucket's name tells two systems of a kind apart. */
  private static boolean isSameSystem(URI one, URI other) {
    return one.getScheme().equals(other.getScheme())
        && (one.getScheme().equals("hdfs")
            || Objects.equals(one.getAuthority(), other.getAuthority()));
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
