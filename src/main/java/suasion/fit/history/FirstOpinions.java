package suasion.fit.history;

import java.io.Serializable;

/**
 * The agents' first opinions on each topic.
 *
 * @param times by topic, when the earliest was given
 * @param means by topic
 * @param variance around those means, over all topics
 */
public record FirstOpinions(double[] times, double[] means, double variance)
    implements Serializable {}
