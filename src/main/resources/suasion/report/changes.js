// Who is moved up or down by the lever, by innate opinion and by degree.

/** How the page speaks of each lever, and an agent's value of it before and after the plan. */
const lever = {
  resistance: {
    name: "Resistance",
    range: [0, 1],
    raised: "Made firmer",
    lowered: "Made more open",
    finding: (raised, lowered) => `makes ${raised} firmer and ${lowered} more open`,
    note: "A firmer agent holds to its innate opinion; a more open one follows its neighbours.",
    move: (agent) => [agent.resistanceBefore, agent.resistanceAfter],
  },
  opinion: {
    name: "Innate opinion",
    range: data.range,
    raised: "Opinion raised",
    lowered: "Opinion lowered",
    finding: (raised, lowered) => `raises the innate opinion of ${raised} and lowers that of ${lowered}`,
    note: "Agents are grouped by their innate opinion before the plan.",
    move: (agent) => [agent.opinion, agent.opinionAfter],
  },
  // These change no value of an agent. The first changes tell of them.
  attention: { name: "Attention", move: () => [0, 0] },
  link: { name: "Links added", move: () => [0, 0] },
}[data.lever];

function showChanges() {
  const raised = format.count(d3.sum(data.counts.raised_by_opinion));
  const lowered = format.count(d3.sum(data.counts.lowered_by_opinion));
  const section = openSection(
    "changes",
    `Of the agents changed, the plan ${lever.finding(raised, lowered)}. ${lever.note}`,
  );
  addLegend(section, [swatch(lever.raised, colors.raised), swatch(lever.lowered, colors.lowered)]);

  const { low, high } = data.spans.innate;
  const opinion = d3.scaleLinear([0, data.counts.all_by_opinion.length], [low, high]);
  const degree = (group) => (group === 0 ? 0 : 2 ** (group - 1));
  addFigures(section, [
    changeChart("By innate opinion", "opinion", {
      label: "Innate opinion",
      format: (group) => format.number(opinion(group)),
      describe: (group) =>
        `Innate opinion ${format.number(opinion(group))} to ${format.number(opinion(group + 1))}`,
    }),
    changeChart("By number of links", "degree", {
      label: "Links (doubling with each bar)",
      format: (group) => d3.format(degree(group) < 1e4 ? ",d" : ".2~s")(degree(group)),
      describe: (group) =>
        `Links: ${[...new Set([degree(group), degree(group + 1) - 1])].map(format.count).join(" to ")}`,
    }),
  ]);
}

/** For each group of agents, the share that is raised points up and the share lowered down. */
function changeChart(title, grouping, axis) {
  const [all, raised, lowered] = ["all", "raised", "lowered"].map(
    (name) => data.counts[`${name}_by_${grouping}`],
  );
  const groups = d3.range(all.length).filter((group) => all[group] > 0);
  const bars = groups.flatMap((group) => [
    { group, share: raised[group] / all[group], color: colors.raised },
    { group, share: -lowered[group] / all[group], color: colors.lowered },
  ]);
  const horizontal = {
    ...axis,
    whole: true,
    scale: d3.scaleLinear().domain([groups[0], groups.at(-1) + 1]),
  };
  const vertical = {
    label: "Share of these agents",
    scale: linearScale([0, ...bars.map((bar) => bar.share)]),
    format: (share) => format.percent(Math.abs(share)),
  };
  return chart(title, horizontal, vertical, (svg, x, y) => {
    svg
      .selectAll()
      .data(bars)
      .join("rect")
      .attr("x", (bar) => x(bar.group) + 1)
      .attr("width", x(1) - x(0) - 2)
      .attr("y", (bar) => y(Math.max(0, bar.share)))
      .attr("height", (bar) => Math.abs(y(bar.share) - y(0)))
      .attr("fill", (bar) => bar.color)
      .call(explain, ({ group }) => [
        axis.describe(group),
        `Agents: ${format.count(all[group])}`,
        `${lever.raised}: ${format.count(raised[group])}`,
        `${lever.lowered}: ${format.count(lowered[group])}`,
      ]);
    svg
      .append("path")
      .attr("d", `M${x.range()[0]},${y(0)}H${x.range()[1]}`)
      .attr("stroke", colors.ink);
  });
}
