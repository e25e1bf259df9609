package suasion.io.read;

import java.io.Serializable;
import java.util.Map;

/**
 * One file of a source.
 *
 * @param path fully qualified
 * @param name what messages call it
 * @param partition the {@code column=value} folders between the source and the file
 */
record DataFile(String path, String name, long length, Map<String, String> partition)
    implements Serializable {}
