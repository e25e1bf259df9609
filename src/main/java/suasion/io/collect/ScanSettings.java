package suasion.io.collect;

import java.io.Serializable;
import java.util.List;
import suasion.io.check.ColumnRole;
import suasion.io.check.TableKind;
import suasion.options.Options;

/**
 * How the rows of a table are to be collected.
 *
 * @param roles those that the table was found to have, when it was opened
 * @param respell whether ids are put into their {@linkplain IdSpellings#canonical plain spelling}
 * @param otherKeys the {@linkplain Ids#key keys} of some ids of the other table, for one that has
 *     several columns or attributes that may name its agents
 */
public record ScanSettings(
    TableKind kind, Options options, List<ColumnRole> roles, boolean respell, long[] otherKeys)
    implements Serializable {}
