package suasion.optimize;

import org.jspecify.annotations.Nullable;

/**
 * The figures of one finished plan.
 *
 * @param budget infinite if unlimited
 * @param budgetPrice how much further one more unit of budget would move the objective
 * @param objectiveBound no feasible plan passes this
 * @param certifiedShare the improvement as a share of the most that the bound allows
 * @param errorBound no final opinion is further than this from its limit
 */
public record Plan(
    double budget,
    double objective,
    double budgetUsed,
    long agentsChanged,
    @Nullable Double budgetPrice,
    @Nullable Double objectiveBound,
    @Nullable Double certifiedShare,
    double errorBound,
    StopReason stopReason,
    int iterations,
    long sweeps,
    double seconds) {}
