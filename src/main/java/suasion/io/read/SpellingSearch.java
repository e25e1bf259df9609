package suasion.io.read;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.IdSpellings;
import suasion.model.ArrayOps;
import suasion.model.Ids;
import suasion.runtime.Addressed;
import suasion.runtime.Parts;

/**
 * Looks for ids that are {@linkplain IdSpellings spelled} in two ways. That takes a shuffle, so it
 * runs only if some id has a plainer spelling.
 */
final class SpellingSearch {
  private static final int TWO_SPELLINGS = 1;
  private static final int TWO_AGENTS = 2;

  /** For some ids, the key of the plain spelling and that of their own. */
  private record Keys(long[] plain, long[] own, boolean ofAgents) implements Serializable {}

  enum Finding {
    /** No id has two spellings. */
    NONE,
    MERGE,
    /** The agents table lists two spellings as two agents. */
    KEEP_APART
  }

  private SpellingSearch() {}

  static Finding of(List<TableScan> tables) {
    if (tables.stream().noneMatch(table -> table.tally().any(Counted.ODD_IDS))) {
      return Finding.NONE;
    }
    boolean listed = tables.stream().anyMatch(table -> table.table().kind().isAgents());
    Parts<Keys> keys =
        tables.stream().map(table -> keys(table, listed)).reduce(Parts::union).orElseThrow();
    int parts = keys.count();
    Parts<Keys> inboxes = keys.shuffle(parts, some -> address(some, parts));
    int all =
        inboxes.summarise((part, inbox) -> search(inbox)).reduce(found -> found, (a, b) -> a | b);
    return all == 0 ? Finding.NONE : all == TWO_SPELLINGS ? Finding.MERGE : Finding.KEEP_APART;
  }

  /** Without a table of agents, those of a loaded graph stand in for it. */
  private static Parts<Keys> keys(TableScan table, boolean listed) {
    boolean ofAgents =
        listed
            ? table.table().kind().isAgents()
            : table.table().source() instanceof Source.KnownAgents;
    return table.ids().flatMap(List::iterator).map(ids -> keys(ids, ofAgents));
  }

  private static Keys keys(Ids ids, boolean ofAgents) {
    long[] plain = ArrayOps.longs(ids.size(), row -> IdSpellings.plainKey(ids, row));
    return new Keys(plain, ArrayOps.longs(ids.size(), ids::key), ofAgents);
  }

  private static Iterator<Addressed<Keys>> address(Keys keys, int parts) {
    return Addressed.byId(
        Ids.of(keys.plain),
        parts,
        rows ->
            new Keys(
                ArrayOps.gather(keys.plain, rows), ArrayOps.gather(keys.own, rows), keys.ofAgents));
  }

  private static int search(Iterator<Keys> inbox) {
    Map<Long, Long> spellings = new HashMap<>();
    Map<Long, Long> agents = new HashMap<>();
    int found = 0;
    while (inbox.hasNext()) {
      Keys keys = inbox.next();
      for (int i = 0; i < keys.own.length; i++) {
        long own = keys.own[i];
        found |= spellings.computeIfAbsent(keys.plain[i], plain -> own) == own ? 0 : TWO_SPELLINGS;
        found |=
            !keys.ofAgents || agents.computeIfAbsent(keys.plain[i], plain -> own) == own
                ? 0
                : TWO_AGENTS;
      }
    }
    return found;
  }
}
