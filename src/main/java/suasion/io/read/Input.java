package suasion.io.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import suasion.io.check.ColumnRole;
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
 * The tables of a run, checked row by row and cached: the edges, and perhaps agents and one more
 * table that goes by their ids. As a rule one job reads the edges and the agents, nothing is
 * shuffled, and only a small tally of each part reaches the driver. A table is read again if a
 * {@link SecondLook} asks for it, or if two {@linkplain IdSpellings spellings} of an id must be
 * merged.
 */
public final class Input implements AutoCloseable {

  private final Host host;
  private final Options options;
  private final TableScan edges;
  private final Optional<TableScan> agents;
  private final Optional<TableScan> keyed;
  private final Optional<KeyedTable> further;

  private Input(
      Host host, List<OpenTable> tables, Options options, Predicate<Footprint> fitsDriver) {
    this.host = host;
    this.options = options;
    List<OpenTable> graph =
        tables.stream().filter(table -> table.kind().purpose() != TableKind.Purpose.KEYED).toList();
    boolean inProcess =
        TableScan.needNoSpark(host, graph) && fitsDriver.test(Footprint.guess(graph));
    edges = new TableScan(host, graph.get(0), inProcess);
    agents = graph.stream().skip(1).findFirst().map(table -> new TableScan(host, table, inProcess));
    keyed =
        tables.stream()
            .skip(graph.size())
            .findFirst()
            .map(
                table ->
                    new TableScan(
                        host,
                        table,
                        TableScan.needNoSpark(host, List.of(table)) && TableScan.fitsHeap(table)));
    further = keyed.map(KeyedTable::new);
  }

  /**
   * Reads and checks every row.
   *
   * @param fitsDriver whether to read a graph of about this size without Spark, if the host allows
   *     it
   * @throws BadInputException with every rule that is broken; nothing stays cached
   */
  public static Input read(
      Host host,
      Source edges,
      Optional<Source> agents,
      Optional<KeyedTable.Wanted> keyed,
      Options options,
      Predicate<Footprint> fitsDriver) {
    checkDefaultOpinion(options);
    List<KeyedTable.Wanted> wanted =
        new ArrayList<>(List.of(new KeyedTable.Wanted(edges, TableKind.EDGES, options)));
    agents.ifPresent(
        source -> wanted.add(new KeyedTable.Wanted(source, TableKind.AGENTS, options)));
    keyed.ifPresent(wanted::add);
    List<OpenTable> tables = new ArrayList<>();
    List<String> errors = new ArrayList<>();
    for (KeyedTable.Wanted table : wanted) {
      try {
        tables.add(OpenTable.open(host, table.source(), table.kind(), table.options()));
      } catch (BadInputException e) {
        errors.add(String.valueOf(e.getMessage()));
      }
    }
    refuse(errors);
    Input input = new Input(host, tables, options, fitsDriver);
    try {
      input.load();
      return input;
    } catch (Exception e) { // Scala throws SparkException without declaring it.
      input.close();
      input.further.ifPresent(KeyedTable::close);
      throw e;
    }
  }

  /** It outlives this input, and the caller closes it. */
  public Optional<KeyedTable> keyed() {
    return further;
  }

  /** Reads the agents' other columns, even after this input is closed. */
  public Function<Options, AgentDetails> details() {
    return asked ->
        agents
            .map(table -> AgentDetails.read(host, table, asked))
            .orElseGet(() -> AgentDetails.none(host));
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
        Tally.sum(graph().stream().map(TableScan::tally).toList())
            .idType(agents.orElse(edges).table().idType()),
        warnings(),
        agents.map(TableScan::warnings).orElse(List.of()));
  }

  /** Releases the caches of the edges and the agents. */
  @Override
  public void close() {
    graph().forEach(TableScan::close);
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
    scan();
    List<TableScan> others = scans().subList(1, scans().size());
    new SecondLook(edges).atTargets(others.stream().filter(table -> !table.lacksIds()).toList());
    if (edges.errors().isEmpty()) {
      agents
          .filter(table -> !table.lacksIds())
          .ifPresent(
              table -> {
                RowNumbers.checkFirstEdge(edges, table);
                RowNumbers.numberMatrix(edges, table);
              });
      for (TableScan table : others) {
        new SecondLook(table).atColumns(edges);
        if (table.lacksIds()) {
          RowNumbers.numberRows(table, edges);
        }
        new SecondLook(table).atWords();
      }
      keyed
          .filter(table -> agents.isEmpty())
          .ifPresent(table -> RowNumbers.numberMatrix(edges, table));
    }
    refuse(scans().stream().flatMap(scan -> scan.errors().stream()).toList());
    refuse(
        Stream.concat(
                Stream.of(agents.orElse(edges)),
                keyed.filter(table -> table.table().kind().id().isPresent()).stream())
            .filter(table -> !table.tally().any(Counted.BYTES))
            .map(
                table ->
                    table.table().name()
                        + " has no rows"
                        + (table == keyed.orElse(null) ? "." : ", so there are no agents."))
            .toList());
    agents.ifPresent(new SecondLook(edges)::atCodes);
    mergeSpellings();
  }

  private void mergeSpellings() {
    if (SpellingSearch.of(graph()) == SpellingSearch.Finding.MERGE) {
      scans().forEach(TableScan::respell);
      scan();
    } else if (keyed.isPresent()) {
      TableScan naming = agents.orElse(edges);
      SpellingSearch.Finding finding = SpellingSearch.of(List.of(naming, keyed.get()));
      if (finding != SpellingSearch.Finding.NONE) {
        further.orElseThrow().spellAs(naming, finding == SpellingSearch.Finding.KEEP_APART);
      }
    }
  }

  /**
   * Reads all tables but those whose ids are yet to be found. A graph whose nodes have several
   * names is read after the other tables, to go by theirs.
   */
  private void scan() {
    List<TableScan> due =
        new ArrayList<>(scans().stream().filter(table -> !table.lacksIds()).toList());
    keyed.filter(due::remove).ifPresent(TableScan::run);
    Optional<TableScan> naming = agents.or(() -> keyed).filter(table -> !table.lacksIds());
    if (naming.isPresent() && edges.table().isDocument()) {
      TableScan.run(due.subList(1, due.size()));
      edges.against(IdSample.of(naming.get())).run();
    } else {
      TableScan.run(due);
    }
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    graph().forEach(scan -> warnings.addAll(scan.warnings()));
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
          "Some ids are spelled in two ways, such as 7 and 7.0, @ann and '@ann, or with accents joined to their letters and apart. Each pair is one agent, under the plain spelling. To keep them apart, pass --exact-ids.");
    }
    return List.copyOf(warnings);
  }

  private List<TableScan> graph() {
    return Stream.concat(Stream.of(edges), agents.stream()).toList();
  }

  private List<TableScan> scans() {
    return Stream.concat(graph().stream(), keyed.stream()).toList();
  }

  private static void refuse(List<String> errors) {
    if (!errors.isEmpty()) {
      throw new BadInputException(String.join("\n", errors));
    }
  }
}
