package suasion.io.source;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import suasion.io.text.Lines;
import suasion.io.text.Messages;
import suasion.model.BadInputException;

/**
 * The files that a file sink of Structured Streaming has committed. Its folder may also hold the
 * parts of batches that failed or are under way. The log has a file for each batch, with a line of
 * JSON for each part, and now and then one that stands for all batches so far.
 */
final class StreamingLog {
  private static final Pattern BATCH = Pattern.compile("(\\d{1,18})(\\.compact)?");

  /** Parts go by their names, which are unique, so that the folder may have been moved. */
  private final Set<String> committed = new HashSet<>();

  private final Set<String> seen = new HashSet<>();

  private StreamingLog() {}

  static Optional<StreamingLog> find(String folder, Directory directory, FileAccess access)
      throws IOException {
    Optional<Directory.Entry> found = directory.find(folder + "/_spark_metadata");
    if (found.isEmpty() || !found.get().isFolder()) {
      return Optional.empty();
    }
    NavigableMap<Long, Directory.Entry> batches = new TreeMap<>();
    for (Directory.Entry entry : directory.children(found.get())) {
      Matcher batch = BATCH.matcher(entry.name());
      if (batch.matches()) {
        batches.put(Long.parseLong(batch.group(1)), entry);
      }
    }
    StreamingLog log = new StreamingLog();
    for (Directory.Entry batch : batches.descendingMap().values()) {
      log.read(batch.file(), access);
      if (batch.name().endsWith(".compact")) {
        break;
      }
    }
    return Optional.of(log);
  }

  boolean commits(String name) {
    seen.add(name);
    return committed.contains(name);
  }

  void requireAllSeen(String folder) {
    List<String> lost = committed.stream().filter(name -> !seen.contains(name)).sorted().toList();
    if (!lost.isEmpty()) {
      throw new BadInputException(
          "%s lacks files that its stream has committed: %s."
              .formatted(folder, Messages.list(lost)));
    }
  }

  private void read(DataFile batch, FileAccess access) {
    try (InputStream stream = access.open(batch)) {
      Lines lines = new Lines(stream, 0, Long.MAX_VALUE);
      lines.skip(1); // The version.
      JsonFactory json = new JsonFactory();
      while (lines.nextData()) {
        try (JsonParser part = json.createParser(lines.text())) {
          while (part.nextToken() != null) {
            if (part.currentToken() == JsonToken.VALUE_STRING
                && "path".equals(part.currentName())) {
              committed.add(FileListing.unescape(part.getText().replaceFirst(".*/", "")));
            }
          }
        }
      }
    } catch (IOException e) {
      throw Messages.damaged(batch.name(), e);
    }
  }
}
