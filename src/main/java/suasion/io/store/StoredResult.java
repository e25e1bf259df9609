package suasion.io.store;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import suasion.model.BadInputException;
import suasion.model.UsageException;
import suasion.runtime.Host;

/**
 * A folder whose summary.json marks it as a result.
 *
 * @param options those of the run that wrote it, by their keys in the summary
 * @param figures the summary's own members, but for its lists and objects; and those of its {@code
 *     plan}, as in {@code plan.lever}
 */
public record StoredResult(
    String path,
    int formatVersion,
    String command,
    Map<String, String> options,
    Map<String, String> figures) {
  private static final int FORMAT_VERSION = 1;

  /** Empty if no result is there. */
  public static Optional<StoredResult> at(Host host, String path) {
    try {
      return StorageFaults.call(purpose(path), () -> in(Folder.at(host, path), path));
    } catch (UsageException noFolder) {
      return Optional.empty();
    }
  }

  /**
   * Where one of its tables lies.
   *
   * @throws BadInputException if the result is not whole, is of a newer format, or lacks the table
   */
  public String table(Host host, String name) {
    if (formatVersion > FORMAT_VERSION) {
      throw new BadInputException(path + " was written by a newer Suasion. Upgrade to read it.");
    }
    List<String> entries = StorageFaults.call(purpose(path), () -> Folder.at(host, path).names());
    if (!entries.contains(ResultSwap.SUCCESS)) {
      throw new BadInputException(path + " has no _SUCCESS, so its result may not be whole.");
    }
    if (!entries.contains(name)) {
      throw new BadInputException(
          "%s is a result of %s, and has no table '%s'.".formatted(path, command, name));
    }
    return path + (path.endsWith("/") ? "" : "/") + name;
  }

  private static String purpose(String path) {
    return "read the result in " + path;
  }

  /** Empty if the file is missing, or is another program's. */
  static Optional<StoredResult> in(Folder folder, String path) throws IOException {
    Optional<byte[]> bytes = folder.read(ResultSwap.SUMMARY);
    if (bytes.isEmpty()) {
      return Optional.empty();
    }
    Integer version = null;
    Map<String, String> figures = new HashMap<>();
    Map<String, String> options = Map.of();
    try (JsonParser json = new JsonFactory().createParser(bytes.get())) {
      if (json.nextToken() == JsonToken.START_OBJECT) {
        for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
          json.nextToken();
          version = key.equals("format_version") ? Integer.valueOf(json.getValueAsInt()) : version;
          if (json.hasCurrentToken() && json.currentToken().isScalarValue()) {
            figures.put(key, json.getText());
          }
          options = key.equals("options") ? scalars(json) : options;
          if (key.equals("plan")) {
            scalars(json).forEach((name, value) -> figures.put("plan." + name, value));
          }
          json.skipChildren();
        }
      }
    } catch (JsonProcessingException | CharConversionException e) {
      return Optional.empty();
    }
    String command = figures.get("command");
    return version == null || command == null
        ? Optional.empty()
        : Optional.of(new StoredResult(path, version, command, options, figures));
  }

  /** Reads the object at which the parser stands, but for its lists and objects. */
  private static Map<String, String> scalars(JsonParser json) throws IOException {
    Map<String, String> members = new HashMap<>();
    if (json.isExpectedStartObjectToken()) {
      for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
        if (json.nextToken().isScalarValue()) {
          members.put(key, json.getText());
        }
        json.skipChildren();
      }
    }
    return members;
  }
}
