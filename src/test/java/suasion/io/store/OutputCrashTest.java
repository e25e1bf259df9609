package suasion.io.store;

import static org.assertj.core.api.Assertions.assertThat;
import static suasion.io.store.FlakyFileSystem.crashes;
import static suasion.io.store.FlakyFileSystem.locate;
import static suasion.io.store.StoreSamples.NO_SPARK;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Cuts a run short at every change that it makes to the file system. */
class OutputCrashTest {
  private static final int NONE = 0;
  private static final int OLD = 1;
  private static final int NEW = 2;

  @TempDir Path temp;

  @Test
  void aCrashAtAnyPointOfAnOverwriteLeavesTheOldResultOrTheNew() throws IOException {
    Path old = temp.resolve("old");
    run(old, OLD, false);
    List<Integer> survivors = new ArrayList<>();
    for (int n = 0; ; n++) {
      Path out = temp.resolve("out" + n);
      FileUtils.copyDirectory(old.toFile(), out.toFile());
      if (!crashes(n, () -> run(out, NEW, true))) {
        assertThat(vouchedFor(out)).isEqualTo(NEW);
        assertThat(out.resolve(ResultSwap.WORK)).doesNotExist();
        break;
      }
      int survivor = vouchedFor(out);
      if (survivor != NONE) {
        survivors.add(survivor);
      }
      // The repair is itself cut short, at every point.
      for (int m = 0; survivor == NONE; m++) {
        Path again = temp.resolve("again");
        FileUtils.deleteDirectory(again.toFile());
        FileUtils.copyDirectory(out.toFile(), again.toFile());
        boolean crashed = crashes(m, () -> claim(again, true));
        vouchedFor(again);
        claim(again, true);
        survivors.add(vouchedFor(again));
        if (!crashed) {
          break;
        }
      }
    }
    assertThat(survivors).isSorted().containsOnly(OLD, NEW);
  }

  @Test
  void aRetryAfterACrashAtAnyPointNeedsNoOverwrite() throws IOException {
    int retries = 0;
    for (int n = 0; ; n++) {
      Path out = temp.resolve("out" + n);
      if (!crashes(n, () -> run(out, OLD, false))) {
        break;
      }
      if (vouchedFor(out) == NONE) {
        // A retry that gets no further than its claim must not block the next one.
        claim(out, false);
        claim(out, false).write(Map.of(), Format.CSV, () -> summary(NEW));
        assertThat(out.toFile().list()).containsOnly("_SUCCESS", "summary.json");
        retries++;
      }
    }
    assertThat(retries).isGreaterThan(20);
  }

  private static OutputFolder claim(Path out, boolean overwrite) {
    return OutputFolder.claim(NO_SPARK, locate(out), overwrite, List.of());
  }

  private static void run(Path out, int value, boolean overwrite) {
    claim(out, overwrite)
        .write(
            Map.of("agents", StoreSamples.inTwoParts(NO_SPARK, value)),
            Format.CSV,
            () -> summary(value));
  }

  private static Map<String, String> summary(int value) {
    return Map.of("summary.json", "{\"format_version\":1,\"command\":" + value + "}");
  }

  /** The run whose result _SUCCESS vouches for, having checked that it is whole and unmixed. */
  private static int vouchedFor(Path out) throws IOException {
    if (!Files.exists(out.resolve("_SUCCESS"))) {
      return NONE;
    }
    int value =
        new ObjectMapper().readTree(out.resolve("summary.json").toFile()).get("command").asInt();
    List<String> lines = new ArrayList<>();
    for (Path part : StoreSamples.files(out.resolve("agents"), "")) {
      lines.addAll(Files.readAllLines(part));
    }
    String x = "," + (double) value;
    assertThat(lines).containsExactly("id,x", 0 + x, 1 + x, "id,x", 2 + x, 3 + x);
    return value;
  }
}
