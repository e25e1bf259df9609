package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.luben.zstd.ZstdOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.CRC32;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Graphs as other programs wrap and pack them. */
class ExportsTest extends ReadingFiles {

  private static final byte[] TABLE = "from,to\n1,2\n".getBytes(StandardCharsets.UTF_8);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'elements': [{'data': {'id': 'a'}}, {'data': {'id': 'b'}}, {'data': {'id': 'e', 'source': 'a', 'target': 'b'}}]}",
        "[{'group': 'edges', 'data': {'source': 'a', 'target': 'b'}}, {'group': 'nodes', 'data': {'id': 'a', 'target': 1}}, {'data': {'id': 'b'}}]",
        "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'source': {'id': 'a', 'x': 1}, 'target': {'data': {'id': 'b'}}}]}",
        "{'nodes': [{'key': 'a'}, {'key': 'b'}], 'edges': [{'from': {'key': 'a'}, 'to': {'key': 'b'}}]}",
        "{'nodes': [{'name': 'a'}, {'name': 'b'}], 'links': [{'source': {'index': 0}, 'target': {'name': 'b'}}]}",
        "{'nodes': [{'id': 'a'}, {'id': 'b'}], 'links': [{'metadata': {'source': 'survey'}, 'source': 'a', 'target': 'b'}]}"
      })
  void readsNodesAndLinksInJson(String json) throws IOException {
    assertThat(edges(json.replace('\'', '"')).edges()).containsExactly("a>b:1");
  }

  @Test
  void followsTheDirectionOfEachEdgeInGraphology() throws IOException {
    String json =
        "{'options': {'type': 'mixed'}, 'nodes': [{'key': 'a'}, {'key': 'b'}, {'key': 'c'}], 'edges': [{'source': 'a', 'target': 'b'}, {'source': 'b', 'target': 'c', 'undirected': true}]}"
            .replace('\'', '"');
    assertThat(edges(json, "directed").edges()).containsExactly("a>b:1", "b>c:1", "c>b:1");
    assertThat(edges(json).warnings()).contains("says that it is directed");
    assertThat(edges(json.replace("mixed", "undirected")).warnings()).isEmpty();
  }

  @Test
  void readsGzipThatIsPaddedWithZeros() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(TABLE);
    }
    packed.write(new byte[100_000]);
    assertThat(Loaded.of(write("padded", packed.toByteArray())).edges()).containsExactly("1>2:1");
    packed.write(7);
    assertRefused(() -> Loaded.of(write("spoilt", packed.toByteArray())), "damaged");
  }

  @Test
  void readsZstdWithALongWindow() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZstdOutputStream out = new ZstdOutputStream(packed)) {
      out.write(TABLE);
    }
    byte[] bytes = packed.toByteArray();
    bytes[5] = (byte) ((30 - 10) << 3); // The frame's window, of 2^30 bytes.
    assertThat(Loaded.of(write("long", bytes)).edges()).containsExactly("1>2:1");
  }

  @Test
  void readsAZipThatWasWrittenAsAStreamOrWithBzip2() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (BZip2CompressorOutputStream out = new BZip2CompressorOutputStream(packed)) {
      out.write(TABLE);
    }
    assertThat(Loaded.of(write("stored", zip(0, TABLE, 0))).edges()).containsExactly("1>2:1");
    assertThat(Loaded.of(write("bzip2", zip(12, packed.toByteArray(), 0))).edges())
        .containsExactly("1>2:1");
    byte[] streamed = zip(0, packed.toByteArray(), 0);
    streamed[8] = 12; // The entry's method, now bzip2.
    assertRefused(() -> Loaded.of(write("both", streamed)), "Unpack it first");
    assertRefused(() -> Loaded.of(write("spoilt", zip(0, TABLE, 1))), "checksum");
  }

  @Test
  void refusesFilesOfADeltaTableOnceItHasDeletedAny() throws IOException {
    write("delta/day=1/part-0.csv", TABLE);
    write("delta/_delta_log/0.json", "{\"add\":{\"path\":\"day=1/part-0.csv\"}}\n");
    assertThat(Loaded.of(folder.resolve("delta/*/*.csv")).edges()).hasSize(1);
    write("delta/_delta_log/1.json", "{\"remove\":{\"path\":\"day=1/part-0.csv\"}}\n");
    for (String files : List.of("delta/*/*.csv", "delta/day=*", "delta/day=1")) {
      assertRefused(() -> Loaded.of(folder.resolve(files)), "Delta");
    }
  }

  /** An entry and the start of the directory. With method 0, its sizes come after it. */
  private static byte[] zip(int method, byte[] stored, int checksumError) {
    CRC32 checksum = new CRC32();
    checksum.update(TABLE);
    ByteBuffer zip = ByteBuffer.allocate(stored.length + 200).order(ByteOrder.LITTLE_ENDIAN);
    zip.putInt(0x04034b50)
        .putShort((short) 46)
        .putShort((short) (method == 0 ? 8 : 0))
        .putShort((short) method)
        .putInt(0);
    if (method == 0) {
      zip.put(new byte[12]).putInt(1).put((byte) '-').put(stored).putInt(0x08074b50);
    }
    zip.putInt((int) checksum.getValue() + checksumError)
        .putInt(stored.length)
        .putInt(TABLE.length);
    if (method != 0) {
      zip.putInt(1).put((byte) '-').put(stored);
    }
    return zip.putInt(0x02014b50).put(new byte[42]).putInt(0x06054b50).array();
  }
}
