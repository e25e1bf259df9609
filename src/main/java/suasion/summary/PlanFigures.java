package suasion.summary;

import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import suasion.optimize.Comparison;
import suasion.optimize.DrawnImprovement;
import suasion.optimize.ObjectiveKind;
import suasion.optimize.StopReason;

/**
 * What a plan achieves, and what it took to find. docs/output.md explains each key.
 *
 * @param budget infinite if unlimited
 * @param edgesChanged present if the lever changes the network
 * @param candidates the links that a search chose from
 * @param changes the rows of that table, and likewise {@code groups}
 * @param threshold the opinion above which an agent counts as support
 * @param plan present if the plan was read rather than found
 */
public record PlanFigures(
    double audience,
    double objectiveBefore,
    double objectiveAfter,
    double budget,
    double budgetUsed,
    @Nullable Double budgetPrice,
    long agentsChanged,
    Optional<Long> edgesChanged,
    Optional<Long> candidates,
    long changes,
    Optional<Integer> groups,
    Optional<Double> target,
    Optional<Boolean> targetReached,
    Optional<Comparison> compared,
    double opinionErrorBound,
    Optional<Double> objectiveBound,
    Optional<Double> certifiedShare,
    double threshold,
    Map<ObjectiveKind, MeasureChange> measures,
    Optional<PlanMatch> plan,
    Optional<DrawnImprovement> drawnImprovement,
    int iterations,
    long sweeps,
    long sparkJobs,
    Optional<Integer> resumedFromIteration,
    StopReason stopReason,
    boolean converged)
    implements Figures.Solved {
  @Override
  public boolean missesTarget() {
    return !targetReached.orElse(true);
  }
}
