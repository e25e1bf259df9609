package suasion.fit;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BetaDistribution;
import org.apache.commons.math3.random.Well19937c;
import suasion.Instance;

/**
 * People who follow the model on an undirected graph, straight from its definition. They start each
 * topic from innate opinions that are uniform from 0 to 1.
 */
public final class Simulation {
  /** Receives what is said. */
  public interface Recorder {
    void record(int agent, int topic, int round, double opinion);
  }

  /**
   * How the people are observed.
   *
   * @param chance that an agent moves and speaks in a round
   * @param noise the standard deviation of the error in what is recorded
   * @param shock that of the error in a move, which the neighbours hear
   */
  public record Design(int topics, int rounds, double chance, double noise, double shock) {}

  public final double[][] edges;
  public final double[] resistance;
  public final double[] inertia;

  /** On the last topic. */
  public final double[] innate;

  private final SplittableRandom random;

  /** Each edge is its two agents, numbered from 0, and its weight. */
  public Simulation(double[][] edges, double[] resistance, double mostInertia, long seed) {
    this.edges = edges;
    this.resistance = resistance;
    this.random = new SplittableRandom(seed);
    this.inertia = random.doubles(resistance.length).map(x -> mostInertia * x).toArray();
    this.innate = new double[resistance.length];
  }

  /** Each agent is linked to three earlier ones, the oldest most often. */
  static Simulation random(int agents, double mostInertia, long seed) {
    SplittableRandom random = new SplittableRandom(-seed);
    double[][] edges =
        IntStream.range(1, agents)
            .boxed()
            .flatMap(
                agent ->
                    random
                        .doubles(3)
                        .mapToInt(x -> (int) (agent * x * x))
                        .distinct()
                        .mapToObj(other -> new double[] {agent, other, random.nextDouble(0.1, 1)}))
            .toArray(double[][]::new);
    return new Simulation(edges, random.doubles(agents, 0.001, 0.999).toArray(), mostInertia, seed);
  }

  /**
   * People whose resistances have a beta distribution.
   *
   * @param graph that of a shared instance, or a number of agents for a random one
   */
  static Simulation on(String graph, double a, double b, double mostInertia, long seed) {
    double[][] edges =
        graph.matches("\\d+")
            ? random(Integer.parseInt(graph), 0, seed).edges
            : Instance.shared(graph, false).edges();
    int agents =
        1
            + (int)
                Arrays.stream(edges)
                    .mapToDouble(edge -> Math.max(edge[0], edge[1]))
                    .max()
                    .orElseThrow();
    double[] drawn = new BetaDistribution(new Well19937c(seed), a, b).sample(agents);
    return new Simulation(
        edges, Arrays.stream(drawn).map(x -> 0.001 + 0.998 * x).toArray(), mostInertia, seed);
  }

  /** The sum of the settled opinions, by repeating the model's step until nobody moves. */
  double settled(double[] resistances, double[] innates) {
    double[] opinions = innates.clone();
    for (double moved = 1; moved > 1e-8; ) {
      double[] heard = heard(opinions);
      moved = 0;
      for (int i = 0; i < opinions.length; i++) {
        double next = resistances[i] * innates[i] + (1 - resistances[i]) * heard[i];
        moved = Math.max(moved, Math.abs(next - opinions[i]));
        opinions[i] = next;
      }
    }
    return Arrays.stream(opinions).sum();
  }

  public void run(Design design, Recorder recorder) {
    for (int topic = 0; topic < design.topics(); topic++) {
      Arrays.setAll(innate, agent -> random.nextDouble());
      double[] opinions = new double[innate.length];
      Arrays.fill(opinions, Double.NaN);
      for (int round = 0; round < design.rounds(); round++) {
        double[] heard = heard(opinions);
        for (int i = 0; i < opinions.length; i++) {
          if (random.nextDouble() >= design.chance()) {
            continue;
          }
          double aim = resistance[i] * innate[i] + (1 - resistance[i]) * heard[i];
          double moved = inertia[i] * opinions[i] + (1 - inertia[i]) * aim;
          opinions[i] = Double.isNaN(moved) ? innate[i] : blur(moved, design.shock());
          recorder.record(i, topic, round, blur(opinions[i], design.noise()));
        }
      }
    }
  }

  /** Runs, and writes the observations as CSV, to six places. */
  public void write(Design design, Path file) throws IOException {
    try (PrintWriter out = new PrintWriter(Files.newBufferedWriter(file))) {
      out.println("id,topic,time,opinion");
      run(
          design,
          (agent, topic, round, opinion) ->
              out.println(
                  agent + "," + topic + "," + round + "," + Math.round(1e6 * opinion) / 1e6));
    }
  }

  /** NaN where no neighbour has an opinion. */
  public double[] heard(double[] opinions) {
    double[] sums = new double[opinions.length];
    double[] weights = new double[opinions.length];
    for (double[] edge : edges) {
      for (int side = 0; side < 2; side++) {
        double opinion = opinions[(int) edge[1 - side]];
        if (!Double.isNaN(opinion)) {
          sums[(int) edge[side]] += edge[2] * opinion;
          weights[(int) edge[side]] += edge[2];
        }
      }
    }
    Arrays.setAll(sums, agent -> sums[agent] / weights[agent]);
    return sums;
  }

  private double blur(double opinion, double deviation) {
    return Math.max(0, Math.min(1, opinion + deviation * random.nextGaussian()));
  }
}
