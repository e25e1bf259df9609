// A small graph, laid out once and coloured by opinion before and after.

const MOST_AGENTS_WITH_NAMES = 30;
const LONGEST_NAME = 14;

function showNetwork() {
  const { agents, links, linkCount, directed } = data.network;
  const section = openSection(
    "network",
    [
      linkCount > links.length
        ? `Only ${format.count(links.length)} of the ${format.count(linkCount)} links are drawn.`
        : "",
      data.lever === "link" && data.planned ? "Both drawings have the new links." : "",
      directed ? "An arrow points to the agent who is listened to." : "",
    ].join(" "),
  );
  const color = d3.scaleSequential(data.range, (t) => d3.interpolateRdYlBu(1 - t));
  const ring = {
    name: `${lever.name} changed`,
    draw: (g) => outline(g.append("circle").attr("r", 5).attr("fill", "#fff"), () => true),
  };
  addLegend(section, [colorRamp(color), ...(data.planned && !data.changesNetwork ? [ring] : [])]);

  const layout = layOut(agents, links);
  const view = (title, opinion, ringed) => ({
    title,
    draw: (svg, width) => drawNetwork(svg, width, layout, (agent) => color(agent[opinion]), ringed),
  });
  const changed = (agent) => lever.move(agent)[0] !== lever.move(agent)[1];
  addFigures(
    section,
    data.planned
      ? [
          view("Before", "equilibriumBefore", () => false),
          view("After", "equilibriumAfter", changed),
        ]
      : [view("Innate", "opinion", () => false), view("Settled", "equilibriumAfter", changed)],
  );
}

/** Runs the forces to rest. Links between agents with common neighbours pull hardest, which parts communities. */
function layOut(agents, pairs) {
  const neighbours = agents.map((_, i) => new Set([i]));
  for (const [source, target] of pairs) {
    neighbours[source].add(target);
    neighbours[target].add(source);
  }
  const most = d3.max(neighbours, (set) => set.size);
  const nodes = agents.map((agent, i) => ({
    agent,
    radius: 6 + 10 * Math.sqrt((neighbours[i].size - 1) / Math.max(most, 30)),
  }));
  const links = pairs.map(([source, target]) => {
    const [few, many] = d3.sort([neighbours[source], neighbours[target]], (set) => set.size);
    const overlap = d3.intersection(few, many).size / few.size;
    return { source, target, strength: overlap ** 2 / Math.sqrt(few.size) };
  });
  // A small graph is spread out, to leave room for arrows and names.
  const spread = Math.max(1, Math.sqrt(100 / Math.max(8, agents.length)));
  d3.forceSimulation(nodes)
    .force(
      "link",
      d3
        .forceLink(links)
        .distance(20 * spread)
        .strength((link) => link.strength),
    )
    .force("charge", d3.forceManyBody().strength(-60 * spread ** 2))
    .force(
      "collide",
      d3.forceCollide((node) => node.radius + 2),
    )
    .force("x", d3.forceX().strength(0.07))
    .force("y", d3.forceY().strength(0.09))
    .stop()
    .tick(300);
  return { nodes, links };
}

function drawNetwork(svg, width, { nodes, links }, fill, ringed) {
  const named = nodes.length <= MOST_AGENTS_WITH_NAMES;
  const margin = named ? 48 : 18;
  const [left, right] = d3.extent(nodes, (node) => node.x);
  const [top, bottom] = d3.extent(nodes, (node) => node.y);
  const zoom = Math.min(1.3, width / (Math.max(right - left, bottom - top) + 2 * margin));
  const scene = svg
    .append("g")
    .attr("class", "marks")
    .attr(
      "transform",
      `translate(${width / 2},0) scale(${zoom}) translate(${-(left + right) / 2},${margin - top})`,
    );
  scene
    .append("path")
    .attr("d", links.map(linkPath).join(""))
    .attr("fill", "none")
    .attr("stroke", colors.before)
    .attr("stroke-width", Math.min(1, 15 / Math.sqrt(links.length)));
  scene
    .selectAll()
    .data(nodes)
    .join("circle")
    .attr("cx", (node) => node.x)
    .attr("cy", (node) => node.y)
    .attr("r", (node) => node.radius)
    .attr("fill", (node) => fill(node.agent))
    .call(outline, (node) => ringed(node.agent))
    .call(explain, (node) =>
      agentColumns().map((column) => `${column.name}: ${column.text(node.agent)}`),
    );
  for (const {
    agent: { id },
    x,
    y,
    radius,
  } of named ? nodes : []) {
    const letters = [...id];
    const name =
      letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : id;
    addLabel(scene, name, x, y + radius + 13);
  }
  return (bottom - top + 2 * margin) * zoom;
}

function linkPath({ source, target }) {
  const angle = Math.atan2(source.y - target.y, source.x - target.x);
  const step = ([x, y], turn, length) => [
    x + length * Math.cos(angle + turn),
    y + length * Math.sin(angle + turn),
  ];
  const tip = step([target.x, target.y], 0, target.radius + 1);
  const head = data.network.directed ? `M${step(tip, 0.4, 5)}L${tip}L${step(tip, -0.4, 5)}` : "";
  return `M${source.x},${source.y}L${tip}${head}`;
}

function outline(circles, ringed) {
  circles
    .attr("stroke", (node) => (ringed(node) ? colors.ink : "#7d8893"))
    .attr("stroke-width", (node) => (ringed(node) ? 2.2 : 0.6));
}

function colorRamp(color) {
  const [low, high] = data.range;
  return {
    name: `Opinion, from ${format.number(low)} (blue) to ${format.number(high)} (red)`,
    width: 100,
    draw: (g) =>
      g
        .selectAll()
        .data(d3.quantize(d3.interpolateNumber(low, high), 20))
        .join("rect")
        .attr("x", (_, i) => 5 * i - 50)
        .attr("y", -6)
        .attr("width", 5.5)
        .attr("height", 12)
        .attr("fill", color),
  };
}
