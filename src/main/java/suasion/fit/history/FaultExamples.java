package suasion.fit.history;

import java.io.Serializable;
import java.util.NavigableSet;
import java.util.TreeSet;

/** Counts faults, and keeps the few that sort first, so that no partitioning changes a message. */
public final class FaultExamples implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int KEPT = 3;

  private final NavigableSet<String> first = new TreeSet<>();
  private long count;

  void add(String example) {
    count++;
    if (first.add(example) && first.size() > KEPT) {
      first.pollLast();
    }
  }

  FaultExamples plus(FaultExamples other) {
    FaultExamples both = new FaultExamples();
    first.forEach(both::add);
    other.first.forEach(both::add);
    both.count = count + other.count;
    return both;
  }

  public long count() {
    return count;
  }

  @Override
  public String toString() {
    return String.join(", ", first);
  }
}
