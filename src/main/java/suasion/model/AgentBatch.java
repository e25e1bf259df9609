package suasion.model;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;

/**
 * Valid agent rows, by column, with every default filled in. Opinions are on the user's scale, and
 * {@code 0 < lower <= resistance <= upper <= 1}.
 */
@DefaultSerializer(JavaSerializer.class)
public record AgentBatch(
    Ids ids,
    double[] opinion,
    double[] resistance,
    double[] lower,
    double[] upper,
    double[] cost,
    double[] audience)
    implements Serializable {

  /** The lower bound of an agent who states none, unless its resistance is below it. */
  public static final double DEFAULT_LOWER = 0.001;

  /** The upper bound of an agent who states none, unless its resistance is above it. */
  public static final double DEFAULT_UPPER = 0.999;

  public int size() {
    return ids.size();
  }
}
