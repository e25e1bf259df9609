package suasion.fit.history;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import suasion.fit.history.ObservationCounts.Seen;
import suasion.model.Hashes;
import suasion.model.Ids;
import suasion.runtime.Parts;

/**
 * Brings the histories of some agents to the driver, where the population is fitted. Its few
 * numbers need no more than some thousands of agents, however many there are.
 */
public final class HistorySample {
  /** Longer histories are cut, so that the sample holds hundreds of agents at the least. */
  public static final int MOST_ROWS_EACH = 256;

  private static final int ROWS = 30_000;

  private HistorySample() {}

  /** The rows {@code first} to {@code end - 1}, which are all of one agent. */
  private record Excerpt(Histories from, int agent, int first, int end) {
    FilledIn filledIn() {
      int start = from.said().start()[agent];
      return from.filledIn()[agent].rows(first - start, end - start);
    }
  }

  /** The agents are chosen by their ids, and come in the order of their ids. */
  public static Histories collect(Parts<Histories> histories, ObservationCounts observed) {
    double share = (double) ROWS / observed.get(Seen.SAMPLE_ROWS);
    List<Excerpt> excerpts = new ArrayList<>();
    for (Histories part : histories.map(all -> join(choose(all, share))).collect()) {
      excerpts.addAll(choose(part, 1));
    }
    excerpts.sort(Comparator.comparingLong(each -> each.from().said().ids().key(each.agent())));
    return join(excerpts);
  }

  private static List<Excerpt> choose(Histories all, double share) {
    Series said = all.said();
    List<Excerpt> excerpts = new ArrayList<>();
    for (int agent = 0; agent < said.agents(); agent++) {
      if (Hashes.sampled(said.ids().key(agent), share) && all.longestRun(agent, HoldOut.NONE) > 0) {
        // A cut history begins just before the first move, so that it keeps at least that one.
        int first = said.start()[agent];
        while (said.count(agent) > MOST_ROWS_EACH && !all.isMove(agent, first + 1)) {
          first++;
        }
        int end = Math.min(said.start()[agent + 1], first + MOST_ROWS_EACH);
        excerpts.add(new Excerpt(all, agent, first, end));
      }
    }
    return excerpts;
  }

  private static Histories join(List<Excerpt> excerpts) {
    Ids.Builder ids = new Ids.Builder();
    int[] start = new int[excerpts.size() + 1];
    for (Excerpt each : excerpts) {
      start[ids.size() + 1] = start[ids.size()] + each.end() - each.first();
      ids.add(each.from().said().ids(), each.agent());
    }
    int size = start[excerpts.size()];
    Series said = new Series(ids.build(), start, new int[size], new double[size], new double[size]);
    FilledIn[] filledIn = excerpts.stream().map(Excerpt::filledIn).toArray(FilledIn[]::new);
    Histories joined =
        new Histories(said, new double[size], new float[size], new float[size], filledIn);
    int to = 0;
    for (Excerpt each : excerpts) {
      Histories from = each.from();
      for (int row = each.first(); row < each.end(); row++) {
        said.topic()[to] = from.said().topic()[row];
        said.time()[to] = from.said().time()[row];
        said.opinion()[to] = from.said().opinion()[row];
        joined.heard()[to] = from.heard()[row];
        joined.concentration()[to] = from.concentration()[row];
        joined.fresh()[to++] = from.fresh()[row];
      }
    }
    return joined;
  }
}
