// What all charts share: a figure that follows its width, labelled axes, and lines.

const CHART_HEIGHT = 280;
const NARROWEST_CHART = 240;

/**
 * Adds figures side by side. Each has a `title` and `draw(svg, width)`, which returns the height.
 * They are drawn anew when the width changes, so that their text keeps its size.
 */
function addFigures(section, figures) {
  const nodes = section
    .append("div")
    .attr("class", "panels")
    .selectAll()
    .data(figures)
    .join("figure");
  nodes.append("figcaption").text((figure) => figure.title);
  nodes.each(function ({ title, draw }) {
    const svg = d3.select(this).append("svg").attr("role", "img").attr("aria-label", title);
    let width;
    const redraw = () => {
      const room = Math.max(NARROWEST_CHART, this.clientWidth);
      if (room !== width) {
        width = room;
        svg.attr("viewBox", [0, 0, width, draw(svg.text(""), width)]);
      }
    };
    redraw();
    window.addEventListener("resize", redraw);
  });
}

/**
 * A figure with axes, on which `draw(svg, x, y)` puts the marks. An axis has a `scale`, a `label`,
 * and perhaps a `format` and `whole`, which keeps its ticks to integers.
 */
function chart(title, horizontal, vertical, draw) {
  return {
    title,
    draw(svg, width) {
      const top = 24;
      const bottom = CHART_HEIGHT - 42;
      const y = vertical.scale.copy().range([bottom, top]);
      const yAxis = addAxis(svg, d3.axisLeft(y), vertical, 5);
      const left =
        28 + (d3.max(yAxis.selectAll("text"), (text) => text.getComputedTextLength()) ?? 0);
      const right = width - 18;
      const x = horizontal.scale.copy().range([left, right]);
      yAxis
        .attr("transform", `translate(${left},0)`)
        .selectAll("line")
        .attr("x2", right - left);
      addAxis(svg, d3.axisBottom(x), horizontal, (right - left) / 70)
        .attr("transform", `translate(0,${bottom})`)
        .selectAll("line")
        .attr("y2", 5);
      addLabel(svg, horizontal.label, (left + right) / 2, CHART_HEIGHT - 6).classed(
        "axis-label",
        true,
      );
      addLabel(svg, vertical.label, -(top + bottom) / 2, 12)
        .classed("axis-label", true)
        .attr("transform", "rotate(-90)");
      draw(svg.append("g").attr("class", "marks"), x, y);
      return CHART_HEIGHT;
    },
  };
}

function addAxis(svg, axis, { whole, format }, count) {
  const scale = axis.scale();
  const ticks = scale.base ? powersOfTen(scale.domain(), count) : scale.ticks(count);
  axis
    .tickValues(ticks.filter((tick) => !whole || Number.isInteger(tick)))
    .tickFormat(
      format ??
        (scale.base
          ? d3.format(scale.domain()[0] < 1e-4 ? ".0e" : "~g")
          : whole
            ? d3.format(",d")
            : scale.tickFormat(count)),
    )
    .tickSize(0)
    .tickPadding(8);
  return svg.append("g").attr("class", "axis").call(axis);
}

function powersOfTen(domain, count) {
  const [low, high] = domain.map((end) => Math.round(Math.log10(end)));
  return d3
    .range(high, low - 1, -Math.ceil((high - low) / count))
    .map((power) => Number(`1e${power}`));
}

function addLabel(svg, text, x, y) {
  return svg
    .append("text")
    .attr("class", "label")
    .attr("x", x)
    .attr("y", y)
    .attr("text-anchor", "middle")
    .text(text);
}

/** A scale that holds the values, and has a width even if they are all equal. */
function linearScale(values) {
  const [low, high] = d3.extent(values);
  const margin = low === high ? Math.abs(low) / 100 || 1 : 0;
  return d3
    .scaleLinear()
    .domain([low - margin, high + margin])
    .nice();
}

function logScale(values) {
  const [low, high] = d3.extent(values);
  return d3
    .scaleLog()
    .domain([low, high * 1.01])
    .nice()
    .clamp(true);
}

/** A series has `points` as {x, y, lines}, a `color`, and perhaps a `symbol` and `dashed`. */
function lineChart(title, horizontal, vertical, allSeries) {
  const all = allSeries.flatMap((series) => series.points);
  const fitted = (axis, values) => ({
    ...axis,
    scale: (axis.log ? logScale : linearScale)(values),
  });
  const across = fitted(
    horizontal,
    all.map((point) => point.x),
  );
  const up = fitted(
    vertical,
    all.map((point) => point.y),
  );
  return chart(title, across, up, (svg, x, y) => {
    // The first series is drawn last, on top.
    for (const series of d3.reverse(allSeries)) {
      drawSeries(svg, series, (point) => [x(point.x), y(point.y)]);
    }
    explain(svg.selectAll(".point"), (point) => point.lines);
  });
}

function drawSeries(svg, { points, color, dashed, symbol = d3.symbolCircle }, place) {
  svg
    .append("path")
    .attr("d", d3.line()(points.map(place)))
    .attr("fill", "none")
    .attr("stroke", color)
    .attr("stroke-width", 2)
    .attr("stroke-dasharray", dashed ? "5 3" : null);
  svg
    .selectAll()
    .data(points.filter((point) => point.lines))
    .join("path")
    .attr("class", "point")
    .attr("d", d3.symbol(symbol, 36))
    .attr("transform", (point) => `translate(${place(point)})`)
    .attr("fill", dashed ? "#fff" : color)
    .attr("stroke", color)
    .attr("stroke-width", 1.5)
    .attr("opacity", points.length > 50 ? 0 : null);
}

function lineSample(series) {
  const points = [{ x: -16 }, { x: 0, lines: [] }, { x: 16 }];
  return {
    name: series.name,
    width: 32,
    draw: (g) => drawSeries(g, { ...series, points }, (point) => [point.x, 0]),
  };
}
