package suasion.graph;

import java.util.EnumMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import suasion.model.Counts;
import suasion.model.IdSpan;

/** What was counted while building blocks. Merging gives the same result for any blocking. */
public final class Census extends Counts<Census.Count> {
  private static final long serialVersionUID = 1;
  static final int EXAMPLES = 5;

  /** The things counted. */
  public enum Count {
    AGENTS,
    EDGES,
    ISOLATED_AGENTS,
    AGENTS_LISTENING_TO_NOBODY,
    LEAVES,
    SELF_LOOPS,
    REPEATED_EDGES,
    REPEATS_WITH_OTHER_WEIGHT,
    EDGES_IN_BOTH_DIRECTIONS,
    DIRECTIONS_WITH_OTHER_WEIGHT,
    REPEATED_AGENTS,
    AGENTS_WITHOUT_ROW,
    AGENTS_OUTSIDE_LARGEST_COMPONENT,
    EDGES_OUTSIDE_LARGEST_COMPONENT
  }

  private final Map<Count, NavigableSet<String>> examples = new EnumMap<>(Count.class);
  private final JoinTally join = new JoinTally();
  private IdSpan listed = IdSpan.EMPTY;
  private IdSpan linked = IdSpan.EMPTY;
  private long opinionBoundsPrint;
  private long largestDegree;
  private long fingerprint;
  private double audience;

  public Census() {
    super(Count.class);
  }

  /** A few of the things counted, as text for a message. */
  public String examples(Count count) {
    return String.join(", ", examples.getOrDefault(count, new TreeSet<>()))
        + (get(count) > EXAMPLES ? ", ..." : "");
  }

  public long largestDegree() {
    return largestDegree;
  }

  /** A hash of the agents and edges that ignores their order. */
  public long fingerprint() {
    return fingerprint;
  }

  /** The same for the agents' bounds on opinions, which matter only where opinions move. */
  public long opinionBoundsPrint() {
    return opinionBoundsPrint;
  }

  public JoinTally join() {
    return join;
  }

  /** The sum of the agents' audiences. */
  public double audience() {
    return audience;
  }

  /** The integer ids of the agents table. */
  public IdSpan listed() {
    return listed;
  }

  /** The integer ids that the graph names. */
  public IdSpan linked() {
    return linked;
  }

  public Census merge(Census other) {
    addCounts(other);
    other.examples.forEach((count, texts) -> texts.forEach(text -> keep(count, text)));
    join.add(other.join);
    opinionBoundsPrint += other.opinionBoundsPrint;
    listed = listed.plus(other.listed);
    linked = linked.plus(other.linked);
    largestDegree = Math.max(largestDegree, other.largestDegree);
    fingerprint += other.fingerprint;
    audience += other.audience;
    return this;
  }

  void addExample(Count count, String example) {
    add(count);
    keep(count, example);
  }

  void addSpan(boolean ofTable, IdSpan span) {
    listed = ofTable ? listed.plus(span) : listed;
    linked = ofTable ? linked : linked.plus(span);
  }

  void addAgent(int degree, double itsAudience) {
    add(Count.AGENTS, 1);
    add(Count.ISOLATED_AGENTS, degree == 0 ? 1 : 0);
    add(Count.LEAVES, degree == 1 ? 1 : 0);
    largestDegree = Math.max(largestDegree, degree);
    audience += itsAudience;
  }

  void addToFingerprint(long hash) {
    fingerprint += hash;
  }

  void addToOpinionBoundsPrint(long hash) {
    opinionBoundsPrint += hash;
  }

  private void keep(Count count, String example) {
    NavigableSet<String> kept = examples.computeIfAbsent(count, unused -> new TreeSet<>());
    kept.add(example);
    if (kept.size() > EXAMPLES) {
      kept.pollLast();
    }
  }
}
