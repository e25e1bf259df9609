package suasion.fit.timeline;

import java.io.Serializable;
import suasion.model.Ids;

/**
 * Rows of a table of observations, as they were read. Times and topics are held like ids: a plain
 * integer as a number, and anything else as its text.
 *
 * @param topics each an empty text if the table has no such column
 * @param opinions on the user's scale; NaN where the cell is empty
 */
public record ObservationRows(Ids ids, Ids times, Ids topics, double[] opinions)
    implements Serializable {}
