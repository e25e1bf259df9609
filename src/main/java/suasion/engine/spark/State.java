package suasion.engine.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import suasion.engine.Field;
import suasion.engine.Step;
import suasion.engine.Totals;
import suasion.engine.Vectors;
import suasion.engine.View;
import suasion.model.Block;

/**
 * The vectors of one block after a step, with the step's totals. It is cached, so it never changes:
 * a retried task must find what the first attempt found. Successive states share the arrays that a
 * step did not write.
 */
@DefaultSerializer(JavaSerializer.class)
record State(Map<Field, double[]> arrays, Totals totals) implements Serializable {

  static State empty() {
    return new State(Map.of(), new Totals());
  }

  /** The state after a step, with that step's totals alone. */
  State after(Step step, Block block, double[] exchanged) {
    CopyOnWrite vectors = new CopyOnWrite(block, new HashMap<>(arrays), new HashSet<>(), exchanged);
    Totals added = new Totals();
    step.run(block, vectors, added);
    return new State(vectors.arrays(), added);
  }

  <T> T view(View<T> view, Block block) {
    return view.of(
        block, new CopyOnWrite(block, new HashMap<>(arrays), new HashSet<>(), new double[0]));
  }

  State withEarlier(Totals earlier) {
    return new State(arrays, Totals.merge(List.of(earlier, totals)));
  }

  private record CopyOnWrite(
      Block block, Map<Field, double[]> arrays, Set<Field> fresh, double[] exchanged)
      implements Vectors {
    @Override
    public double[] read(Field field) {
      double[] values = arrays.get(field);
      return values != null ? values : allocate(field);
    }

    @Override
    public double[] write(Field field) {
      return fresh.contains(field) ? read(field) : allocate(field);
    }

    @Override
    public double[] edit(Field field) {
      double[] values = read(field);
      if (fresh.add(field)) {
        arrays.put(field, values.clone());
      }
      return read(field);
    }

    private double[] allocate(Field field) {
      double[] values = new double[Math.multiplyExact(field.width(), block.to())];
      arrays.put(field, values);
      fresh.add(field);
      return values;
    }
  }
}
