package suasion.report;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import suasion.io.text.Messages;
import suasion.summary.GroupRow;

/** Who pays and who moves: the groups on which a plan spends most, or else the largest. */
record GroupFindings(List<GroupRow> groups, boolean planned) {
  List<GroupRow> first(int most) {
    return groups.stream()
        .sorted(Comparator.comparingDouble(group -> -group.budgetUsed()))
        .limit(most)
        .toList();
  }

  void tell(TerminalText words) {
    List<GroupRow> first = first(FirstChanges.SHOWN);
    List<String> head =
        planned
            ? List.of("group", "agents", "changed", "budget", "mean opinion")
            : List.of("group", "agents", "mean opinion");
    words.table(
        first.size() < groups.size()
            ? "Groups (%s of %s)".formatted(first.size(), Messages.count(groups.size()))
            : "Groups",
        new TextTable(head, 1, first.stream().map(this::line).toList()));
  }

  private List<String> line(GroupRow group) {
    String name = Objects.requireNonNullElse(group.group(), "(none)");
    Double before = group.meanBefore();
    Double after = group.meanAfter();
    if (!planned) {
      return List.of(
          name, Messages.count(group.agents()), after == null ? "-" : TerminalText.fixed(after));
    }
    return List.of(
        name,
        Messages.count(group.agents()),
        Messages.count(group.agentsChanged()),
        Wording.number(group.budgetUsed(), 3),
        before == null || after == null
            ? "-"
            : TerminalText.fixed(before) + " -> " + TerminalText.fixed(after));
  }
}
