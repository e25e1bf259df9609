package suasion.load;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import suasion.block.Domain;
import suasion.engine.Engine;
import suasion.engine.Field;
import suasion.engine.MovingWeights;
import suasion.graph.Census;
import suasion.graph.GraphRules;
import suasion.graph.placement.HubRule;
import suasion.graph.placement.PlacementKind;
import suasion.graph.rewiring.PairTally;
import suasion.graph.rewiring.PairUse;
import suasion.graph.rewiring.Pairs;
import suasion.io.read.AgentDetails;
import suasion.io.read.Input;
import suasion.io.read.InputFacts;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.model.AgentColumns;
import suasion.model.BadInputException;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parts;

/**
 * A checked graph on an engine. Closing it releases the engine.
 *
 * @param keyed the further table that was read with it, such as a plan
 * @param details reads the other columns of the agents, given the option that names their groups
 * @param pairs what became of the table that it was rewired with, if it was
 * @param borrowed whether a {@link KeptGraph} owns the engine, so that closing only resets it
 */
public record LoadedGraph(
    Blocks blocks,
    InputFacts facts,
    EngineChoice choice,
    List<String> warnings,
    Optional<KeyedTable> keyed,
    Function<Options, AgentDetails> details,
    Optional<PairTally> pairs,
    boolean borrowed)
    implements AutoCloseable {

  /** Reads the sources, and releases the rows once the blocks are built. */
  public static LoadedGraph read(
      Host host,
      Source edges,
      Optional<Source> agents,
      Optional<KeyedTable.Wanted> keyed,
      Options options,
      boolean countComponents) {
    Input input;
    try {
      input =
          Input.read(
              host, edges, agents, keyed, options, size -> EngineChoice.fitsDriver(options, size));
    } catch (BadInputException fault) {
      throw withNextFault(fault, host, edges, agents, options);
    }
    try (input) {
      return of(host, Batches.of(input), options, countComponents, input.keyed(), input.details());
    } catch (Exception e) { // Scala throws SparkException without declaring it.
      input.keyed().ifPresent(KeyedTable::close);
      throw e;
    }
  }

  /** Supplying resistances may only lead to the next error, such as shifted ids: report both. */
  private static BadInputException withNextFault(
      BadInputException fault, Host host, Source edges, Optional<Source> agents, Options options) {
    String message = String.valueOf(fault.getMessage());
    if (options.has(GraphOptions.DEFAULT_RESISTANCE)
        || !message.contains(GraphOptions.DEFAULT_RESISTANCE.toString())) {
      return fault;
    }
    try {
      read(
              host,
              edges,
              agents,
              Optional.empty(),
              options.with(GraphOptions.DEFAULT_RESISTANCE, "1"),
              false)
          .close();
      return fault;
    } catch (BadInputException next) {
      return new BadInputException(
          Stream.of(message, String.valueOf(next.getMessage()))
              .flatMap(String::lines)
              .distinct()
              .collect(Collectors.joining("\n")),
          fault);
    }
  }

  /** For rows that were drawn rather than read. */
  public static LoadedGraph of(Host host, Batches rows, Options options) {
    return of(host, rows, options, false, Optional.empty(), any -> AgentDetails.none(host));
  }

  private static LoadedGraph of(
      Host host,
      Batches rows,
      Options options,
      boolean countComponents,
      Optional<KeyedTable> keyed,
      Function<Options, AgentDetails> details) {
    EngineChoice choice = EngineChoice.of(host, rows.facts(), options);
    GraphRules rules = GraphRules.of(options, rows.facts().weighted());
    ComponentUse wanted =
        options.get(GraphOptions.LARGEST_COMPONENT)
            ? ComponentUse.LARGEST_COMPONENT
            : countComponents ? ComponentUse.COUNT_COMPONENTS : ComponentUse.WHOLE_GRAPH;
    boolean rewirable = options.get(GraphOptions.REWIRABLE);
    Optional<Integer> count = choice.partitions();
    Blocks blocks;
    if (choice.kind() == EngineKind.LOCAL) {
      blocks = LocalBlocks.load(host, rows, rules, options, wanted, count);
    } else {
      HubRule hubs =
          rewirable || options.get(GraphOptions.WHOLE_ROWS)
              ? HubRule.NONE
              : HubRule.of(
                  rows.facts().edges().rows(), rows.facts().agentRows(), count.orElseThrow());
      PlacementKind placement = options.get(EngineChoice.PLACEMENT);
      blocks =
          SparkBlocks.load(
              host,
              rows,
              new SparkBlocks.Layout(rules, count.orElseThrow(), placement, hubs, rewirable),
              wanted);
    }
    return checked(blocks, rows.facts(), choice, options, keyed, details);
  }

  /** Takes charge of the blocks, and releases them if they break a rule. */
  static LoadedGraph checked(
      Blocks blocks,
      InputFacts facts,
      EngineChoice choice,
      Options options,
      Optional<KeyedTable> keyed,
      Function<Options, AgentDetails> details) {
    GraphChecks checks = new GraphChecks(facts, blocks.census(), options);
    try {
      checks.enforce();
    } catch (BadInputException fault) {
      blocks.engine().close();
      throw fault;
    }
    return new LoadedGraph(
        blocks, facts, choice, checks.warnings(), keyed, details, Optional.empty(), false);
  }

  /** The same graph, with these warnings before its own. */
  public LoadedGraph warnedOf(List<String> first) {
    return new LoadedGraph(
        blocks,
        facts,
        choice,
        Stream.concat(first.stream(), warnings.stream()).toList(),
        keyed,
        details,
        pairs,
        borrowed);
  }

  /** The graph of other blocks, which it owns. It takes no charge of the further table. */
  public LoadedGraph on(Blocks others) {
    return new LoadedGraph(
        others, facts, choice, warnings, Optional.empty(), details, pairs, false);
  }

  /** See {@link Blocks#rewire}. The new graph takes no charge of the further table. */
  public LoadedGraph rewired(Parts<Pairs> table, PairUse use) {
    Blocks.Rewired rewired = blocks.rewire(table, use);
    try {
      MovingWeights.set(rewired.blocks().engine(), MovingWeights.AS_GIVEN);
    } catch (Throwable failure) {
      rewired.blocks().engine().close();
      throw failure;
    }
    return new LoadedGraph(
        rewired.blocks(),
        facts,
        choice,
        warnings,
        Optional.empty(),
        details,
        Optional.of(rewired.tally()),
        false);
  }

  /** Whether the two entries of an undirected edge may come to differ. */
  public boolean isLopsided() {
    return pairs.filter(tally -> tally.use() == PairUse.PRESENT_ENTRIES).isPresent();
  }

  public Engine engine() {
    return blocks.engine();
  }

  public Census census() {
    return blocks.census();
  }

  /** Writes vectors from a checkpoint's table, which must have exactly one row for each index. */
  public void restore(Parts<AgentColumns> saved, List<Field> fields) {
    Attachment found = blocks.attach(saved, fields);
    // A shortlist of candidates depends a little on the blocks.
    boolean mustFit = fields.get(0).domain() != Domain.CANDIDATES;
    if (mustFit && found.missing() + found.unknown() + found.repeated() > 0) {
      throw new IllegalStateException("the checkpoint does not fit the graph: " + found);
    }
  }

  public long count(Census.Count count) {
    return blocks.census().get(count);
  }

  @Override
  public void close() {
    keyed.ifPresent(KeyedTable::close);
    if (borrowed) {
      blocks.engine().reset();
    } else {
      blocks.engine().close();
    }
  }
}
