package suasion.io.source;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.runtime.Host;

/** The files that a file name, a folder or a glob stands for. */
public final class FileListing {
  /** What {@code hadoop fs -put} calls a file until it is whole. */
  private static final String COPYING = "._COPYING_";

  private static final String DELTA = "_delta_log";
  private static final String HUDI = ".hoodie";

  private final FileAccess access;
  private final List<DataFile> files = new ArrayList<>();
  private final List<String> unfinished = new ArrayList<>();
  private final Map<String, Optional<StreamingLog>> logs = new HashMap<>();
  private Directory directory = new Directory.Local();

  private FileListing(FileAccess access) {
    this.access = access;
  }

  public static FileListing of(Host host, String location) {
    FileListing listing = new FileListing(new FileAccess(host::hadoop, bytes -> {}));
    try {
      listing.find(host, location);
    } catch (IOException | IllegalArgumentException e) {
      throw ReadFailures.ofStorage(location, e);
    }
    listing.files.sort(Comparator.comparing(DataFile::path));
    return listing;
  }

  public FileAccess access() {
    return access;
  }

  /** In order of their paths, without markers such as {@code _SUCCESS}. */
  public List<DataFile> files() {
    return files;
  }

  /** A sentence on the files that are left out because they are still being written. */
  public Optional<String> leftOut() {
    return unfinished.stream()
        .min(Comparator.naturalOrder())
        .map(
            first ->
                "%s is still being copied, or its stream has not committed it, so it is not read (%s)."
                    .formatted(first, Messages.counted(unfinished.size(), "such file")));
  }

  private void find(Host host, String location) throws IOException {
    Optional<String> local = host.onLocalDisk(location).map(path -> DataFile.LOCAL + path);
    if (local.isEmpty()) {
      directory = Directory.Remote.of(location, access.hadoop());
    }
    // A name is a pattern only if nothing bears it: "edges [1].csv" is a common download.
    Optional<Directory.Entry> literal = directory.find(local.orElse(location));
    if (literal.isPresent()) {
      Directory.Entry entry = literal.get();
      boolean isPart = entry.isFolder() && entry.name().contains("=");
      walk(entry, location, Map.of(), isPart ? logAbove(entry.path(), location) : Optional.empty());
      if (entry.isFolder()) {
        logOf(entry.path()).ifPresent(log -> log.requireAllSeen(location));
      }
    } else if (location.chars().anyMatch(c -> "*?[{\\".indexOf(c) >= 0)) {
      for (Directory.Entry match :
          Directory.Remote.of(location, access.hadoop()).matches(location)) {
        if (!isHidden(match.name())) {
          boolean isPart = !match.isFolder() || match.name().contains("=");
          walk(
              match,
              match.path().replaceFirst("^[^/]*:(//[^/]*)?", ""),
              Map.of(),
              isPart ? logAbove(match.path(), location) : Optional.empty());
        }
      }
    }
  }

  private void walk(
      Directory.Entry entry,
      String name,
      Map<String, String> partition,
      Optional<StreamingLog> above)
      throws IOException {
    if (!entry.isFolder()) {
      if (name.endsWith(COPYING) || (above.isPresent() && !above.get().commits(entry.name()))) {
        unfinished.add(name);
      } else {
        files.add(
            new DataFile(entry.path(), name, entry.length(), partition, entry.direct(), List.of()));
      }
      return;
    }
    // The log is read before the folder is listed, so that every file it names is there.
    Optional<StreamingLog> log =
        above.isPresent() || !partition.isEmpty() ? above : logOf(entry.path());
    for (Directory.Entry child : directory.children(entry)) {
      String childName = child.name();
      if (childName.equals(DELTA) || childName.equals(HUDI)) {
        throw holdsDeletedRows(name + " is");
      }
      if (!isHidden(childName)) {
        Map<String, String> values = new LinkedHashMap<>(partition);
        int equals = childName.indexOf('=');
        if (child.isFolder() && equals > 0) {
          values.put(childName.substring(0, equals), unescape(childName.substring(equals + 1)));
        }
        walk(child, name + (name.endsWith("/") ? "" : "/") + childName, values, log);
      }
    }
  }

  /** The log of the stream or the Delta table in whose folder a file or a partition lies. */
  private Optional<StreamingLog> logAbove(String path, String location) throws IOException {
    String root = path.replaceFirst("(/[^/]+=[^/]*)*/[^/]*$", "");
    try {
      if (root.equals(path) || root.endsWith(":") || root.endsWith("/")) {
        return Optional.empty();
      }
      if (!logs.containsKey(root)
          && (directory.find(root + "/" + HUDI).isPresent() || hasDeleted(root + "/" + DELTA))) {
        throw holdsDeletedRows(location + " lies in");
      }
      return logOf(root);
    } catch (IOException e) {
      if (ReadFailures.ofStorage(root, e) instanceof BadInputException) {
        return Optional.empty(); // The user may have no right to look above the input.
      }
      throw e;
    }
  }

  /** Whether a Delta log has removed a file, or is too old to show that it never has. */
  private boolean hasDeleted(String log) throws IOException {
    Optional<Directory.Entry> folder = directory.find(log).filter(Directory.Entry::isFolder);
    for (Directory.Entry commit :
        folder.isEmpty() ? List.<Directory.Entry>of() : directory.children(folder.get())) {
      if (commit.name().contains("checkpoint")) {
        return true;
      }
      if (commit.name().endsWith(".json")) {
        try (InputStream stream = access.open(commit.file())) {
          for (Lines lines = new Lines(stream, 0, Long.MAX_VALUE); lines.next(); ) {
            if (lines.text().matches("(?s)\\s*\\{\\s*\"remove\".*")) {
              return true;
            }
          }
        }
      }
    }
    return false;
  }

  private static BadInputException holdsDeletedRows(String subject) {
    return new BadInputException(
        subject
            + " a Delta or Hudi table, whose files include deleted rows. Read it from the catalog, as table:db.name.");
  }

  private Optional<StreamingLog> logOf(String folder) throws IOException {
    if (!logs.containsKey(folder)) {
      logs.put(folder, StreamingLog.find(folder, directory, access));
    }
    return logs.getOrDefault(folder, Optional.empty());
  }

  /** A partition value as Hive and Spark write it in a folder's name. */
  static String unescape(String value) {
    return value.equals("__HIVE_DEFAULT_PARTITION__")
        ? ""
        : URLDecoder.decode(
            value.replace("+", "%2B").replaceAll("%(?!\\p{XDigit}{2})", "%25"),
            StandardCharsets.UTF_8);
  }

  static boolean isHidden(String name) {
    return name.startsWith(".") || (name.startsWith("_") && !name.contains("="));
  }
}
