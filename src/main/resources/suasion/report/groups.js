// Who pays and who moves: the results by group.

function showGroups() {
  const { groups, groupCount, planned } = data;
  const shift = (group) => group.meanAfter - group.meanBefore;
  const largestShift = d3.max(groups, (group) => Math.abs(shift(group))) || 1;
  const decimals = Math.max(
    d3.precisionFixed((data.range[1] - data.range[0]) / 100),
    planned ? Math.min(8, d3.precisionFixed(largestShift) + 1) : 0,
  );
  const mean = d3.format(`.${decimals}f`);
  const move = (show, before, after) =>
    after == null ? "–" : planned ? `${show(before)} →\u00a0${show(after)}` : show(after);
  const spending = [
    { name: "Changed", text: (group) => format.count(group.agentsChanged) },
    {
      name: "Budget used",
      text: (group) => format.number(group.budgetUsed),
      draw: (cell, group) => drawBar(cell, [0, data.budgetUsed || 1], group.budgetUsed),
    },
  ];
  const finding =
    groupCount > groups.length
      ? `These are the ${groups.length} of ${format.count(groupCount)} groups with the most ${planned ? "budget" : "agents"}. The table “groups” has them all.`
      : "";
  const section = openSection("groups", finding);
  if (!planned) section.select("h2").text("The groups");
  addTable(section, groups, [
    { name: "Group", text: (group) => group.group ?? "(none)" },
    { name: "Agents", text: (group) => format.count(group.agents) },
    ...(planned ? spending : []),
    {
      name: "Mean opinion",
      text: (group) => move(mean, group.meanBefore, group.meanAfter),
      draw: planned
        ? (cell, group) => drawBar(cell, [-largestShift, largestShift], shift(group))
        : null,
    },
    {
      name: "Support",
      text: (group) => move(format.number, group.supportBefore, group.supportAfter),
    },
  ]);
}

/** A bar from zero to the value. */
function drawBar(cell, domain, value) {
  const x = d3.scaleLinear(domain, [1, 99]);
  const svg = addTrack(cell);
  svg.append("path").attr("d", `M${x(0)},0v12`).attr("stroke", colors.before);
  svg
    .append("path")
    .attr("d", `M${x(0)},6H${x(value)}`)
    .attr("stroke", colors.after)
    .attr("stroke-width", 8);
}
