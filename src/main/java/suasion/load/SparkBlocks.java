package suasion.load;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.spark.TaskContext;
import suasion.block.Domain;
import suasion.engine.Field;
import suasion.engine.View;
import suasion.engine.spark.SparkEngine;
import suasion.graph.BuiltBlock;
import suasion.graph.Census;
import suasion.graph.Draft;
import suasion.graph.GraphRules;
import suasion.graph.components.Components;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.graph.rewiring.PlainRows;
import suasion.graph.rewiring.Rewiring;
import suasion.graph.shipment.PlacedBlocks;
import suasion.model.AgentBatch;
import suasion.model.AgentColumns;
import suasion.model.ColumnType;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.model.Workers;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * The graph in partitioned RDDs. One shuffle gives each block, by a hash, some agents and every
 * edge that meets one. A placement then decides where those agents belong, and a second shuffle
 * takes them there. The driver sees only counts.
 *
 * @param ofEdges what was counted of the graph, and {@code ofValues} of the agents' values
 */
record SparkBlocks(
    Host host,
    SparkEngine engine,
    Layout layout,
    Census ofEdges,
    Census ofValues,
    Optional<Components> components,
    Spread spread)
    implements Blocks {
  /** How the blocks are to be made. */
  record Layout(
      GraphRules rules, int blocks, PlacementKind placement, HubRule hubs, boolean rewirable) {}

  private record BlockFacts(Census ofEdges, Census ofValues, long ghosts, long work)
      implements Serializable {
    static BlockFacts of(BuiltBlock built) {
      return new BlockFacts(
          built.ofEdges(),
          built.ofValues(),
          built.block().routing().ghosts(),
          built.block().fullWork());
    }
  }

  static SparkBlocks load(Host host, Batches rows, Layout layout, ComponentUse use) {
    try (Scope scope = new Scope()) {
      Parts<Draft> drafts = HashShuffle.drafts(rows, layout.rules, layout.blocks, scope);
      Optional<Components> components = Optional.empty();
      if (use != ComponentUse.WHOLE_GRAPH) {
        drafts = scope.cache(drafts, "suasion pairs");
        SparkComponents found = new SparkComponents(drafts, scope);
        components = Optional.of(found.count());
        drafts = use == ComponentUse.LARGEST_COMPONENT ? found.largest() : drafts;
      }
      PlacedBlocks placed = PlacedBlocks.of(drafts, layout.hubs, layout.placement, scope);
      Parts<BuiltBlock> blocks =
          layout.rewirable ? placed.blocks().map(PlainRows::of) : placed.blocks();
      SparkEngine engine =
          new SparkEngine(
              blocks.rdd().rdd(),
              () -> host.progress().note("part of the run's state was lost; recovering"));
      List<BlockFacts> facts = describe(engine);
      return new SparkBlocks(
          host,
          engine,
          layout,
          sum(facts, BlockFacts::ofEdges),
          sum(facts, BlockFacts::ofValues),
          components,
          Spread.of(
              Optional.of(placed.placement()),
              facts.stream().mapToLong(BlockFacts::ghosts).sum(),
              facts.stream().mapToLong(BlockFacts::work).toArray()));
    }
  }

  @Override
  public Census census() {
    return new Census().merge(ofEdges).merge(ofValues);
  }

  @Override
  public Parts<AgentColumns> table(Domain domain, View<double[][]> columns) {
    return Parts.of(
        engine.export(
            (block, vectors) -> {
              Ids ids = domain.ids(block);
              return new AgentColumns(ids, columns.of(block, vectors))
                  .select(Sorting.byId(ids, domain.to(block)));
            }));
  }

  @Override
  public <T> Parts<T> map(View<T> view) {
    return Parts.of(engine.export(view));
  }

  @Override
  public Rewired rewire(Parts<Pairs> table, PairUse use) {
    try (Scope scope = new Scope()) {
      Parts<Pairs> inboxes =
          HashShuffle.toBothOwners(Parts.of(table.rdd()), owned(Domain.AGENTS), scope);
      Parts<Rewiring.Wired> wired =
          scope.cache(
              engine
                  .blocks()
                  .receive(
                      inboxes,
                      (built, inbox) ->
                          Rewiring.of(built, TaskContext.getPartitionId(), inbox, use)),
              "suasion rewiring");
      PairTally tally = wired.reduce(Rewiring.Wired::tally, PairTally::merge);
      return new Rewired(
          on(engine.on(wired.map(Rewiring.Wired::built).rdd().rdd()), ofValues), tally);
    }
  }

  @Override
  public Blocks derive(BlockChange change) {
    return recounted(engine.blocks().map(built -> change.apply(built, Workers.SERIAL)));
  }

  @Override
  public Blocks withValues(Parts<AgentBatch> table, GraphRules rules) {
    try (Scope scope = new Scope()) {
      Parts<AgentBatch> inboxes =
          HashShuffle.toOwners(
              Parts.of(table.rdd()),
              AgentBatch::ids,
              AgentBatch::select,
              owned(Domain.AGENTS),
              scope);
      return recounted(
          engine
              .blocks()
              .receive(
                  inboxes,
                  (built, rows) ->
                      built.withValues(AgentBatch.concat(rows), rules, Workers.SERIAL)));
    }
  }

  /** Hubs weigh on the placement, so a graph that has any is placed again, from its blocks. */
  @Override
  public Blocks rewirable() {
    Parts<BuiltBlock> blocks = engine.blocks();
    if (layout.blocks == 1 || ofEdges.largestDegree() + 1 < layout.hubs.leastDegree()) {
      return on(engine.on(blocks.map(PlainRows::of).rdd().rdd()), ofValues);
    }
    Batches rows =
        Batches.generated(
            blocks.flatMap(built -> List.of(built.block().edges(), built.loneLoops()).iterator()),
            ofEdges.get(Census.Count.EDGES),
            blocks.map(BuiltBlock::values),
            ofEdges.get(Census.Count.AGENTS),
            ColumnType.STRING);
    SparkBlocks placed =
        load(
            host,
            rows,
            new Layout(layout.rules.applied(), layout.blocks, layout.placement, HubRule.NONE, true),
            ComponentUse.WHOLE_GRAPH);
    placed.ofValues.checks.addCounts(ofValues.checks);
    return new SparkBlocks(
        host, placed.engine, placed.layout, ofEdges, placed.ofValues, components, placed.spread);
  }

  @Override
  public Attachment attach(Parts<AgentColumns> table, List<Field> fields) {
    try (Scope scope = new Scope()) {
      Parts<AgentColumns> inboxes =
          HashShuffle.toOwners(
              Parts.of(table.rdd()),
              AgentColumns::ids,
              AgentColumns::select,
              owned(fields.get(0).domain()),
              scope);
      return Attachment.of(
          engine.deliver(
              inboxes.rdd().rdd(),
              parts ->
                  (block, vectors, totals) ->
                      Attachment.write(block, vectors, totals, fields, parts)));
    }
  }

  private Parts<AgentColumns> owned(Domain domain) {
    return table(domain, (block, vectors) -> new double[0][]);
  }

  private SparkBlocks recounted(Parts<BuiltBlock> others) {
    SparkEngine next = engine.on(others.rdd().rdd());
    return on(next, sum(describe(next), BlockFacts::ofValues));
  }

  private SparkBlocks on(SparkEngine next, Census itsValues) {
    return new SparkBlocks(host, next, layout, ofEdges, itsValues, components, spread);
  }

  /** For an engine that nobody else holds yet, and so closes it on a failure. */
  private static List<BlockFacts> describe(SparkEngine engine) {
    try {
      return engine.describe(BlockFacts::of);
    } catch (Throwable failure) {
      engine.close();
      throw failure;
    }
  }

  private static Census sum(List<BlockFacts> facts, Function<BlockFacts, Census> part) {
    return facts.stream().map(part).reduce(new Census(), Census::merge);
  }
}
