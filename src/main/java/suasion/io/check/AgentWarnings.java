package suasion.io.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Messages;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** The signs, in a whole table of agents, that a value was taken from the wrong place. */
public final class AgentWarnings {
  private AgentWarnings() {}

  public static List<String> of(String table, Tally tally, Options options) {
    List<String> warnings = new ArrayList<>();
    boolean anyUnread = !tally.unreadNumbers().isEmpty();
    boolean opinionsNamed = options.has(ColumnRole.OPINION.option());
    boolean resistancesNamed =
        options.has(ColumnRole.RESISTANCE.option())
            || options.has(ColumnRole.SUSCEPTIBILITY.option());
    if (anyUnread && tally.any(Counted.DEFAULT_OPINIONS) && !opinionsNamed) {
      warnings.add(
          unread(table, tally, Counted.DEFAULT_OPINIONS, "opinion")
              + " If it holds the opinions, name it with --opinion-column.");
    }
    if (anyUnread && tally.any(Counted.DEFAULT_RESISTANCES) && !resistancesNamed) {
      warnings.add(
          unread(table, tally, Counted.DEFAULT_RESISTANCES, "resistance")
              + " If it holds the resistances, name it with --resistance-column; if 1 - resistance, with --susceptibility-column.");
    }
    String opinions = tally.columns().get(ColumnRole.OPINION);
    Optional<Double> only = tally.onlyOpinion();
    if (opinions != null && tally.get(Counted.ROWS) > 1 && only.isPresent()) {
      warnings.add(
          "%s: every opinion is %s, as read from column %s. If the opinions are in another, name it with --opinion-column."
              .formatted(table, Messages.number(only.get()), Messages.quote(opinions)));
    }
    Optional<String> rival =
        tally.unreadNumbers().stream()
            .filter(name -> name.length() > 1 && ColumnRole.OPINION.isUsualName(name))
            .findFirst();
    if (opinions != null && rival.isPresent() && !opinionsNamed) {
      warnings.add(
          "%s: the innate opinions are read from column %s, though %s may hold them too. To choose, pass --opinion-column."
              .formatted(table, Messages.quote(opinions), Messages.quote(rival.get())));
    }
    warnings.addAll(ofResistances(table, tally, options));
    return warnings;
  }

  private static List<String> ofResistances(String table, Tally tally, Options options) {
    List<String> warnings = new ArrayList<>();
    String resistances = tally.columns().get(ColumnRole.RESISTANCE);
    if (resistances != null && ColumnRole.SUSCEPTIBILITY.isUsualName(resistances)) {
      warnings.add(
          "%s: column %s is read as the resistance, but its name means 1 - resistance. To read it so, leave out --resistance-column."
              .formatted(table, Messages.quote(resistances)));
    }
    if (resistances != null
        && tally.any(Counted.HEADERLESS)
        && !tally.any(Counted.DEFAULT_RESISTANCES)
        && options.has(GraphOptions.DEFAULT_RESISTANCE)
        && !options.has(GraphOptions.DEFAULT_OPINION)
        && !options.has(ColumnRole.RESISTANCE.option())) {
      warnings.add(
          "%s has no header, so column %s is taken for the resistances, and --default-resistance is not used. If that column holds the opinions, pass --opinion-column %<s."
              .formatted(table, resistances));
    }
    return warnings;
  }

  private static String unread(String table, Tally tally, Counted defaults, String value) {
    return "%s: --default-%s is used for %s, though a column of numbers lies unread: %s."
        .formatted(
            table,
            value,
            Messages.counted(tally.get(defaults), "agent"),
            Messages.list(tally.unreadNumbers()));
  }
}
