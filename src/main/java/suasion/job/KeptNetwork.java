package suasion.job;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.read.InputOptions;
import suasion.io.read.Source;
import suasion.load.KeptGraph;
import suasion.load.LoadedGraph;
import suasion.model.UsageException;
import suasion.options.GraphOptions;
import suasion.options.Option;
import suasion.options.Options;
import suasion.runtime.Host;

/** A graph that stays loaded, and the request that says how it was read. */
public record KeptNetwork(KeptGraph graph, Request loading) {
  /** The options that made the graph what it is. */
  private static final List<Option<?>> FIXED =
      Option.all(
          List.of(JobOptions.EDGES),
          GraphOptions.ALL,
          InputOptions.of(TableKind.EDGES),
          ReadOptions.ALL,
          JobOptions.ENGINE);

  public static KeptNetwork load(Host host, Request request) {
    request.needs(JobOptions.EDGES, JobOptions.AGENTS);
    UsageException.unless(request.network().isEmpty(), "The network is loaded already.");
    Source edges = request.source(JobOptions.EDGES).orElseThrow();
    Source given = request.source(JobOptions.AGENTS).orElseThrow();
    Optional<Source> agents =
        Optional.of(StoredFit.at(host, given).map(StoredFit::agents).orElse(given));
    Supplier<LoadedGraph> loader =
        () -> LoadedGraph.read(host, edges, agents, Optional.empty(), request.options(), false);
    return new KeptNetwork(
        Prerequisites.explaining(() -> new KeptGraph(loader, request.options())), request);
  }

  /**
   * A request on this network, with those options and tables of the loading that the command takes.
   */
  public Request question(Command command) {
    Map<String, String> options = new HashMap<>(loading.options().given());
    Map<String, Source> datasets = new HashMap<>(loading.datasets());
    options.keySet().removeIf(name -> command.option(name).isEmpty());
    datasets.keySet().removeIf(name -> command.option(name).isEmpty());
    return new Request(command, new Options(options), datasets, Optional.of(this));
  }

  /** Refuses a request that would have the graph read otherwise. */
  void check(Request request) {
    List<Option<?>> fixed =
        hasOtherAgents(request) ? FIXED : Option.all(FIXED, InputOptions.of(TableKind.AGENTS));
    for (Option<?> option : fixed) {
      UsageException.unless(
          request.options().find(option).equals(loading.options().find(option)),
          option + " cannot change once the network is loaded. Set it before load().");
    }
  }

  boolean hasOtherAgents(Request request) {
    return !request.source(JobOptions.AGENTS).equals(loading.source(JobOptions.AGENTS));
  }
}
