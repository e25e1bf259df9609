// Who is made firmer or more open, by innate opinion and by degree.

function showChanges() {
  const firmer = d3.sum(data.counts.firmer_by_opinion);
  const moreOpen = d3.sum(data.counts.more_open_by_opinion);
  const section = openSection(
    "changes",
    `Of the agents changed, the plan makes ${format.count(firmer)} firmer and ${format.count(moreOpen)} more open.`,
  );
  addLegend(section, [
    swatch("Made firmer", colors.firmer),
    swatch("Made more open", colors.moreOpen),
  ]);

  const opinion = d3.scaleLinear([0, data.counts.all_by_opinion.length], data.range);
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

/** For each group of agents, the share made firmer points up and the share made more open down. */
function changeChart(title, grouping, axis) {
  const [all, firmer, moreOpen] = ["all", "firmer", "more_open"].map(
    (name) => data.counts[`${name}_by_${grouping}`],
  );
  const groups = d3.range(all.length).filter((group) => all[group] > 0);
  const bars = groups.flatMap((group) => [
    { group, share: firmer[group] / all[group], color: colors.firmer },
    { group, share: -moreOpen[group] / all[group], color: colors.moreOpen },
  ]);
  const horizontal = {
    ...axis,
    whole: true,
    scale: d3.scaleLinear().domain([groups[0], groups.at(-1) + 1]),
  };
  const vertical = {
    label: "Share of the group",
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
        `Made firmer: ${format.count(firmer[group])}`,
        `Made more open: ${format.count(moreOpen[group])}`,
      ]);
    svg
      .append("path")
      .attr("d", `M${x.range()[0]},${y(0)}H${x.range()[1]}`)
      .attr("stroke", colors.ink);
  });
}
