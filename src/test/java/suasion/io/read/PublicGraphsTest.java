package suasion.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.SharedData;
import suasion.TestSpark;
import suasion.model.EdgeBatch;

/** The graphs as they circulate give the published sizes of their largest components. */
class PublicGraphsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
      out.moreno_lesmis_lesmis, konect,        77,    254
      lesmis.graph,             metis,         77,    254
      lesmis.gml,               gml,           77,    254
      jazz.graph,               metis,         198,   2742
      jazz.net,                 pajek,         198,   2742
      out.arenas-email,         edgelist,      1133,  5451
      ca-GrQc.txt,              snap,          4158,  13422
      ca-HepPh.txt.gz,          snap,          11204, 117619
      ca-AstroPh.txt.gz,        snap,          17903, 196972
      ca-CondMat.txt.gz,        snap,          21363, 91286
      email-Enron.txt.gz,       snap,          33696, 180811
      soc-Epinions1.txt.gz,     snap,          75877, 405739
      soc-Slashdot0902.txt.gz,  snap,          82168, 504230
      wiki-Vote.txt,            snap,          7066,  100736
      polblogs.mtx,             matrix-market, 1222,  16714
      polbooks.gml,             gml,           105,   441
      """)
  void needsNoFlag(String name, String format, int agents, int edges) {
    try (Input input = read(name)) {
      assertThat(input.facts().edges().format()).isEqualTo(format);
      assertThat(largestComponent(input)).containsExactly(agents, edges);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "email-dnc.edges, timestamps, 1833, 4366",
    "soc-sign-bitcoinotc.csv.gz, zero or more, 5875, 21489"
  })
  void needsItsThirdColumnIgnored(String name, String cause, int agents, int edges) {
    try (Input input = read(name, "weight-column=none")) {
      assertThat(largestComponent(input)).containsExactly(agents, edges);
    }
    ReadingFiles.assertRefused(() -> read(name), cause, "--weight-column none");
  }

  private static Input read(String name, String... flags) {
    Source source = Source.at(SharedData.path("graphs/" + name).toString());
    return Input.read(TestSpark.session(), source, Optional.empty(), Outcome.options(flags));
  }

  /** Its agents and its edges, as a simple undirected graph. */
  private static int[] largestComponent(Input input) {
    Map<Long, Set<Long>> neighbours = new HashMap<>();
    for (EdgeBatch batch : input.edges().collect()) {
      for (int i = 0; i < batch.size(); i++) {
        long source = batch.sources().key(i);
        long target = batch.targets().key(i);
        if (source != target) {
          neighbours.computeIfAbsent(source, id -> new HashSet<>()).add(target);
          neighbours.computeIfAbsent(target, id -> new HashSet<>()).add(source);
        }
      }
    }
    Set<Long> seen = new HashSet<>();
    int[] largest = {0, 0};
    for (Long start : neighbours.keySet()) {
      List<Long> component = new ArrayList<>(seen.add(start) ? List.of(start) : List.of());
      int ends = 0;
      for (int i = 0; i < component.size(); i++) {
        Set<Long> next = neighbours.get(component.get(i));
        ends += next.size();
        next.stream().filter(seen::add).forEach(component::add);
      }
      if (component.size() > largest[0]) {
        largest = new int[] {component.size(), ends / 2};
      }
    }
    return largest;
  }
}
