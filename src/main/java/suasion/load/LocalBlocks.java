package suasion.load;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.MovingWeights;
import suasion.engine.Totals;
import suasion.engine.View;
import suasion.engine.local.LocalEngine;
import suasion.graph.BuiltBlock;
import suasion.graph.Census;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.HashShare;
import suasion.graph.IdIndex;
import suasion.graph.WholeBlock;
import suasion.graph.components.Components;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.graph.rewiring.PlainRows;
import suasion.graph.rewiring.Rewiring;
import suasion.io.read.Footprint;
import suasion.io.read.TableFacts;
import suasion.model.AgentBatch;
import suasion.model.AgentColumns;
import suasion.model.ArrayOps;
import suasion.model.Sorting;
import suasion.model.Workers;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/** The graph on the driver. Loading it shuffles nothing. */
record LocalBlocks(Host host, LocalEngine engine, BuiltBlock built, Optional<Components> components)
    implements Blocks {
  private static final int PART_ENTRIES = 1 << 20;

  static LocalBlocks load(
      Host host,
      Batches rows,
      GraphRules rules,
      Options options,
      ComponentUse wanted,
      Optional<Integer> partitions) {
    Workers workers = new Workers(host.threads());
    try {
      Draft draft =
          Draft.of(
              HashShare.WHOLE,
              rules,
              () -> fetchLast(host, rows),
              () -> Fetch.all(host, rows.edges(), rows.facts().edges().partitionBytes()),
              workers);
      Optional<Components> components = Optional.empty();
      if (wanted != ComponentUse.WHOLE_GRAPH) {
        Components.Found found = Components.find(draft);
        components = Optional.of(found.components());
        draft =
            wanted == ComponentUse.LARGEST_COMPONENT ? draft.restrictTo(found.members()) : draft;
      }
      EngineChoice.requireLocalRoom(
          new Footprint(
              draft.edges(), 0, draft.pairs().isWeighted(), draft.members().cardinality()),
          options);
      BuiltBlock built = WholeBlock.of(draft, WholeBlock.SEGMENT_ENTRIES, workers);
      built = options.get(GraphOptions.REWIRABLE) ? PlainRows.of(built) : built;
      LocalEngine engine = new LocalEngine(built.segments(), partitions, workers);
      return new LocalBlocks(host, engine, built, components);
    } catch (Throwable failure) {
      workers.close();
      throw failure;
    }
  }

  /** The agents come after the edges, and then the source's copy of both can go. */
  private static List<AgentBatch> fetchLast(Host host, Batches rows) {
    List<AgentBatch> agents =
        Fetch.all(
            host,
            rows.agents(),
            rows.facts().agents().map(TableFacts::partitionBytes).orElse(List.of()));
    rows.release().run();
    return agents;
  }

  @Override
  public Census census() {
    return built.census();
  }

  @Override
  public Spread spread() {
    return Spread.of(Optional.empty(), 0, engine.work());
  }

  @Override
  public Parts<AgentColumns> table(Domain domain, View<double[][]> columns) {
    AgentColumns whole =
        engine.view(
            (block, vectors) -> new AgentColumns(domain.ids(block), columns.of(block, vectors)));
    int size = engine.view((block, vectors) -> domain.to(block));
    int[] order = Sorting.byId(whole.ids(), size);
    int parts = host.partsFor(size);
    int[] cuts = ArrayOps.ints(parts + 1, part -> (int) ((long) size * part / parts));
    return Parts.inProcess(host, IntStream.range(0, parts).boxed().toList())
        .map(part -> whole.select(Arrays.copyOfRange(order, cuts[part], cuts[part + 1])));
  }

  @Override
  public <T> Parts<T> map(View<T> view) {
    return engine.view(
        (whole, vectors) ->
            Parts.inProcess(
                    host,
                    built.segments().stream()
                        .map(segment -> MovingWeights.applied(segment, vectors))
                        .flatMap(
                            segment -> segment.slices(1 + segment.work() / PART_ENTRIES).stream())
                        .toList())
                .map(slice -> view.of(slice, vectors)));
  }

  @Override
  public <T extends Serializable> List<T> collect(View<T> view) {
    return map(view).collect();
  }

  @Override
  public Rewired rewire(Parts<Pairs> table, PairUse use) {
    Block whole = engine.view((block, vectors) -> block);
    List<Pairs> rows = fetch(table);
    IdIndex agents = IdIndex.of(whole.ids(), rows.isEmpty() ? 0 : whole.to());
    for (int end : List.of(0, 1)) {
      rows.replaceAll(
          pairs -> pairs.locate(end, row -> Math.min(0, agents.find(pairs.ends()[end], row))));
    }
    Rewiring.Wired wired = Rewiring.of(built.with(whole), 0, rows, use);
    return new Rewired(on(wired.built()), wired.tally());
  }

  @Override
  public Blocks derive(BlockChange change) {
    try (Workers workers = new Workers(host.threads())) {
      return on(change.apply(built, workers));
    }
  }

  @Override
  public Blocks withValues(Parts<AgentBatch> table, GraphRules rules) {
    AgentBatch all = AgentBatch.concat(fetch(table));
    return derive((block, workers) -> block.withValues(all, rules, workers));
  }

  @Override
  public Blocks rewirable() {
    return on(PlainRows.of(built));
  }

  private LocalBlocks on(BuiltBlock other) {
    return new LocalBlocks(host, engine.on(other.segments()), other, components);
  }

  private static <T> List<T> fetch(Parts<T> table) {
    List<T> parts = new ArrayList<>();
    IntStream.range(0, table.count()).forEach(part -> parts.addAll(table.collect(part, part + 1)));
    return parts;
  }

  @Override
  public Attachment attach(Parts<AgentColumns> saved, List<Field> fields) {
    List<AgentColumns> parts = fetch(saved);
    return engine.view(
        (block, vectors) -> {
          Totals totals = new Totals();
          Attachment.write(block, vectors, totals, fields, parts);
          return Attachment.of(totals);
        });
  }
}
