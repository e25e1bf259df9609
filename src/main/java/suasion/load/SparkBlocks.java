package suasion.load;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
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
import suasion.graph.rewiring.Rewiring;
import suasion.graph.shipment.PlacedBlocks;
import suasion.model.AgentColumns;
import suasion.model.Ids;
import suasion.model.Sorting;
import suasion.runtime.Host;
import suasion.runtime.Parts;
import suasion.runtime.Scope;

/**
 * The graph in partitioned RDDs. One shuffle gives each block, by a hash, some agents and every
 * edge that meets one. A placement then decides where those agents belong, and a second shuffle
 * takes them there. The driver sees only counts.
 */
record SparkBlocks(
    SparkEngine engine, Census census, Optional<Components> components, Spread spread)
    implements Blocks {

  private record BlockFacts(Census census, long ghosts, long work) implements Serializable {
    static BlockFacts of(BuiltBlock built) {
      return new BlockFacts(
          built.census(), built.block().routing().ghosts(), built.block().fullWork());
    }
  }

  static SparkBlocks load(
      Host host,
      Batches rows,
      GraphRules rules,
      ComponentUse use,
      int blocks,
      PlacementKind placement) {
    HubRule hubs =
        rules.rewirable()
            ? HubRule.NONE
            : HubRule.of(rows.facts().edges().rows(), rows.facts().agentRows(), blocks);
    try (Scope scope = new Scope()) {
      Parts<Draft> drafts =
          scope.cache(HashShuffle.drafts(rows, rules, blocks, scope), "suasion drafts");
      SparkComponents found = new SparkComponents(drafts, scope);
      Optional<Components> components =
          use == ComponentUse.WHOLE_GRAPH ? Optional.empty() : Optional.of(found.count());
      Parts<Draft> kept = use == ComponentUse.LARGEST_COMPONENT ? found.largest() : drafts;
      return build(host, PlacedBlocks.of(kept, hubs, placement, scope), components);
    }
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
      Parts<AgentColumns> owned = table((block, vectors) -> new double[0][]);
      Parts<Pairs> inboxes = HashShuffle.toBothOwners(Parts.of(table.rdd()), owned, scope);
      RDD<Rewiring.Wired> derived =
          engine.derive(
              inboxes.rdd().rdd(),
              (built, inbox) -> Rewiring.of(built, TaskContext.getPartitionId(), inbox, use));
      Parts<Rewiring.Wired> wired = scope.cache(Parts.of(derived.toJavaRDD()), "suasion rewiring");
      PairTally tally = wired.reduce(Rewiring.Wired::tally, PairTally::merge);
      SparkEngine next = engine.on(wired.map(Rewiring.Wired::built).rdd().rdd());
      return new Rewired(new SparkBlocks(next, census, components, spread), tally);
    }
  }

  @Override
  public Attachment attach(Parts<AgentColumns> table, List<Field> fields) {
    try (Scope scope = new Scope()) {
      Parts<AgentColumns> owned =
          table(fields.get(0).domain(), (block, vectors) -> new double[0][]);
      Parts<AgentColumns> inboxes = HashShuffle.toOwners(Parts.of(table.rdd()), owned, scope);
      return Attachment.of(
          engine.deliver(
              inboxes.rdd().rdd(),
              parts ->
                  (block, vectors, totals) ->
                      Attachment.write(block, vectors, totals, fields, parts)));
    }
  }

  private static SparkBlocks build(
      Host host, PlacedBlocks placed, Optional<Components> components) {
    SparkEngine engine =
        new SparkEngine(
            placed.blocks().rdd().rdd(),
            () -> host.progress().note("part of the run's state was lost; recovering"));
    try {
      List<BlockFacts> facts = engine.describe(BlockFacts::of);
      return new SparkBlocks(
          engine,
          facts.stream().map(BlockFacts::census).reduce(new Census(), Census::merge),
          components,
          Spread.of(
              Optional.of(placed.placement()),
              facts.stream().mapToLong(BlockFacts::ghosts).sum(),
              facts.stream().mapToLong(BlockFacts::work).toArray()));
    } catch (Throwable failure) {
      engine.close();
      throw failure;
    }
  }
}
