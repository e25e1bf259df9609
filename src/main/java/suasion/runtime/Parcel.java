package suasion.runtime;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.io.ObjectInput;
import java.io.ObjectOutput;
import java.util.Objects;
import org.apache.hadoop.io.Writable;
import org.apache.spark.SerializableWritable;
import org.jspecify.annotations.Nullable;

/**
 * Carries a value through Spark by Java serialisation, whichever serializer the user chose.
 *
 * <p>Kryo cannot write records, and may be set to refuse every class that was not registered before
 * Spark started. Spark itself registers {@link SerializableWritable} for Java serialisation, so a
 * parcel travels inside one of those, which hands it the object stream.
 */
public final class Parcel<T> implements Writable {
  private @Nullable T content;

  /** Hadoop calls this too, before {@link #readFields}. */
  private Parcel() {}

  public static <T> SerializableWritable<Parcel<T>> of(T content) {
    Parcel<T> parcel = new Parcel<>();
    parcel.content = content;
    return new SerializableWritable<>(parcel);
  }

  public static <T> T open(SerializableWritable<Parcel<T>> parcel) {
    return Objects.requireNonNull(parcel.value().content);
  }

  @Override
  public void write(DataOutput out) throws IOException {
    ((ObjectOutput) out).writeObject(content);
  }

  @Override
  @SuppressWarnings("unchecked")
  public void readFields(DataInput in) throws IOException {
    try {
      content = (T) ((ObjectInput) in).readObject();
    } catch (ClassNotFoundException e) {
      throw new IOException(e);
    }
  }
}
