package suasion.io.read;

import java.util.EnumSet;
import java.util.List;
import suasion.model.Option;

/** The two tables of a problem. */
enum Kind {
  EDGES,
  AGENTS;

  /** In the order of the columns of a file without a header. */
  List<Role> roles() {
    return List.copyOf(
        this == EDGES
            ? EnumSet.range(Role.SOURCE, Role.WEIGHT)
            : EnumSet.range(Role.ID, Role.AUDIENCE));
  }

  Option<Format> format() {
    return Option.choice(this + "-format", "default: recognised by content", Format.class);
  }

  @Override
  public String toString() {
    return Option.spell(this);
  }
}
