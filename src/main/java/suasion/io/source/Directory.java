package suasion.io.source;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Paths;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** The folders of one file system, by fully qualified paths as Hadoop prints them. */
interface Directory {
  /**
   * A file or a folder.
   *
   * @param direct whether it can be read without Hadoop
   */
  record Entry(String path, boolean isFolder, long length, boolean direct) {
    DataFile file() {
      return new DataFile(path, path, length, Map.of(), direct, List.of());
    }

    String name() {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }

  Optional<Entry> find(String path) throws IOException;

  List<Entry> children(Entry folder) throws IOException;

  /** This machine's disk. */
  record Local() implements Directory {
    @Override
    public Optional<Entry> find(String path) throws IOException {
      try {
        return Optional.of(entry(Paths.get(path.substring(DataFile.LOCAL.length()))));
      } catch (NoSuchFileException e) {
        return Optional.empty();
      }
    }

    @Override
    public List<Entry> children(Entry folder) throws IOException {
      List<Entry> children = new ArrayList<>();
      try (var paths =
          Files.newDirectoryStream(Paths.get(folder.path.substring(DataFile.LOCAL.length())))) {
        for (var path : paths) {
          if (Files.exists(path) || !FileListing.isHidden(path.getFileName().toString())) {
            children.add(entry(path));
          }
        }
      }
      return children;
    }

    /** A file that Hadoop gave a checksum is left to Hadoop, which verifies it. */
    private static Entry entry(java.nio.file.Path path) throws IOException {
      BasicFileAttributes file = Files.readAttributes(path, BasicFileAttributes.class);
      boolean summed = Files.exists(path.resolveSibling("." + path.getFileName() + ".crc"));
      return new Entry(DataFile.LOCAL + path, file.isDirectory(), file.size(), !summed);
    }
  }

  /** Any file system of Hadoop's. */
  record Remote(FileSystem files) implements Directory {
    static Remote of(String location, Configuration hadoop) throws IOException {
      return new Remote(new Path(location).getFileSystem(hadoop));
    }

    @Override
    public Optional<Entry> find(String path) throws IOException {
      try {
        return Optional.of(entry(files.getFileStatus(new Path(path))));
      } catch (FileNotFoundException e) {
        return Optional.empty();
      }
    }

    @Override
    public List<Entry> children(Entry folder) throws IOException {
      return Stream.of(files.listStatus(new Path(folder.path))).map(Remote::entry).toList();
    }

    List<Entry> matches(String glob) throws IOException {
      FileStatus[] matches = files.globStatus(new Path(glob));
      return matches == null ? List.of() : Stream.of(matches).map(Remote::entry).toList();
    }

    private static Entry entry(FileStatus status) {
      return new Entry(status.getPath().toString(), status.isDirectory(), status.getLen(), false);
    }
  }
}
