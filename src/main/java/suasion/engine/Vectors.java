package suasion.engine;

/** A step's access to the vectors. Each array is indexed by its field's domain. */
public interface Vectors {
  /** The values, zero at first. A step may change those of its own block, in place. */
  double[] get(Field field);

  /** In the second half of a sweep: its operand, with a value for every column of the block. */
  double[] exchanged();
}
