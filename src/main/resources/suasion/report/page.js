// The parts of the page around the charts. Data reaches the page as text only, never as markup.

const data = JSON.parse(document.getElementById("data").textContent);

// Safe for colour-blind readers, and apart in grey print too.
const colors = {
  ink: "#1b2530",
  before: "#a9b3bd",
  after: "#0072b2",
  raised: "#762a83",
  lowered: "#5aae61",
};

const format = {
  count: d3.format(",.0f"),
  number: (value) => d3.format(Math.abs(value) >= 1000 ? ",.0f" : ",.4~g")(value),
  percent: d3.format(".3~p"),
  objective: (value) =>
    d3.format(`,.${data.objective.decimals}${data.objective.isMean ? "" : "~"}f`)(value),
  opinion: (value) => {
    const { low, high } = data.spans?.after ?? { low: data.range[0], high: data.range[1] };
    return d3.format(`.${d3.precisionFixed((high - low) / 100)}f`)(value);
  },
};

/** A value of the objective, or a change in it, as it is shown: the mean over the audience. */
const shown = (objective) => objective / data.objective.divisor;

const capitalized = (words) => words[0].toUpperCase() + words.slice(1);

// Paper has no way to unfold a section.
window.addEventListener("beforeprint", () => d3.selectAll("details").attr("open", ""));

/** Reveals a section, and puts a finding ahead of its standing note. */
function openSection(id, finding = "") {
  const section = d3.select(`#${id}`).attr("hidden", null);
  section.select(".note").node().prepend(finding, " ");
  return section;
}

/** Items have a `name` and `draw(g)`, which draws a sample around the origin. */
function addLegend(section, items) {
  const entries = section.append("ul").attr("class", "legend").selectAll().data(items).join("li");
  entries
    .append("svg")
    .attr("width", (item) => item.width ?? 14)
    .attr("height", 14)
    .attr("aria-hidden", true)
    .append("g")
    .attr("transform", (item) => `translate(${(item.width ?? 14) / 2},7)`)
    .each((item, i, nodes) => item.draw(d3.select(nodes[i])));
  entries.append("span").text((item) => item.name);
}

function swatch(name, color) {
  return { name, draw: (g) => g.append("path").attr("d", "M-6,-6h12v12h-12z").attr("fill", color) };
}

/**
 * Columns have a `name`, `text(row)`, and perhaps `draw(cell, row)` or `isLabel`, which marks users'
 * text. The first names the row.
 */
function addTable(section, rows, columns) {
  const table = section.append("table");
  table
    .append("thead")
    .append("tr")
    .selectAll()
    .data(columns)
    .join("th")
    .attr("scope", "col")
    .classed("label", (column) => column.isLabel)
    .append("bdi")
    .text((column) => column.name);
  const body = table.append("tbody");
  const [first, ...others] = columns;
  for (const row of rows) {
    const line = body.append("tr");
    line.append("th").attr("scope", "row").append("bdi").text(first.text(row));
    for (const column of others) {
      const cell = line.append("td").classed("label", column.isLabel ?? false);
      column.draw?.(cell, row);
      cell.append(column.isLabel ? "bdi" : "span").text(column.text(row));
    }
  }
  return table;
}

/** Room for a small drawing, 100 by 12, before the text of a cell. */
function addTrack(cell) {
  return cell
    .classed("tracked", true)
    .append("svg")
    .attr("width", 100)
    .attr("height", 12)
    .attr("aria-hidden", true);
}

/** Shows the lines of `describe(datum)` beside the pointer; a tap does it too. */
function explain(marks, describe) {
  const tooltip = d3.select("#tooltip");
  marks
    .on("pointerenter pointermove", (event, datum) => {
      tooltip.attr("hidden", null).style("left", 0).text(describe(datum).join("\n"));
      const room = document.documentElement.clientWidth - tooltip.node().offsetWidth - 8;
      tooltip
        .style("left", `${Math.min(event.pageX + 12, room)}px`)
        .style("top", `${event.pageY + 16}px`);
    })
    .on("mouseleave", () => tooltip.attr("hidden", ""));
}
