package suasion.io.read;

import java.io.Serializable;

/**
 * Something that every row must obey.
 *
 * @param demand worded to follow "weight is -3, but"
 * @param remedy a whole sentence, or empty
 */
record Rule(String demand, String remedy) implements Serializable {
  Rule(String demand) {
    this(demand, "");
  }
}
