package suasion.io.read;

import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.regex.Pattern;
import suasion.io.check.ReadOptions;
import suasion.io.check.TableKind;
import suasion.io.check.Tally;
import suasion.io.collect.ScanSettings;
import suasion.io.format.FileFormat;
import suasion.io.format.FileLayout;
import suasion.io.format.FileSurvey;
import suasion.io.source.DataFile;
import suasion.io.source.FileAccess;
import suasion.io.source.FileHead;
import suasion.io.source.FileListing;
import suasion.io.source.InputSplit;
import suasion.io.source.RowEstimate;
import suasion.io.source.StoredBytes;
import suasion.io.text.Messages;
import suasion.model.BadInputException;
import suasion.model.Workers;
import suasion.options.Options;
import suasion.runtime.Host;
import suasion.runtime.Parcel;
import suasion.runtime.Parts;

/**
 * The files of a source. The driver reads the head of one. They are then read in splits, straight
 * from the file system, by Spark's tasks or by the driver's threads.
 */
record FileTable(Host host, FileSurvey survey, FileFormat format, FileLayout layout) {
  /** How many files are tried in search of one with rows. Spark leaves parts that have none. */
  private static final int TRIES = 8;

  /** What Suasion calls the CSV files that it writes. Spark's names have more dashes. */
  private static final Pattern OWN_PART = Pattern.compile(".*/part-\\d{5,}-[0-9a-f]{16}\\.csv");

  static OpenTable open(Host host, Source.Location source, TableKind wanted, Options given) {
    String location = source.name();
    FileListing listing = FileListing.of(host, location);
    List<DataFile> files = listing.files().stream().filter(file -> file.length() > 0).toList();
    if (files.isEmpty()) {
      throw new BadInputException(
          listing
              .leftOut()
              .orElse(
                  location
                      + (listing.files().isEmpty()
                          ? " does not exist, or holds no files."
                          : " is empty.")));
    }
    boolean guarded =
        source.guarded()
            || wanted.guarded()
            || files.stream().allMatch(file -> OWN_PART.matcher(file.path()).matches());
    TableKind kind = guarded ? wanted.guardedIds() : wanted;
    Options options = guarded ? given.with(ReadOptions.NO_COMMENTS, "true") : given;
    FileHead head = firstWithRows(files, listing.access(), options.find(kind.encoding()));
    FileSurvey survey = new FileSurvey(head, files, listing.access(), kind, options, new Tally());
    listing.leftOut().ifPresent(survey.notes()::warn);
    try {
      FileFormat format = FileFormat.of(survey);
      FileLayout layout = format.layout(survey);
      FileTable table = new FileTable(host, survey, format, layout);
      return new OpenTable(
          source,
          kind,
          options,
          layout.refine(format).toString(),
          survey.notes(),
          layout.idType(),
          Optional.of(table),
          table::read);
    } catch (IOException e) {
      throw Messages.damaged(head.name(), e);
    }
  }

  List<DataFile> files() {
    return survey.files();
  }

  RowEstimate estimate() {
    return layout.estimate(survey);
  }

  private static FileHead firstWithRows(
      List<DataFile> files, FileAccess access, Optional<Charset> encoding) {
    List<DataFile> candidates =
        new ArrayList<>(files.subList(0, Math.min(TRIES, files.size() - 1)));
    candidates.add(Collections.max(files, Comparator.comparingLong(DataFile::length)));
    for (int i = 0; ; i++) {
      DataFile file = candidates.get(i);
      try {
        FileHead head = FileHead.read(file, access, encoding);
        if (i == candidates.size() - 1 || head.hasLines(2)) {
          return head;
        }
      } catch (IOException e) {
        throw Messages.damaged(file.name(), e);
      }
    }
  }

  private Parts<Object> read(
      ScanSettings settings, Optional<LongConsumer> onDriver, boolean sliced) {
    SplitReader.Surveyed surveyed =
        new SplitReader.Surveyed(format, layout, survey.head().file().path());
    boolean split = sliced && layout.splits() && (survey.head().plain() || !format.isText());
    if (onDriver.isPresent()) {
      FileAccess access = survey.access().reporting(onDriver.get());
      return Parts.inProcess(host, InputSplit.plan(survey.files(), split))
          .flatMap(part -> new SplitReader(part, surveyed, access, settings).pieces());
    }
    var hadoop = host.context().broadcast(Parcel.of(survey.access().entries()));
    return Parts.onSpark(host, InputSplit.plan(forExecutors(), split))
        .flatMap(
            part ->
                new SplitReader(
                        part, surveyed, FileAccess.of(Parcel.open(hadoop.value())), settings)
                    .pieces());
  }

  /**
   * A local path may mean another file on each machine of a cluster, or none. So the driver reads
   * such files through once, and the tasks hold what they read against its checksums.
   */
  private List<DataFile> forExecutors() {
    return files().get(0).isLocal() && !host.context().isLocal()
        ? Workers.map(Runtime.getRuntime().availableProcessors(), files(), this::withChecksums)
        : files();
  }

  private DataFile withChecksums(DataFile file) {
    try (StoredBytes bytes = survey.access().open(file)) {
      return bytes.withChecksums();
    } catch (IOException e) {
      throw Messages.damaged(file.name(), e);
    }
  }
}
