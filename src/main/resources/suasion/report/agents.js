// The tables of the agents that matter most.

function showAgents() {
  const share = (agent) => shown(agent.influence);
  const signed = d3.format("+.3g");
  const percent = d3.format(`.${d3.precisionFixed(d3.max(data.mostInfluential, share) ?? 1)}%`);
  const influence = {
    name: data.planned ? "Influence under the plan" : "Influence",
    text: (agent) => (data.objective.isMean ? percent : signed)(share(agent)),
  };
  const sensitivity = {
    name: "Sensitivity",
    text: (agent) => signed(shown(agent.sensitivity)),
  };
  const show = (id, agents, last, note) => {
    if (agents.length > 0) {
      addTable(openSection(id, note), agents, [...agentColumns(), last]);
    }
  };
  // A count has no slope, so the rates of support are those of a smoothed one.
  const moving = `the ${"threshold" in data ? "smoothed " : ""}${data.objective.label.toLowerCase()}`;
  const when = data.planned ? " It is shown as it is under the plan." : "";
  show(
    "most-influential",
    data.mostInfluential,
    influence,
    data.objective.isMean
      ? `Influence is the weight of an agent’s innate opinion in the final mean, and all agents together have 100%.${when}`
      : `Influence is the rate at which ${moving} moves as an agent’s innate opinion rises.${when}`,
  );
  if (!data.planned) {
    show(
      "most-sensitive",
      data.mostSensitive,
      sensitivity,
      `Sensitivity is the rate at which ${moving} moves as an agent’s resistance rises.`,
    );
  }
}

/** What is said of an agent, in a table or beside the pointer. */
function agentColumns() {
  // Enough decimals to see the plan's largest change, however small it is.
  const largest = d3.max(data.largestChanges, (agent) =>
    Math.abs(agent.resistanceAfter - agent.resistanceBefore),
  );
  const resistance = d3.format(
    `.${Math.min(8, Math.max(3, d3.precisionFixed(largest || 1) + 1))}f`,
  );
  const move = (show, before, after) =>
    data.planned && before !== after ? `${show(before)} →\u00a0${show(after)}` : show(after);
  return [
    { name: "Agent", text: (agent) => agent.id },
    { name: "Links", text: (agent) => format.count(agent.degree) },
    {
      name: "Innate opinion",
      text: (agent) => move(format.opinion, agent.opinion, agent.opinionAfter),
    },
    {
      name: "Settled opinion",
      text: (agent) => move(format.opinion, agent.equilibriumBefore, agent.equilibriumAfter),
    },
    {
      name: "Resistance",
      text: (agent) => move(resistance, agent.resistanceBefore, agent.resistanceAfter),
    },
  ].map((column) => (column.name === lever.name ? { ...column, draw: drawLever } : column));
}

/** A track over the lever's range, with a dot at the final value and a tail from the initial one. */
function drawLever(cell, agent) {
  const [before, after] = lever.move(agent);
  const x = d3.scaleLinear(lever.range, [5, 95]);
  const color = after > before ? colors.raised : after < before ? colors.lowered : colors.before;
  const svg = addTrack(cell);
  svg
    .append("path")
    .attr("d", `M${x.range()[0]},6H${x.range()[1]}`)
    .attr("stroke", colors.before);
  svg
    .append("path")
    .attr("d", `M${x(before)},6H${x(after)}`)
    .attr("stroke", color)
    .attr("stroke-width", 3);
  svg.append("circle").attr("cx", x(after)).attr("cy", 6).attr("r", 4.5).attr("fill", color);
}
