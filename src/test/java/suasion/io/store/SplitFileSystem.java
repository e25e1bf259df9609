package suasion.io.store;

import java.io.File;
import java.net.URI;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import suasion.TestSpark;
import suasion.runtime.Host;

/**
 * The local disk under the scheme {@code split}, as on a cluster: where the driver sees a folder
 * named {@code driver}, tasks see one named {@code executor}.
 */
public final class SplitFileSystem extends RawLocalFileSystem {
  /** The scheme is known to this host's session alone, as a user's credentials would be. */
  static Host host() {
    SparkSession session = TestSpark.session().newSession();
    session.conf().set("fs.split.impl", SplitFileSystem.class.getName());
    session.conf().set("fs.split.impl.disable.cache", "true");
    return TestSpark.host(session);
  }

  static String locate(java.nio.file.Path root) {
    return "split:" + root.resolve("driver");
  }

  @Override
  public URI getUri() {
    return URI.create("split:///");
  }

  @Override
  public File pathToFile(Path path) {
    String file = super.pathToFile(path).getPath();
    return new File(TaskContext.get() == null ? file : file.replace("/driver", "/executor"));
  }
}
