package suasion.fit.history;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import suasion.Instance;
import suasion.fit.Study;
import suasion.fit.timeline.ObservationRows;
import suasion.fit.timeline.Steps;
import suasion.fit.timeline.Timeline;
import suasion.model.EdgeBatch;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

class NeighbourJoinTest {
  private static final int AGENTS = 30;
  private static final int PARTS = 3;

  private record Remark(int agent, int topic, double time, double opinion) {}

  @ParameterizedTest(name = "directed {0}, {1} possible times")
  @CsvSource({"false, 4", "true, 4", "false, 1000000", "true, 1000000"})
  void anAgentHearsTheMeanOfItsNeighboursLatestEarlierOpinions(boolean directed, int times) {
    SplittableRandom random = new SplittableRandom(times);
    double[][] edges = Instance.random(7, AGENTS, directed, false).edges();
    List<Remark> remarks = new ArrayList<>();
    Study study = new Study(AGENTS, edges);
    for (int agent = 0; agent < AGENTS; agent++) {
      for (int topic = 0; topic < 3; topic++) {
        int count = agent % 5 == 0 ? 100 : random.nextInt(4);
        for (int time : random.ints(count, -times / 2, times / 2).distinct().toArray()) {
          double opinion = random.nextDouble();
          remarks.add(new Remark(agent, topic, time, opinion));
          study.say(agent, topic, time, opinion);
        }
      }
    }
    Host host = new Study.Threads(1);
    Parts<ObservationRows> table = Parts.inProcess(host, List.of(Study.batch(study.rows)));
    Timeline timeline = Timeline.survey(table, "said", Study.DEFAULTS);
    Parts<EdgeBatch> graph = study.edges(host);
    int rows = 0;
    int filled = 0;
    try (Scope scope = new Scope()) {
      Parts<Series> series =
          GatheredSeries.gather(scope, graph, table.map(timeline::convert), Steps.EACH_TIME, PARTS)
              .map(GatheredSeries::said);
      for (Histories part : NeighbourJoin.join(scope, series, graph, directed).collect()) {
        Series said = part.said();
        for (int agent = 0; agent < said.agents(); agent++) {
          for (int row = said.start()[agent]; row < said.start()[agent + 1]; row++, rows++) {
            Remark own =
                new Remark(
                    (int) said.ids().key(agent),
                    said.topic()[row],
                    said.time()[row],
                    said.opinion()[row]);
            assertThat(remarks).contains(own);
            assertThat(part.heard()[row])
                .isCloseTo(heard(own, remarks, edges, directed), within(1e-12));
            double before =
                said.opens(agent, row) ? Double.NEGATIVE_INFINITY : said.time()[row - 1];
            if (part.filledIn()[agent].isNeeded()) {
              assertThat(part.filledIn()[agent].mean(row - said.start()[agent]))
                  .isCloseTo(filledIn(own, before, remarks, edges, directed), within(1e-6));
              filled++;
            }
          }
        }
      }
    }
    assertThat(filled).isGreaterThan(rows / 2);
    assertThat(rows).isEqualTo(remarks.size());
  }

  /**
   * A neighbour counts with its latest opinion if that is new, or else its next, or else its last.
   */
  private static double filledIn(
      Remark own, double before, List<Remark> remarks, double[][] edges, boolean directed) {
    List<Remark> chosen = new ArrayList<>();
    for (int other = 0; other < AGENTS; other++) {
      NavigableMap<Double, Double> series = new TreeMap<>();
      for (Remark each : remarks) {
        if (each.agent() == other && each.topic() == own.topic()) {
          series.put(each.time(), each.opinion());
        }
      }
      Map.Entry<Double, Double> latest = series.lowerEntry(own.time());
      Map.Entry<Double, Double> next = series.ceilingEntry(own.time());
      Map.Entry<Double, Double> used =
          next == null || (latest != null && latest.getKey() >= before) ? latest : next;
      if (used != null) {
        chosen.add(new Remark(other, own.topic(), own.time() - 1, used.getValue()));
      }
    }
    return heard(own, chosen, edges, directed);
  }

  private static double heard(
      Remark own, List<Remark> remarks, double[][] edges, boolean directed) {
    double sum = 0;
    double weight = 0;
    for (double[] edge : edges) {
      double other =
          edge[0] == own.agent() ? edge[1] : !directed && edge[1] == own.agent() ? edge[0] : -1;
      Remark latest =
          remarks.stream()
              .filter(
                  each ->
                      each.agent() == other
                          && each.topic() == own.topic()
                          && each.time() < own.time())
              .max(Comparator.comparingDouble(Remark::time))
              .orElse(null);
      sum += latest == null ? 0 : edge[2] * latest.opinion();
      weight += latest == null ? 0 : edge[2];
    }
    return sum / weight;
  }
}
