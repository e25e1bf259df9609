package suasion.io.store;

import java.io.IOException;
import java.util.Comparator;
import java.util.List;

/**
 * Puts a new result in the place of the old one, relying only on a file being there or not.
 *
 * <p>An attempt X keeps its state in the work folder, inside the output:
 *
 * <pre>
 * X/          the new result, as it is written
 * X.drafts/   the files of tasks, until the driver accepts them into X/
 * X.writing   no later attempt has swept X away
 * X.whole     X/ is complete. From here on the swap only goes forward, in this run or the next
 * X.cleared   the old result is gone, so whatever lies in its place came from X/
 * retry       the result in place is that of a run which died, so its retry may replace it
 * </pre>
 */
record ResultSwap(Folder output, Folder work, String attempt) {
  static final String WORK = "_suasion-work";
  static final String SUCCESS = "_SUCCESS";
  static final String SUMMARY = "summary.json";

  /** All that a result may hold, in the order of deletion. Nothing else is ever deleted. */
  static final List<String> ENTRIES =
      List.of(
          SUCCESS,
          "agents",
          "iterations",
          "curve",
          "experiment",
          "edges",
          "changes",
          "groups",
          "report.html",
          SUMMARY);

  /** Tables that older results lack. One is a result's own only if its summary has this key. */
  static final List<String> COUNTED = List.of("changes", "groups");

  private static final String DRAFTS = ".drafts";
  private static final String WRITING = ".writing";
  private static final String WHOLE = ".whole";
  private static final String CLEARED = ".cleared";
  private static final String RETRY = "retry";

  /** Finishes the swap of a run that died in it, if there was one. */
  static void repair(Folder output) throws IOException {
    Folder work = output.child(WORK);
    for (String name : work.names()) {
      if (name.endsWith(WHOLE)) {
        work.write(RETRY, "");
        new ResultSwap(output, work, name.substring(0, name.length() - WHOLE.length())).finish();
      }
    }
  }

  static boolean awaitsRetry(Folder output) throws IOException {
    return output.child(WORK).has(RETRY);
  }

  /** Starts an attempt, and frees the space that earlier ones took. */
  static ResultSwap begin(Folder output) throws IOException {
    repair(output);
    ResultSwap swap = new ResultSwap(output, output.child(WORK), Folder.uniqueName());
    // In reverse order X.writing goes before X/.
    for (String name : swap.work.names().stream().sorted(Comparator.reverseOrder()).toList()) {
      if (!name.equals(RETRY)) {
        swap.work.delete(name);
      }
    }
    swap.work.write(swap.attempt + WRITING, "");
    return swap;
  }

  /** Where the new result is to be written. */
  Folder stage() {
    return work.child(attempt);
  }

  /** Where tasks write. It lies outside the stage, since a task may outlive the attempt. */
  Folder drafts() {
    return work.child(attempt + DRAFTS);
  }

  /** Gives up an attempt that was not committed. */
  void abandon() throws IOException {
    work.delete(attempt + WRITING);
    work.delete(attempt);
    work.delete(attempt + DRAFTS);
    work.deleteIfEmpty();
  }

  void commit() throws IOException {
    if (!work.has(attempt + WRITING)) {
      throw new IOException("another run is writing to the same folder");
    }
    work.write(attempt + WHOLE, "");
    finish();
    output.delete(WORK);
  }

  private void finish() throws IOException {
    if (!work.has(attempt + CLEARED)) {
      for (String name : ENTRIES) {
        output.delete(name);
      }
      work.write(attempt + CLEARED, "");
    }
    if (!output.has(SUCCESS)) {
      stage().moveContentsTo(output);
      output.write(SUCCESS, "");
    }
    // This goes first: left without X.cleared, it would make a repair delete the new result.
    work.delete(attempt + WHOLE);
  }
}
