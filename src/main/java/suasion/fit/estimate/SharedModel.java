package suasion.fit.estimate;

import java.io.Serializable;

/** All that one agent's estimate needs beside its own history. */
public record SharedModel(Population population, HistoryReading reading) implements Serializable {}
