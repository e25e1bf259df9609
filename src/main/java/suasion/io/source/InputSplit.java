package suasion.io.source;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * What one task reads: some whole files, or one slice of a big one. The cuts depend on the sizes of
 * the files alone, so the same input gives the same batches on any cluster.
 *
 * @param after the slice holds the lines that start after this offset; 0 for a file's first
 * @param last and no later than this one
 */
public record InputSplit(List<DataFile> files, long after, long last) implements Serializable {
  private static final long SMALLEST = 1 << 20;
  private static final long LARGEST = 64 << 20;

  /** How many splits a table between those sizes is cut into. */
  private static final int SPLITS = 8;

  /** What opening a file costs, in bytes read. */
  private static final long OPENING = 1 << 15;

  public static List<InputSplit> plan(List<DataFile> files, boolean split) {
    long total = files.stream().mapToLong(file -> file.length() + OPENING).sum();
    long size = Math.max(SMALLEST, Math.min(LARGEST, total / SPLITS + 1));
    List<InputSplit> splits = new ArrayList<>();
    List<DataFile> small = new ArrayList<>();
    long filled = 0;
    for (DataFile file : files) {
      if (!small.isEmpty() && filled + file.length() > size) {
        splits.add(whole(small));
        small.clear();
        filled = 0;
      }
      if (split && file.length() > size) {
        long slices = (file.length() + size - 1) / size;
        long step = file.length() / slices;
        for (long i = 0; i < slices; i++) {
          splits.add(
              new InputSplit(
                  List.of(file), i * step, i + 1 < slices ? (i + 1) * step : Long.MAX_VALUE));
        }
      } else {
        small.add(file);
        filled += file.length() + OPENING;
      }
    }
    if (!small.isEmpty()) {
      splits.add(whole(small));
    }
    return splits;
  }

  public boolean isSlice() {
    return after > 0 || last < Long.MAX_VALUE;
  }

  public static InputSplit whole(List<DataFile> files) {
    return new InputSplit(List.copyOf(files), 0, Long.MAX_VALUE);
  }
}
