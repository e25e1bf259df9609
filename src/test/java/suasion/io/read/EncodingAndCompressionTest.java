package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorException;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.io.format.GraphDocument;
import suasion.io.text.Lines;

class EncodingAndCompressionTest extends ReadingFiles {
  private static final String TABLE = "source\ttarget\r\nZoë\t東京😀\r\n";

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void followsAByteOrderMarkWhateverTheOptionSays(String encoding) throws IOException {
    Path file = write("e", ("\ufeff" + TABLE).getBytes(encoding));
    assertThat(Loaded.of(file, "edges-encoding=windows-1252").edges())
        .containsExactly("Zoë>東京😀:1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE"})
  void recognisesUtf16WithoutAMark(String encoding) throws IOException {
    assertThat(Loaded.of(write("e", TABLE.getBytes(encoding))).edges())
        .containsExactly("Zoë>東京😀:1");
  }

  @ParameterizedTest
  @CsvSource({"windows-1251,Вера", "Shift_JIS,東京都"})
  void asksForACodePageOnlyWhereAnIdNeedsIt(String encoding, String id) throws IOException {
    Charset charset = Charset.forName(encoding);
    Path inId = write("e", ("source,target\na,b\nb," + id + "\n").getBytes(charset));
    assertRefused(() -> Loaded.of(inId), "line 3", "not valid UTF-8", "--edges-encoding");
    assertThat(Loaded.of(inId, "edges-encoding=" + encoding).edges()).endsWith("b>" + id + ":1");
    Path inNote = write("f", ("source,target,note\na,b," + id + "\n").getBytes(charset));
    assertThat(Loaded.of(inNote).edges()).containsExactly("a>b:1");
  }

  @Test
  void readsWindows1252WhereItIsNoUtf8AndSaysSo() throws IOException {
    Charset western = Charset.forName("windows-1252");
    write("e/1", "from;to;Stärke\nRené;Renè\u00a0;2\n".getBytes(western));
    write("e/2", "from;to;Stärke\nRené;Šárka;3\n");
    Loaded read = Loaded.of(folder.resolve("e"), "weight-column=Stärke");
    assertThat(read.edges()).containsExactly("René>Renè:2", "René>Šárka:3");
    assertThat(read.warnings())
        .contains("line 2: source is 'René'", "windows-1252", "--edges-encoding");
    Path json =
        write("j", "{\"links\": [{\"source\": \"Zoë\", \"target\": \"€1\"}]}".getBytes(western));
    assertThat(Loaded.of(json).edges()).containsExactly("Zoë>€1:1");
    assertRefused(() -> Loaded.of(json, "edges-encoding=UTF-8"), "not valid UTF-8");
  }

  @Test
  void readsTheOneTableOfAZip() throws IOException {
    byte[] one =
        zip(
            "data/",
            "",
            "README.txt",
            "hello",
            "data/e.csv",
            "1,2\n".repeat(999),
            "__MACOSX/data/._e.csv",
            "\0");
    assertThat(Loaded.of(write("e", one)).edges()).hasSize(999).containsOnly("1>2:1");
    assertRefused(
        () -> Loaded.of(write("e", zip("a.csv", "1,2\n", "b.csv", "3,4\n"))),
        "more than one file: 'a.csv', 'b.csv'");
    assertRefused(() -> Loaded.of(write("e", zip("[Content_Types].xml", "<Types/>"))), "workbook");
    assertRefused(
        () -> Loaded.of(write("e", Arrays.copyOf(zip("e.csv", "1,2\n".repeat(999)), 45))),
        "cut short");
    assertRefused(
        () -> Loaded.of(write("e", zip("e.csv", "1".repeat(Lines.LONGEST + 9)))),
        "longer than 16 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<gexf><graph>", "{\"links\":["})
  void stopsADocumentThatExpandsPastTheLimit(String opening) throws Exception {
    ByteArrayOutputStream frames = new ByteArrayOutputStream();
    frames.write(compress("zstd", opening));
    byte[] mebibyte =
        compress(
            "zstd",
            (" ".repeat(1017) + (opening.startsWith("<") ? "<a/>  \n" : "/*  */\n")).repeat(1024));
    for (int i = 0; i <= 256; i++) {
      frames.write(mebibyte);
    }
    assertRefused(() -> Loaded.of(write("e", frames.toByteArray())), "larger than 256 MiB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void readsEveryMemberOfACompressedFileAndNoticesACut(String compression) throws Exception {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(compress(compression, "1 2\n".repeat(50_000)));
    joined.write(compress(compression, "2 3\n"));
    byte[] bytes = joined.toByteArray();
    assertThat(Loaded.of(write("e", bytes)).edges()).hasSize(50_001).endsWith("2>3:1");
    for (int length : new int[] {12, bytes.length - 3}) {
      assertRefused(
          () -> Loaded.of(write("cut", Arrays.copyOf(bytes, length))),
          "cut is damaged or cut short");
    }
  }

  @Test
  void readsAPlainFileThatIsNamedLikeACompressedOne() throws IOException {
    assertThat(Loaded.of(write("e.txt.gz", "1 2\n")).edges()).containsExactly("1>2:1");
  }

  @Test
  void saysWhatAFileIsWhenItIsNoTable() {
    assertRefused(() -> edges(""), "edges is empty");
    assertRefused(() -> edges("\n \n"), "edges is empty");
    assertRefused(
        () -> Loaded.of(write("e", new byte[] {'7', 'z', (byte) 0xbc, (byte) 0xaf})),
        "archive or a workbook");
    assertRefused(() -> edges("\1\2\3\4".repeat(9)), "not text");
    assertRefused(() -> edges("[{\"source\": 1, \"target\": 2}]"), "JSON Lines");
    assertRefused(() -> edges("<html><body>Not found</body></html>"), "no GraphML graph");
  }

  @Test
  void refusesWhatIsPastALimit() throws Exception {
    assertRefused(() -> edges("1 2\n1 " + "x".repeat(4097)), "line 2", "at most 4,096 characters");
    assertRefused(
        () -> edges("1 2\n".repeat(3) + "1".repeat(Lines.LONGEST + 1)),
        "line 4 is longer than 16 MiB");
    Path sparse = write("big.gml", "graph [\n node [\n id 1 ]\n" + " ".repeat(5000));
    try (RandomAccessFile file = new RandomAccessFile(sparse.toFile(), "rw")) {
      file.setLength(GraphDocument.LARGEST + 1);
    }
    assertRefused(() -> Loaded.of(sparse), "larger than 256 MiB");
  }

  /** The arguments are names and contents in turn. */
  static byte[] zip(String... entries) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry(entries[i]));
        zip.write(entries[i + 1].getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  static byte[] compress(String compression, String text) throws IOException, CompressorException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(compression, bytes)) {
      out.write(text.getBytes(StandardCharsets.UTF_8));
    }
    return bytes.toByteArray();
  }
}
