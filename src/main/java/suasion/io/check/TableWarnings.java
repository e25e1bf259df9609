package suasion.io.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import suasion.io.check.Tally.Counted;
import suasion.io.text.Messages;
import suasion.model.OpinionRange;
import suasion.options.GraphOptions;
import suasion.options.Options;

/** The signs, in a whole table, that a value was misread or taken from the wrong place. */
public final class TableWarnings {
  private TableWarnings() {}

  /** A range that reaches this far is not meant for opinions that all lie below 1. */
  private static final double WIDE_RANGE = 5;

  public static List<String> of(String table, TableKind kind, Tally tally, Options options) {
    List<String> warnings = new ArrayList<>();
    OpinionRange range = options.get(GraphOptions.OPINION_RANGE);
    for (ColumnRole role : kind.roles().stream().filter(role -> !role.isId()).toList()) {
      // Opinions may be words, but no words rival a column that bears the role's own name.
      boolean anyText =
          !role.isNumber()
              || (role.type() == ColumnRole.Type.OPINION
                  && !ColumnNames.fold(tally.columns().getOrDefault(role, ""))
                      .equals(ColumnNames.fold(role.name())));
      List<String> rivals =
          tally.rivals(role).stream()
              .skip(1)
              .filter(
                  name ->
                      (name.length() > 1 || !role.isNumber())
                          && (anyText || tally.unreadNumbers().contains(name)))
              .toList();
      if (!rivals.isEmpty() && !options.has(role.option())) {
        warnings.add(choice(table, role, tally.rivals(role).subList(0, 1), rivals));
      }
      Extent extent = tally.extent(role.name());
      List<Double> codes =
          extent
              .code()
              .map(List::of)
              .orElse(role.equals(ColumnRole.WEIGHT) ? extent.codesAmongTies() : List.of());
      if (!codes.isEmpty() && !options.has(ReadOptions.MISSING_VALUES)) {
        warnings.add(
            "%s: the %s is sometimes %s, far above the other values. %s To confirm it, pass --missing-values none."
                .formatted(
                    table,
                    role,
                    codes.stream().map(Messages::number).collect(Collectors.joining(" or ")),
                    RowRule.NAME_THE_CODE));
      }
      if (role.type() == ColumnRole.Type.OPINION
          && range.high() >= WIDE_RANGE
          && extent.holdsShares()) {
        warnings.add(
            "%s: every %s lies from 0 to 1, though --opinion-range reaches %s. It may be on another range."
                .formatted(table, role, Messages.number(range.high())));
      }
    }
    if (kind.isAgents()) {
      warnings.addAll(ofAgents(table, tally, options));
    }
    return warnings;
  }

  /** Says which columns were taken for a role, and which were not. */
  public static String choice(
      String table, ColumnRole role, List<String> taken, List<String> rivals) {
    String others = rivals.isEmpty() ? "" : ", and not from " + Messages.list(rivals);
    return "%s: the %s is read from %s %s%s. To choose, pass %s."
        .formatted(
            table,
            role,
            taken.size() == 1 ? "column" : "columns",
            Messages.list(taken),
            others,
            role.option());
  }

  private static List<String> ofAgents(String table, Tally tally, Options options) {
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
    Optional<Double> only = tally.extent(ColumnRole.OPINION.name()).only();
    if (opinions != null && tally.get(Counted.ROWS) > 1 && only.isPresent()) {
      warnings.add(
          "%s: every opinion is %s, as read from column %s. If the opinions are in another, name it with --opinion-column."
              .formatted(table, Messages.number(only.get()), Messages.quote(opinions)));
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
