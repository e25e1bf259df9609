package suasion.optimize.link;

import java.io.Serializable;
import java.util.Collections;
import suasion.block.Agents;
import suasion.block.Domain;
import suasion.block.Weighting;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.optimize.problem.Objective;
import suasion.optimize.problem.PlanView;
import suasion.optimize.problem.Problem;
import suasion.optimize.problem.ReturnProbability;
import suasion.optimize.problem.SingleMove;
import suasion.solve.Opinions;

/**
 * All that the {@link LinkModel} needs to know of an agent. Its row of the system, times {@code
 * scale}, gains {@code x (z - openness · z′ - (1 - openness) · innate)} from a link of weight x to
 * an agent with the opinion z′.
 *
 * @param openness 1 - α; or 1 where the resistance follows the degree
 * @param scale the weighted degree; plus 1 where the resistance follows it
 * @param stiffness the force on that row which shifts the agent's opinion by 1, echoes included
 * @param worth the objective's slope in such a shift
 * @param bend what a quadratic objective adds to that for a shift of 1
 * @param followerBend its part in a neighbour's bend, over the square of their edge's weight
 * @param links the new links that it has
 */
public record LinkEnd(
    double opinion,
    double innate,
    double openness,
    double scale,
    double stiffness,
    double worth,
    double bend,
    double followerBend,
    double audience,
    double links)
    implements Serializable {
  private static final int WIDTH = 10;
  static final Field MESSAGE =
      Field.message(
          "link end", Collections.nCopies(WIDTH, Weighting.LISTENS).toArray(Weighting[]::new));

  /** For each candidate, the agent that it points at. */
  private static final Field TARGETS = new Field("link target", WIDTH).on(Domain.CANDIDATES);

  /** One sweep, which tells each candidate of its target and then runs a step. */
  public static Totals exchange(Problem problem, Step step) {
    Step note =
        (block, vectors, totals) -> {
          double[] targets = vectors.get(TARGETS);
          for (int i = Domain.CANDIDATES.from(block), end = Domain.CANDIDATES.to(block);
              i < end;
              i++) {
            int column = Domain.CANDIDATES.other(block, i);
            System.arraycopy(vectors.exchanged(), WIDTH * column, targets, WIDTH * i, WIDTH);
          }
        };
    return problem.engine().sweep(describing(problem), MESSAGE, step.after(note));
  }

  /** A step that writes the {@link #MESSAGE}. */
  static Step describing(Problem problem) {
    return problem.step(
        (now, unused) -> {
          double[] message = now.get(MESSAGE);
          for (int agent = now.block().from(); agent < now.block().to(); agent++) {
            of(now, agent).write(message, WIDTH * agent);
          }
        });
  }

  /** As of the last {@link SingleMove#measureAgents}. */
  static LinkEnd of(PlanView now, int agent) {
    Agents agents = now.block().agents();
    Opinions opinions = now.opinions();
    Objective objective = now.formulation().objective();
    boolean curved = objective.curvature() == Objective.Curvature.QUADRATIC;
    double inverse = agents.inverseStrength()[agent];
    boolean follows = agents.followsDegree(agent);
    double scale = (inverse == 0 ? 0 : 1 / inverse) + (follows ? 1 : 0);
    double escape = ReturnProbability.escape(now, agent);
    return new LinkEnd(
        opinions.equilibrium(agent),
        opinions.innate(agent),
        follows ? 1 : 1 - agents.stated()[agent],
        scale,
        scale * escape,
        opinions.adjoint(agent) * escape,
        curved ? SingleMove.bend(now, agent) : 0,
        objective.listenerBend(now, agent, opinions.openness(agent)),
        now.audience(agent),
        now.formulation().lever().mostPerAgent() == Long.MAX_VALUE ? 0 : now.changedEntries(agent));
  }

  /** As of the last {@link #exchange}. */
  static LinkEnd targetOf(PlanView now, int candidate) {
    return at(now.get(TARGETS), candidate);
  }

  static LinkEnd at(double[] ends, int index) {
    int at = WIDTH * index;
    return new LinkEnd(
        ends[at],
        ends[at + 1],
        ends[at + 2],
        ends[at + 3],
        ends[at + 4],
        ends[at + 5],
        ends[at + 6],
        ends[at + 7],
        ends[at + 8],
        ends[at + 9]);
  }

  /** What a link of weight 1 to the other would add to this agent's row, at today's opinions. */
  double strain(LinkEnd other) {
    return opinion - openness * other.opinion - (1 - openness) * innate;
  }

  private void write(double[] ends, int at) {
    double[] values = {
      opinion, innate, openness, scale, stiffness, worth, bend, followerBend, audience, links
    };
    System.arraycopy(values, 0, ends, at, WIDTH);
  }
}
