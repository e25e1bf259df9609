package suasion.graph;

import java.util.NavigableMap;
import java.util.TreeMap;
import suasion.model.Counts;
import suasion.model.IdSpan;

/** What was counted while building blocks. Merging gives the same result for any blocking. */
public final class Census extends Counts<Census.Count> {
  private static final long serialVersionUID = 1;
  static final int EXAMPLES = 5;

  /** The things counted, all of which a summary reports. */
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

  /** The sums that only checks use. */
  public enum Check {
    /** The agents that an edge names, and those of them that have a row in the table. */
    LINKED_AGENTS,
    LINKED_AGENTS_WITH_ROW,
    /** The sum of a hash of each agent and edge, which does not depend on their order. */
    FINGERPRINT,
    /** The same for the agents' bounds on opinions, which matter only where opinions move. */
    OPINION_BOUNDS_PRINT,
    /** The same for the ids in the table of agents alone. */
    LISTED_PRINT
  }

  public final Counts<Check> checks = new Counts<>(Check.class, 0);
  private final NavigableMap<Long, String> firstListed = new TreeMap<>();
  private IdSpan listed = IdSpan.EMPTY;
  private IdSpan linked = IdSpan.EMPTY;
  private long largestDegree;
  private double audience;

  public Census() {
    super(Count.class, EXAMPLES);
  }

  public long largestDegree() {
    return largestDegree;
  }

  /** Whether edges name agents, and the table has none of them. */
  public boolean isDisjoint() {
    return checks.any(Check.LINKED_AGENTS)
        && !checks.any(Check.LINKED_AGENTS_WITH_ROW)
        && !firstListed.isEmpty();
  }

  /** A few ids of the table, as text for a message. */
  public String listedExamples() {
    return String.join(", ", firstListed.values().stream().limit(EXAMPLES).toList())
        + (firstListed.size() > EXAMPLES ? ", ..." : "");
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
    checks.addCounts(other.checks);
    other.firstListed.forEach(this::noteListed);
    listed = listed.plus(other.listed);
    linked = linked.plus(other.linked);
    largestDegree = Math.max(largestDegree, other.largestDegree);
    audience += other.audience;
    return this;
  }

  void noteListed(long key, String id) {
    firstListed.put(key, id);
    if (firstListed.size() > EXAMPLES + 1) {
      firstListed.pollLastEntry();
    }
  }

  void addSpan(boolean ofTable, IdSpan span) {
    listed = ofTable ? listed.plus(span) : listed;
    linked = ofTable ? linked : linked.plus(span);
  }

  void addAudience(double more) {
    audience += more;
  }

  void addAgent(int degree) {
    add(Count.AGENTS, 1);
    add(Count.ISOLATED_AGENTS, degree == 0 ? 1 : 0);
    add(Count.LEAVES, degree == 1 ? 1 : 0);
    largestDegree = Math.max(largestDegree, degree);
  }
}
