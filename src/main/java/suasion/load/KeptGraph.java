package suasion.load;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import suasion.graph.Census;
import suasion.graph.GraphRules;
import suasion.io.read.AgentDetails;
import suasion.io.read.Footprint;
import suasion.io.read.Input;
import suasion.io.read.InputFacts;
import suasion.io.read.KeyedTable;
import suasion.io.read.Source;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.UsageException;
import suasion.options.GraphOptions;
import suasion.options.Options;
import suasion.runtime.Host;

/**
 * A graph that stays loaded for many questions, one at a time. A question borrows its engine, or
 * gets one of its own on blocks that are derived from these.
 */
public final class KeptGraph implements AutoCloseable {
  private final Supplier<LoadedGraph> loader;

  /** By the option that names the groups. */
  private final Map<Optional<String>, AgentDetails> details = new HashMap<>();

  private @Nullable LoadedGraph graph;
  private @Nullable Blocks rewirable;
  private boolean closed;

  /** Loads the graph now. The loader runs again only if the graph is {@linkplain #discard lost}. */
  public KeptGraph(Supplier<LoadedGraph> loader, Options options) {
    this.loader = loader;
    try {
      details(options);
    } catch (Throwable failure) {
      close();
      throw failure;
    }
  }

  /**
   * The graph as {@link LoadedGraph#read} would give it. The caller holds this object's lock until
   * it has closed the result.
   *
   * @param agents another table than the one that it was loaded with
   */
  public LoadedGraph lend(
      Host host, Optional<Source> agents, Optional<KeyedTable.Wanted> keyed, Options options) {
    LoadedGraph kept = graph();
    if (options.get(GraphOptions.REWIRABLE) && rewirable == null) {
      if (kept.choice().kind() == EngineKind.LOCAL) {
        EngineChoice.requireLocalRoom(
            new Footprint(kept.count(Census.Count.EDGES), 0, true, kept.count(Census.Count.AGENTS)),
            options);
      }
      rewirable = kept.blocks().rewirable();
    }
    Blocks blocks =
        rewirable != null && options.get(GraphOptions.REWIRABLE) ? rewirable : kept.blocks();
    if (agents.isEmpty() && keyed.isEmpty()) {
      return borrowing(blocks, Optional.empty());
    }
    Source ids =
        new Source.KnownAgents(
            kept.facts().edges().name(),
            blocks.map(
                (block, vectors) ->
                    block.ids().select(IntStream.range(block.from(), block.to()).toArray())));
    try (Input input = Input.read(host, ids, agents, keyed, options, any -> false)) {
      try {
        return agents.isEmpty()
            ? borrowing(blocks, input.keyed())
            : withAgents(blocks, input, options);
      } catch (Throwable failure) {
        input.keyed().ifPresent(KeyedTable::close);
        throw failure;
      }
    } finally {
      blocks.engine().reset();
    }
  }

  /** Lets go of all that is loaded, after a loss that the engine could not make good. */
  public synchronized void discard() {
    details.values().forEach(AgentDetails::close);
    details.clear();
    if (rewirable != null) {
      rewirable.engine().close();
      rewirable = null;
    }
    if (graph != null) {
      graph.close();
      graph = null;
    }
  }

  @Override
  public synchronized void close() {
    closed = true;
    discard();
  }

  private LoadedGraph graph() {
    UsageException.unless(!closed, "The loaded network has been closed. Load it again.");
    graph = graph == null ? loader.get() : graph;
    return graph;
  }

  private AgentDetails details(Options options) {
    return details
        .computeIfAbsent(
            options.find(AgentDetails.GROUP_COLUMN), any -> graph().details().apply(options))
        .borrowed();
  }

  private LoadedGraph borrowing(Blocks blocks, Optional<KeyedTable> keyed) {
    LoadedGraph kept = graph();
    return new LoadedGraph(
        blocks,
        kept.facts(),
        kept.choice(),
        kept.warnings(),
        keyed,
        this::details,
        Optional.empty(),
        true);
  }

  private LoadedGraph withAgents(Blocks blocks, Input input, Options options) {
    InputFacts first = graph().facts();
    InputFacts facts = first.withAgents(input.facts());
    long print =
        input.agents().map(batch -> batch.ids().print()).collect().stream()
            .mapToLong(Long::longValue)
            .sum();
    if (print != blocks.census().checks.get(Census.Check.LISTED_PRINT)) {
      throw new BadInputException(
          "%s must have one row for each agent in the table that the network was loaded with, and no other. It has %s, and that table had %s. For other agents, load the network again."
              .formatted(
                  facts.agents().orElseThrow().name(),
                  Messages.counted(facts.agentRows(), "row"),
                  Messages.count(first.agentRows())));
    }
    Blocks filled = blocks.withValues(input.agents(), GraphRules.of(options, first.weighted()));
    return LoadedGraph.checked(
        filled, facts, graph().choice(), options, input.keyed(), input.details());
  }
}
