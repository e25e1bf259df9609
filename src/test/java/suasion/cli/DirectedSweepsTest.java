package suasion.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import suasion.SharedData;

/** Whole runs on directed graphs, whose solves rest on the order that loading gives the agents. */
class DirectedSweepsTest {
  @Test
  void aShuffledChainOfOpenAgentsTakesAtMost95Sweeps(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    List<Integer> ids = new ArrayList<>(IntStream.range(0, 5000).boxed().toList());
    Collections.shuffle(ids, random);
    List<String> edges = new ArrayList<>(List.of("source,target"));
    IntStream.range(1, ids.size()).forEach(i -> edges.add(ids.get(i) + "," + ids.get(i - 1)));
    List<String> agents = new ArrayList<>(List.of("id,opinion,resistance"));
    ids.forEach(id -> agents.add(id + "," + random.nextDouble() + ",0.01"));
    Files.write(folder.resolve("edges"), edges);
    Files.write(folder.resolve("agents"), agents);
    assertThat(sweeps(folder)).isLessThanOrEqualTo(95);
  }

  @Test
  @Tag("long")
  void epinionsTakesAtMost335Sweeps(@TempDir Path folder) throws IOException {
    Path graph = SharedData.path("graphs/soc-Epinions1.txt.gz");
    Invocation drawn =
        Invocation.in(folder, "generate --directed --output @drawn --edges " + graph);
    assertThat(drawn.code()).as(drawn.err()).isZero();
    assertThat(sweeps(folder.resolve("drawn"))).isLessThanOrEqualTo(335);
  }

  private static long sweeps(Path folder) throws IOException {
    JsonNode summary =
        Invocation.in(
                folder,
                "optimize --edges @edges --agents @agents --directed --norm 1"
                    + " --budget-fraction 0.5 --output @plan --json")
            .json();
    assertThat(summary.required("stop_reason").asText()).isEqualTo("converged");
    System.out.println("Directed: " + summary.required("sweeps") + " sweeps");
    return summary.required("sweeps").asLong();
  }
}
