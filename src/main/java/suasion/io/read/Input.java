package suasion.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.stream.Stream;
import suasion.io.check.AgentWarnings;
import suasion.io.check.ColumnNames;
import suasion.io.check.ColumnRole;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.check.Tally.Counted;
import suasion.io.collect.AgentCollector;
import suasion.io.text.Messages;
import suasion.model.AgentBatch;
import suasion.model.BadInputException;
import suasion.model.EdgeBatch;
import suasion.model.OpinionRange;
import suasion.model.UsageException;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * The edges and agents of a run, checked row by row and cached. As a rule one job reads both
 * tables, nothing is shuffled, and only a small tally of each part reaches the driver. The tables
 * are read again if two {@linkplain IdSpellings spellings} of an id must be merged.
 */
public final class Input implements AutoCloseable {
  /** The edges that take as much memory as one agent does in a run. */
  public static final int EDGES_PER_AGENT = 8;

  private static final long[] NO_KEYS = {};

  private final Host host;
  private final Options options;
  private final List<String> notes = new ArrayList<>();
  private TableScan edges;
  private Optional<TableScan> agents;

  private Input(Host host, List<OpenTable> tables, Options options, boolean inProcess) {
    this.host = host;
    this.options = options;
    List<TableScan> scans =
        tables.stream()
            .map(table -> new TableScan(host, table, inProcess, false, NO_KEYS))
            .toList();
    edges = scans.get(0);
    agents = scans.stream().skip(1).findFirst();
  }

  /**
   * Reads and checks every row.
   *
   * @param fitsDriver whether to read about so many rows without Spark, if the host allows it. A
   *     row of text ids counts as three, and an agent as {@link #EDGES_PER_AGENT}
   * @throws BadInputException with every rule that is broken; nothing stays cached
   */
  public static Input read(
      Host host, Source edges, Optional<Source> agents, Options options, LongPredicate fitsDriver) {
    checkDefaultOpinion(options);
    List<OpenTable> tables = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    for (Source source : Stream.concat(Stream.of(edges), agents.stream()).toList()) {
      TableKind kind = tables.isEmpty() && errors.isEmpty() ? TableKind.EDGES : TableKind.AGENTS;
      try {
        tables.add(OpenTable.open(host, source, kind, options));
      } catch (BadInputException e) {
        errors.add(String.valueOf(e.getMessage()));
      }
    }
    refuse(errors);
    Input input =
        new Input(host, tables, options, TableScan.fitInProcess(host, tables, fitsDriver));
    try {
      input.load();
      return input;
    } catch (Exception e) { // Scala throws SparkException without declaring it.
      input.close();
      throw e;
    }
  }

  public Parts<EdgeBatch> edges() {
    return edges.batches(EdgeBatch.class);
  }

  /** Empty if there is no table of agents. */
  public Parts<AgentBatch> agents() {
    return agents
        .map(scan -> scan.batches(AgentBatch.class))
        .orElseGet(() -> Parts.inProcess(host, List.of()));
  }

  public InputFacts facts() {
    return new InputFacts(
        edges.facts(),
        agents.map(TableScan::facts),
        edges.tally().columns().containsKey(ColumnRole.WEIGHT),
        edges.tally().get(Counted.ZERO_WEIGHTS),
        total().idType(agents.orElse(edges).table().idType()),
        warnings());
  }

  /** Releases the caches. */
  @Override
  public void close() {
    scans().forEach(TableScan::close);
  }

  private static void checkDefaultOpinion(Options options) {
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    Optional<Double> opinion = options.find(GraphOptions.DEFAULT_OPINION);
    if (opinion.isPresent() && !range.contains(opinion.get())) {
      throw new UsageException(
          "--default-opinion is %s, but %s."
              .formatted(
                  Messages.number(opinion.get()), AgentCollector.opinionRule(range).demand()));
    }
  }

  private void load() {
    if (agents.filter(Input::lacksIds).isPresent()) {
      refuse(edges.run().errors());
      findIds(agents.get());
    } else {
      scan();
      if (agents.isPresent() && edges.errors().isEmpty()) {
        checkFirstEdge(agents.get());
        numberMatrix(agents.get());
        reconsiderIds(agents.get());
      }
    }
    refuse(errors());
    if (total().any(Counted.ODD_IDS)
        && scans().stream().anyMatch(scan -> scan.table().isText())
        && SpellingSearch.shouldMerge(edges(), agents())) {
      close();
      edges = edges.next(edges.table(), true, NO_KEYS);
      agents = agents.map(scan -> scan.next(scan.table(), true, NO_KEYS));
      scan();
    }
  }

  private static boolean lacksIds(TableScan scan) {
    return !scan.table().isDocument() && !scan.tally().columns().containsKey(ColumnRole.ID);
  }

  /** With no column named like ids, takes one that matches the edges, or else the row numbers. */
  private void findIds(TableScan unread) {
    List<String> columns = unread.tally().unread();
    if (!columns.isEmpty()) {
      Optional<IdColumnChoice> choice = IdColumnChoice.search(unread, IdSample.ofEdges(edges));
      if (choice.isEmpty()) {
        throw new BadInputException(
            "%s has no id column, and the ids of the edges are in none of %s. Name it with --id-column or, if the edges name agents by their rows, pass the id of the first to --agents-first-id."
                .formatted(unread.table().name(), Messages.list(columns)));
      }
      take(unread, choice.get());
      return;
    }
    TableScan counted = unread.rerunWith(TableKind.AGENTS.firstId(), "0");
    agents = Optional.of(counted);
    refuse(errors());
    long rows = counted.tally().get(Counted.ROWS);
    if (counted.tally().any(Counted.NUMBERED_TOP)
        && RowNumbers.fitExactly(rows - 1, edges.tally())) {
      throw new BadInputException(
          counted.table().name()
              + " has one row more than the edges have ids, and the first is 0. If that is the header that pandas writes, pass --agents-header yes; if it is an opinion, --agents-header no.");
    }
    long first =
        RowNumbers.first(rows, edges.tally())
            .orElseThrow(() -> RowNumbers.unknown(counted.table(), rows, edges));
    if (first > 0) {
      agents = Optional.of(counted.rerunWith(TableKind.AGENTS.firstId(), "1"));
    }
    notes.add(
        "%s has no ids, so its rows are taken for agents %s to %s, in order. To confirm, pass --agents-first-id %2$s."
            .formatted(counted.table().name(), first, first + rows - 1));
  }

  private void reconsiderIds(TableScan named) {
    boolean chosen =
        options.has(ColumnRole.ID.option())
            || options.has(TableKind.AGENTS.firstId())
            || (options.has(ReadOptions.NODE_KEY) && named.table().isDocument());
    if (chosen || named.tally().unread().isEmpty()) {
      return;
    }
    long[] sample = IdSample.ofEdges(edges);
    if (!IdColumnChoice.isSettled(named, sample)) {
      IdColumnChoice.search(named, sample).ifPresent(choice -> take(named, choice));
    }
  }

  private void take(TableScan scan, IdColumnChoice choice) {
    choice.note().ifPresent(notes::add);
    if (!choice.column().equals(scan.tally().columns().get(ColumnRole.ID))) {
      agents = Optional.of(scan.rerunWith(ColumnRole.ID.option(), choice.asOption()));
    }
  }

  private void checkFirstEdge(TableScan named) {
    Tally tally = named.tally();
    if (edges.tally().any(Counted.NUMBERED_TOP)
        && tally.ids().least() > 0
        && tally.ids().greatest() == edges.tally().ids().greatest()
        && tally.unread().isEmpty()) {
      String doubt =
          edges.table().name()
              + " starts with an edge from 0 to 1, but no agent has the id 0. If that is the header that pandas writes, pass --edges-header yes; if it is an edge, --edges-header no.";
      if (!options.has(GraphOptions.DEFAULT_OPINION)) {
        throw new BadInputException(doubt);
      }
      notes.add(doubt);
    }
  }

  /** A matrix without names has been read as from 0, but counts as the agents do. */
  private void numberMatrix(TableScan named) {
    if (edges.tally().any(Counted.UNNUMBERED) && named.errors().isEmpty()) {
      long rows = edges.tally().ids().greatest() + 1;
      Optional<Long> first = RowNumbers.first(rows, named.tally());
      if (first.isEmpty() && named.tally().unread().stream().noneMatch(ColumnNames::isRowIndex)) {
        throw RowNumbers.unknown(edges.table(), rows, named);
      }
      if (first.orElse(0L) > 0) {
        edges = edges.rerunWith(TableKind.EDGES.firstId(), "1");
      }
    }
  }

  /** A graph whose nodes have several names is read after the agents, to go by theirs. */
  private void scan() {
    if (agents.isPresent() && edges.table().isDocument()) {
      agents.get().run();
      edges =
          edges.next(edges.table(), edges.settings().respell(), IdSample.ofAgents(agents())).run();
    } else {
      TableScan.run(scans());
    }
  }

  private List<String> errors() {
    List<String> errors = scans().stream().flatMap(scan -> scan.errors().stream()).toList();
    TableScan namesAgents = agents.orElse(edges);
    return errors.isEmpty() && !namesAgents.tally().any(Counted.BYTES)
        ? List.of(namesAgents.table().name() + " has no rows, so there are no agents.")
        : errors;
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    scans().forEach(scan -> warnings.addAll(scan.warnings()));
    warnings.addAll(notes);
    agents.ifPresent(
        scan -> warnings.addAll(AgentWarnings.of(scan.table().name(), scan.tally(), options)));
    String name = edges.table().name();
    if (edges.tally().any(Counted.SAYS_DIRECTED) && !GraphOptions.directed(options)) {
      warnings.add(
          name
              + " says that it is directed, but it is read as undirected. Pass --directed if the source listens to the target, or --reverse if the source influences the target.");
    }
    if (edges.tally().any(Counted.SAYS_UNDIRECTED) && GraphOptions.directed(options)) {
      warnings.add(
          name
              + " says that it is undirected, but with --directed or --reverse each edge counts in one direction only.");
    }
    if (!edges.tally().any(Counted.ROWS)) {
      warnings.add(name + " has no edges.");
    }
    if (edges.settings().respell()) {
      warnings.add(
          "Some ids are spelled in two ways, such as 7 and 7.0, or with accents joined to their letters and apart. Each pair is one agent, under the plain spelling. To keep them apart, pass --exact-ids.");
    }
    return List.copyOf(warnings);
  }

  private List<TableScan> scans() {
    return Stream.concat(Stream.of(edges), agents.stream()).toList();
  }

  private Tally total() {
    return Tally.sum(scans().stream().map(TableScan::tally).toList());
  }

  private static void refuse(List<String> errors) {
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
  }
}
