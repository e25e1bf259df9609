// The distribution of opinions, before and after the plan.

function showOpinions() {
  const { innate, before, after } = data.counts;
  const [first, second] = data.planned
    ? [
        { name: "Before", counts: before, span: data.spans.before, mean: data.meanBefore },
        { name: "After", counts: after, span: data.spans.after, mean: data.meanAfter },
      ]
    : [
        { name: "Innate", counts: innate, span: data.spans.innate },
        { name: "Settled", counts: after, span: data.spans.after, mean: data.meanAfter },
      ];
  // One scale serves both, unless it would flatten one of them.
  const peaks = [d3.max(first.counts), d3.max(second.counts)];
  const shared = d3.max(peaks) <= 4 * d3.min(peaks);
  const tops = peaks.map((peak) => (shared ? d3.max(peaks) : peak));
  const spans = [first.span, second.span];
  const narrowed = spans.some(({ low, high }) => high - low < data.range[1] - data.range[0]);
  const alike = first.span.low === second.span.low && first.span.high === second.span.high;
  const remarks = [
    narrowed ? "Opinions lie close together, so only a part of their range is shown, and the outer bars count all who lie beyond it." : "",
    alike ? "" : "The two horizontal scales differ.",
    shared ? "" : "The two vertical scales differ.",
    spans.some((span) => holds(span, data.threshold)) ? "The solid line is the threshold of support." : "",
  ];
  const section = openSection("opinions", remarks.join(" "));
  addFigures(section, [
    histogram(first, colors.before, tops[0]),
    histogram(second, colors.after, tops[1]),
  ]);
}

function holds({ low, high }, opinion) {
  return opinion != null && low <= opinion && opinion <= high;
}

function histogram({ name, counts, span, mean }, color, tallest) {
  const edge = d3.scaleLinear([0, counts.length], [span.low, span.high]);
  const limit = d3.format(`.${d3.precisionFixed(edge(1) - edge(0)) + 1}~f`);
  const horizontal = { label: "Opinion", scale: d3.scaleLinear().domain(edge.range()) };
  const vertical = { label: "Agents", scale: linearScale([0, tallest]), whole: true };
  return chart(name, horizontal, vertical, (svg, x, y) => {
    svg
      .selectAll()
      .data(d3.range(counts.length))
      .join("rect")
      .attr("x", (bin) => x(edge(bin)) + 0.5)
      .attr("width", x(edge(1)) - x(edge(0)) - 1)
      .attr("y", (bin) => y(counts[bin]))
      .attr("height", (bin) => y(0) - y(counts[bin]))
      .attr("fill", color)
      .call(explain, (bin) => [
        `Opinion ${limit(edge(bin))} to ${limit(edge(bin + 1))}`,
        `Agents: ${format.count(counts[bin])}`,
      ]);
    if (holds(span, data.threshold)) {
      svg
        .append("path")
        .attr("d", `M${x(data.threshold)},${y(0)}V18`)
        .attr("stroke", colors.raised)
        .attr("stroke-width", 2);
    }
    if (holds(span, mean)) {
      const [left, right] = x.range();
      svg
        .append("path")
        .attr("d", `M${x(mean)},${y(0)}V18`)
        .attr("stroke", colors.ink)
        .attr("stroke-dasharray", "3 2");
      addLabel(
        svg,
        `mean ${(data.objective.isMean ? format.objective : format.opinion)(mean)}`,
        Math.max(left + 30, Math.min(right - 30, x(mean))),
        13,
      );
    }
  });
}
