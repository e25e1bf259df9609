package suasion.io.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import suasion.model.Hashes;
import suasion.model.UsageException;

/**
 * The file that makes a checkpoint whole, written after its state.
 *
 * @param schema the state's columns in Spark's DDL
 * @param parts the CRC-32C of each Parquet file, by name
 */
record Manifest(String fingerprint, String notes, String schema, SortedMap<String, Long> parts) {
  static final String FILE = "manifest.json";
  private static final int FORMAT_VERSION = 1;
  private static final ObjectMapper JSON = new ObjectMapper();

  /** The manifest of a checkpoint, unless it is missing or damaged. */
  static Optional<Manifest> read(Folder checkpoint) throws IOException {
    JsonNode json;
    try {
      byte[] bytes = checkpoint.read(FILE).orElse(new byte[0]);
      json = JSON.readTree(new String(bytes, StandardCharsets.UTF_8));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
    int version = json.path("format_version").asInt();
    if (version > FORMAT_VERSION) {
      throw new UsageException(
          ("The checkpoint %s has format version %s, but this Suasion reads up to version %s."
                  + " Upgrade, or choose another --checkpoint.")
              .formatted(checkpoint.path(), version, FORMAT_VERSION));
    }
    SortedMap<String, Long> parts = new TreeMap<>();
    for (JsonNode part : json.path("parts")) {
      parts.put(part.path("name").asText(), part.path("crc32c").asLong());
    }
    Manifest manifest =
        new Manifest(
            json.path("fingerprint").asText(),
            json.path("notes").asText(),
            json.path("schema").asText(),
            parts);
    return Optional.of(manifest).filter(m -> m.checksum().equals(json.path("checksum").asText()));
  }

  void write(Folder checkpoint) throws IOException {
    ObjectNode json =
        JSON.createObjectNode()
            .put("format_version", FORMAT_VERSION)
            .put("fingerprint", fingerprint)
            .put("notes", notes)
            .put("schema", schema);
    ArrayNode list = json.putArray("parts");
    parts.forEach((name, crc) -> list.addObject().put("name", name).put("crc32c", crc));
    checkpoint.write(FILE, json.put("checksum", checksum()).toPrettyString() + "\n");
  }

  private String checksum() {
    return Long.toHexString(
        Hashes.of(String.join("\n", fingerprint, notes, schema, parts.toString())));
  }
}
