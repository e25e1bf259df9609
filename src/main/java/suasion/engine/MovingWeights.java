package suasion.engine;

import suasion.block.Agents;
import suasion.block.Block;
import suasion.block.Domain;
import suasion.block.Links;
import suasion.block.Weighting;
import suasion.block.Wiring;

/**
 * The weights of a graph that has a {@link Wiring}, and all that follows from them. They are
 * vectors like any other, so backups hold them. Every step sees its block {@linkplain #applied with
 * them} in place of those that were loaded, and so need not know that they move.
 */
public final class MovingWeights {
  /** The weight with which each agent is heard. It is kept only where W is not symmetric. */
  public static final Field IN_STRENGTH = new Field("in-strength", 1);

  /** What each row wants its weights to be. An undirected link takes the larger of its two. */
  public static final Field WANTED =
      Field.message("wanted weight", Weighting.LISTENS).on(Domain.ENTRIES);

  /** A step that makes the weights that were loaded the {@link #WANTED} ones. */
  public static final Step AS_GIVEN =
      (block, vectors, totals) -> {
        double[] wanted = vectors.get(WANTED);
        Links given = block.wired().given();
        for (int entry = Domain.ENTRIES.from(block), end = Domain.ENTRIES.to(block);
            entry < end;
            entry++) {
          wanted[entry] = given.weight(entry);
        }
      };

  private static final Field WEIGHT = new Field("weight", 1).on(Domain.ENTRIES);
  private static final Field TRANSPOSE = new Field("transposed weight", 1).on(Domain.TRANSPOSED);
  private static final Field INVERSE_STRENGTH = new Field("inverse strength", 1);

  /** Each agent's resistance in the network as it now is, before any plan of resistances. */
  private static final Field RESTING = new Field("resting resistance", 1);

  /** A strength that has changed by less than this share has only been rounded. */
  private static final double ROUNDING = 1e-12;

  private MovingWeights() {}

  /** One sweep, which runs a step that writes {@link #WANTED} and makes those the weights. */
  public static void set(Engine engine, Step write) {
    engine.sweep(write, WANTED, MovingWeights::adopt);
  }

  /** The block as steps see it. */
  public static Block applied(Block block, Vectors vectors) {
    Wiring wiring = block.wiring();
    if (wiring == null) {
      return block;
    }
    Links listens = block.listens().weighing(vectors.get(WEIGHT));
    return new Block(
        block.ids(),
        block.agents().rewired(vectors.get(RESTING), vectors.get(INVERSE_STRENGTH)),
        listens,
        wiring.symmetric() ? listens : block.listeners().weighing(vectors.get(TRANSPOSE)),
        block.degrees(),
        block.routing(),
        wiring,
        block.from(),
        block.to());
  }

  private static void adopt(Block block, Vectors vectors, Totals unused) {
    double[] wanted = vectors.exchanged();
    double[] weights = block.listens().weights();
    double[] transpose = block.listeners().weights();
    int[] mirror = block.wired().mirror();
    int first = Domain.ENTRIES.from(block);
    System.arraycopy(wanted, first, weights, first, Domain.ENTRIES.to(block) - first);
    boolean symmetric = block.symmetric();
    for (int entry = Domain.TRANSPOSED.from(block), end = Domain.TRANSPOSED.to(block);
        entry < end;
        entry++) {
      double other = wanted[mirror[entry]];
      transpose[entry] = symmetric && weights[entry] > other ? weights[entry] : other;
    }
    for (int agent = block.from(); agent < block.to(); agent++) {
      measureRow(block, agent);
    }
    if (!symmetric) {
      double[] heard = vectors.get(IN_STRENGTH);
      for (int agent = block.from(); agent < block.to(); agent++) {
        heard[agent] = total(block.listeners(), agent);
      }
    }
  }

  private static void measureRow(Block block, int agent) {
    Links links = block.listens();
    Agents agents = block.agents();
    double given = block.wired().strength(agent);
    double strength = total(links, agent);
    int loop = given == 0 && strength > 0 ? links.find(agent, agent) : -1;
    if (loop >= 0 && links.weights()[loop] == strength) {
      // As on loading: an agent who hears only itself listens to nobody.
      strength = 0;
      links.weights()[loop] = 0;
      block.listeners().weights()[block.listeners().find(agent, agent)] = 0;
    }
    boolean grown = agents.followsDegree(agent) && Math.abs(strength - given) > ROUNDING * given;
    agents.inverseStrength()[agent] = strength == 0 ? 0 : 1 / strength;
    agents.initial()[agent] =
        strength == 0 ? 1 : grown ? 1 / (1 + strength) : agents.stated()[agent];
  }

  private static double total(Links links, int row) {
    double[] weights = links.weights();
    double total = 0;
    for (int entry = links.begin(row); entry < links.end(row); entry++) {
      total += weights[entry];
    }
    return total;
  }
}
