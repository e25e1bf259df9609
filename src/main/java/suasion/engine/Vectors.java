package suasion.engine;

/** A step's access to the vectors. Arrays are indexed like the block's agents. */
public interface Vectors {

  /** The current values, which the step must not change. Zero until first written. */
  double[] read(Field field);

  /**
   * The array for the new values. The step must fill it for each agent of its block. It may be the
   * array that {@link #read} gave, so read first, and read each element before writing it.
   */
  double[] write(Field field);

  /** The current values, in an array that the step may change for the agents of its block. */
  double[] edit(Field field);

  /** In the second half of a sweep: its operand, with a value for every column of the block. */
  double[] exchanged();
}
