package suasion.fit.timeline;

import java.util.Optional;
import suasion.model.OpinionRange;

/**
 * How to read a series of observations.
 *
 * @param topic whose innate opinions to write; by default the latest
 * @param dateOrder by default the only one in which all the dates can be read
 * @param exactTopics whether "Tax" and "tax" are two topics
 */
public record FitSettings(
    OpinionRange range,
    boolean directed,
    Optional<Period> period,
    Optional<String> topic,
    Optional<DateOrder> dateOrder,
    boolean exactTopics) {}
