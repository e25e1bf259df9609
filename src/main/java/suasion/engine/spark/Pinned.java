package suasion.engine.spark;

import java.util.List;
import org.apache.spark.Partition;
import org.apache.spark.SerializableWritable;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.collection.Iterator;
import suasion.runtime.Parcel;
import suasion.runtime.Parts;
import suasion.runtime.Rdds;

/**
 * An RDD that was computed once and has no lineage, so that it is never computed from older state
 * again. A task that finds its partition gone ends the job at once.
 */
final class Pinned<T> extends RDD<T> {
  private static final long serialVersionUID = 1;

  private final RDD<SerializableWritable<Parcel<T>>> stored;

  /** A pinned RDD, and what the job that computed it told of each element. */
  record Reported<T, R>(Pinned<T> rdd, List<R> reports) {}

  private Pinned(RDD<SerializableWritable<Parcel<T>>> stored) {
    super(stored, Rdds.tag());
    this.stored = stored;
  }

  /** Runs one job. The RDD must have one element in each partition. */
  static <T, R> Reported<T, R> of(
      RDD<T> rdd, String name, StorageLevel level, Parts.Mapper<T, R> report) {
    RDD<SerializableWritable<Parcel<T>>> stored =
        Rdds.map(rdd, Parcel::of).setName(name).persist(level).localCheckpoint();
    try {
      List<R> reports = Rdds.collect(stored, parcel -> report.apply(Parcel.open(parcel)));
      // Only after the job: until then each partition refers to those that it is computed from.
      return new Reported<>(new Pinned<>(stored), reports);
    } catch (Throwable failure) {
      stored.unpersist(false);
      throw failure;
    }
  }

  static <T> Pinned<T> of(RDD<T> rdd, String name, StorageLevel level) {
    return of(rdd, name, level, element -> true).rdd();
  }

  @Override
  public Partition[] getPartitions() {
    return stored.partitions();
  }

  @Override
  public Iterator<T> compute(Partition partition, TaskContext task) {
    try {
      return stored.iterator(partition, task).map(Parcel::open);
    } catch (Exception failure) { // Scala throws SparkException without declaring it.
      if (ExecutorFailures.ofAnExecutor(failure)) {
        throw ExecutorFailures.endJob(String.valueOf(failure.getMessage()));
      }
      throw failure;
    }
  }

  @Override
  public RDD<T> unpersist(boolean blocking) {
    stored.unpersist(blocking);
    return this;
  }
}
