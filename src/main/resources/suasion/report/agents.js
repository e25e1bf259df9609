// The tables of the agents that matter most.

function showAgents() {
  const share = (agent) => agent.influence / data.audience;
  const percent = d3.format(`.${d3.precisionFixed(d3.max(data.mostInfluential, share) ?? 1)}%`);
  const influence = { name: "Influence", text: (agent) => percent(share(agent)) };
  const sensitivity = {
    name: "Sensitivity",
    text: (agent) => d3.format("+.3g")(agent.sensitivity / data.audience),
  };
  const show = (id, agents, last) => {
    if (agents.length > 0) {
      addTable(openSection(id), agents, [...agentColumns(), last]);
    }
  };
  show("largest-changes", data.largestChanges, influence);
  show("most-influential", data.mostInfluential, influence);
  if (!data.planned) {
    show("most-sensitive", data.mostSensitive, sensitivity);
  }
}

/** What is said of an agent, in a table or beside the pointer. */
function agentColumns() {
  // Enough decimals to see the plan's largest change, however small it is.
  const largest = d3.max(data.largestChanges, (agent) =>
    Math.abs(agent.resistanceAfter - agent.resistanceBefore),
  );
  const resistance = d3.format(
    `.${Math.min(8, Math.max(3, d3.precisionFixed(largest ?? 1) + 1))}f`,
  );
  const move = (show, before, after) =>
    data.planned && before !== after ? `${show(before)} →\u00a0${show(after)}` : show(after);
  return [
    { name: "Agent", text: (agent) => agent.id },
    { name: "Links", text: (agent) => format.count(agent.degree) },
    { name: "Innate opinion", text: (agent) => format.opinion(agent.opinion) },
    {
      name: "Settled opinion",
      text: (agent) => move(format.opinion, agent.equilibriumBefore, agent.equilibriumAfter),
    },
    {
      name: "Resistance",
      text: (agent) => move(resistance, agent.resistanceBefore, agent.resistanceAfter),
      draw: drawResistance,
    },
  ];
}

/** A track from 0 to 1, with a dot at the final resistance and a tail from the initial one. */
function drawResistance(cell, { resistanceBefore: before, resistanceAfter: after }) {
  const x = d3.scaleLinear([0, 1], [5, 95]);
  const color = after > before ? colors.firmer : after < before ? colors.moreOpen : colors.before;
  const svg = cell
    .classed("tracked", true)
    .append("svg")
    .attr("width", 100)
    .attr("height", 12)
    .attr("aria-hidden", true);
  svg
    .append("path")
    .attr("d", `M${x(0)},6H${x(1)}`)
    .attr("stroke", colors.before);
  svg
    .append("path")
    .attr("d", `M${x(before)},6H${x(after)}`)
    .attr("stroke", color)
    .attr("stroke-width", 3);
  svg.append("circle").attr("cx", x(after)).attr("cy", 6).attr("r", 4.5).attr("fill", color);
}
