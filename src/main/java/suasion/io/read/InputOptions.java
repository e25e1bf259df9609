package suasion.io.read;

import java.util.ArrayList;
import java.util.List;
import suasion.model.Option;

/** The options that say how to read the tables. */
public final class InputOptions {
  public static final List<Option<?>> ALL = all();

  private InputOptions() {}

  private static List<Option<?>> all() {
    List<Option<?>> all = new ArrayList<>();
    for (Kind kind : Kind.values()) {
      all.add(kind.format());
      kind.roles().forEach(role -> all.add(role.option()));
    }
    return List.copyOf(all);
  }
}
