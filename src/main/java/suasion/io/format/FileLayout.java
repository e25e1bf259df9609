package suasion.io.format;

import java.io.IOException;
import java.io.Serializable;
import java.util.Optional;
import suasion.io.collect.RowCollector;
import suasion.io.source.DataFile;
import suasion.io.source.FileHead;
import suasion.io.source.OpenFile;
import suasion.io.source.RowEstimate;
import suasion.model.ColumnType;

/** How the rows of a file are to be read. Made on the driver from the head of the file. */
public interface FileLayout extends Serializable {
  /** Feeds a collector, a few rows at a time. */
  interface Rows {
    /** False when there are none left. */
    boolean advance() throws IOException;
  }

  /** The format, if the layout tells it more exactly than it was recognised. */
  default FileFormat refine(FileFormat recognised) {
    return recognised;
  }

  /** Whether a slice of the file can be read without what comes before it. */
  default boolean splits() {
    return false;
  }

  Rows open(OpenFile part, RowCollector collector) throws IOException;

  /** The layout of another file of the same source. */
  default FileLayout forSibling(FileHead head, RowCollector collector) throws IOException {
    return this;
  }

  /** The type of the ids, if the files give them an integer or a string type. */
  default Optional<ColumnType> idType() {
    return Optional.empty();
  }

  default RowEstimate estimate(FileSurvey survey) {
    return survey.head().estimate(survey.files().stream().mapToLong(DataFile::length).sum());
  }

  /** What is wrong with having found so many rows in all. */
  default Optional<String> checkRows(String table, long rows) {
    return Optional.empty();
  }
}
