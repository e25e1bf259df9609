package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import suasion.io.source.DataFile;
import suasion.io.source.FileAccess;
import suasion.io.source.InputSplit;
import suasion.io.source.OpenFile;
import suasion.io.text.Lines;

class SplitTest extends ReadingFiles {
  private static final int ROWS = 150_000;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void readsEachRowOfASlicedFileOnce(String end) throws IOException {
    Loaded read = edges("\ufeffsource,target" + end + rows(ROWS, i -> i + "," + (i + 1) + end));
    assertThat(read.edges()).isEqualTo(path(ROWS));
    TableFacts facts = read.facts().edges();
    assertThat(facts.partitionBytes()).hasSizeGreaterThan(1).doesNotContain(0L);
    assertThat(facts.bytes()).isEqualTo(2L * Integer.BYTES * ROWS);
  }

  @Test
  void everyCutOfAFileGivesEachLineToOneSlice() throws IOException {
    byte[] bytes = "\ufeffa\r\nbb\n\nc\rd\r\n\r\ne".getBytes(StandardCharsets.UTF_8);
    DataFile file =
        new DataFile("file:" + write("e", bytes), "e", bytes.length, Map.of(), true, List.of());
    FileAccess access = FileAccess.of(Map.of());
    for (long cut = 3; cut < bytes.length; cut++) {
      List<String> found = new ArrayList<>();
      for (long[] slice : new long[][] {{0, cut}, {cut, Long.MAX_VALUE}}) {
        try (OpenFile content =
            new OpenFile(file, new InputSplit(List.of(file), slice[0], slice[1]), access)) {
          content.decode(access, Optional.empty());
          Lines lines = content.lines();
          while (lines.next()) {
            found.add(lines.text());
          }
        }
      }
      assertThat(found).as("cut at %d", cut).containsExactly("a", "bb", "", "c", "d", "", "e");
    }
  }

  @Test
  void numbersLinesAcrossSlices() {
    assertRefused(
        () -> edges("# note\n" + rows(ROWS, i -> i + " 7 " + (i == 149_000 ? "-1" : "1.5") + "\n")),
        "line 149002: weight is -1");
  }

  @Test
  void readsQuotedLineBreaksThatFallOnACut() throws IOException {
    String note = "\"" + "7,7,x\n".repeat(500) + "\"";
    Loaded read =
        edges("source,target,note\n" + rows(500, i -> i + "," + (i + 1) + "," + note + "\n"));
    assertThat(read.edges()).isEqualTo(path(500));
    assertThat(read.facts().edges().partitionBytes()).hasSize(1);
  }

  @Test
  void readsEachPartOfAFolderByItsOwnHeader() throws IOException {
    write("e/_SUCCESS", "");
    write("e/.DS_Store", "\0\0\0");
    write("e/part-0", "source,target\n");
    write("e/part-1", "");
    write("e/part-2", "source,target\n0,1\n");
    write("e/part-3", "DST,SRC\n2,1\n");
    try (OutputStream out =
        new GZIPOutputStream(Files.newOutputStream(folder.resolve("e/part-4.gz")))) {
      out.write("2,3\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Loaded.of(folder.resolve("e")).edges()).isEqualTo(path(3));
    assertThat(Loaded.of(folder.resolve("e/part-[23]")).edges()).isEqualTo(path(2));
    write("e/part-5", "source,target,weight\n3,4,2\n");
    assertRefused(
        () -> Loaded.of(folder.resolve("e")), "part-5 has columns for [source, target, weight]");
  }

  @Test
  void takesANameLiterallyIfAFileBearsIt() throws IOException {
    write("edges 1,%20.csv", "8,9\n");
    assertThat(Loaded.of(write("edges [1],%20.csv", "0,1\n")).edges()).isEqualTo(path(1));
  }

  @Test
  void smallFilesShareASplitUntilItIsFull() {
    List<DataFile> files =
        Collections.nCopies(7, new DataFile("file:/e", "e", 300_000, Map.of(), true, List.of()));
    assertThat(InputSplit.plan(files, true))
        .extracting(split -> split.files().size())
        .containsExactly(3, 3, 1);
  }

  @Test
  void aFileThatDiffersFromItsChecksumsIsRefused() throws IOException {
    Path file = folder.resolve("e");
    try (OutputStream out =
        FileSystem.getLocal(new Configuration())
            .create(new org.apache.hadoop.fs.Path(file.toUri()))) {
      out.write("1,2\n".getBytes(StandardCharsets.UTF_8));
    }
    assertThat(Loaded.of(file).edges()).containsExactly("1>2:1");
    Files.writeString(file, "1,3\n");
    assertRefused(() -> Loaded.of(file), ".crc file");
  }

  @Test
  void refusesADeltaFolder() throws IOException {
    write("e/_delta_log/0.json", "{}");
    assertRefused(() -> Loaded.of(folder.resolve("e")), "table:db.name");
  }

  private static String rows(int count, IntFunction<String> row) {
    return IntStream.range(0, count).mapToObj(row).collect(Collectors.joining());
  }

  private static List<String> path(int edges) {
    return IntStream.range(0, edges).mapToObj(i -> i + ">" + (i + 1) + ":1").toList();
  }
}
