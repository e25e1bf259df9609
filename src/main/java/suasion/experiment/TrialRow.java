package suasion.experiment;

import org.jspecify.annotations.Nullable;

/** A row of the table {@code experiment}. A skipped run has no figures. */
public record TrialRow(
    int repeat,
    String method,
    String start,
    double fraction,
    double budget,
    @Nullable Double objective,
    @Nullable Long sweeps,
    @Nullable Double seconds,
    String stopReason) {}
