package suasion;

import suasion.job.KeptNetwork;

/**
 * A graph and its agents, read and placed once for many questions. Each gives the same result, to
 * the last bit, as a run that loads them itself on the same engine.
 *
 * <pre>{@code
 * try (LoadedNetwork network = Suasion.optimize(edges, agents).directed().load()) {
 *   Result small = network.optimize().budget(10).execute();
 *   Result later = network.optimize().agents(nextMonth).budget(10).execute();
 * }
 * }</pre>
 *
 * <p>Questions start with the options that were set before {@link Suasion#load}. Several threads
 * may ask, and take turns. Results stay valid after it is closed.
 */
public final class LoadedNetwork implements AutoCloseable {
  private final Suasion loading;
  private final KeptNetwork network;

  LoadedNetwork(Suasion loading, KeptNetwork network) {
    this.loading = loading;
    this.network = network;
  }

  /** See {@link Suasion#optimize}. */
  public Suasion optimize() {
    return loading.ask(network, "optimize");
  }

  /** See {@link Suasion#evaluate}. */
  public Suasion evaluate() {
    return loading.ask(network, "evaluate");
  }

  /** See {@link Suasion#sweep}. */
  public Suasion sweep() {
    return loading.ask(network, "sweep");
  }

  /** Releases its memory, threads and caches, once any question that is running has ended. */
  @Override
  public void close() {
    network.graph().close();
  }
}
