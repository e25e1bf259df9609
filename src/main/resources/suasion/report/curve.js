// The budget curve: the objective against the budget, with the proved bound if there is one.

function showCurve() {
  const bounded = data.curve.filter((row) => row.objectiveBound != null);
  const columns = [
    {
      name: "Budget",
      text: (row) => `Budget ${row.budget == null ? "unlimited" : format.number(row.budget)}`,
    },
    { name: "Spent", text: (row) => format.number(row.budgetUsed) },
    { name: "Agents changed", text: (row) => format.count(row.agentsChanged) },
    { name: data.objective.label, text: (row) => format.objective(shown(row.objective)) },
  ];
  const points = (rows, value) =>
    d3.sort(
      rows.map((row) => ({
        x: row.budget ?? row.budgetUsed,
        y: value(row),
        lines: [columns[0].text(row), `${data.objective.label}: ${format.objective(value(row))}`],
      })),
      (point) => point.x,
    );
  const series = [
    { name: "The plan found", color: colors.after, points: points(data.curve, (row) => shown(row.objective)) },
  ];
  const thinned = `Only ${data.curve.length} of the ${format.count(data.budgetCount)} budgets are shown.`;
  const section = openSection("curve", data.budgetCount > data.curve.length ? thinned : "");
  if (bounded.length > 0) {
    series.push({
      name: "Proved bound: no plan does better",
      color: colors.ink,
      dashed: true,
      points: points(bounded, (row) => shown(row.objectiveBound)),
    });
    // The bound on support is weak, so its share would only make a plan look poor.
    if (data.threshold == null) {
      columns.push({ name: "Proved share of the best", text: provedShare });
    }
    addLegend(section, series.map(lineSample));
  }
  addFigures(section, [
    lineChart(
      `${data.objective.label} by budget`,
      { label: `Budget (${data.budgetUnit})` },
      { label: data.objective.label },
      series,
    ),
  ]);
  addTable(section, data.curve, columns);
}

/** Rounded down, so that it stays proved. It shifts the decimal point, as 0.29 * 100 is under 29. */
function provedShare({ certifiedShare: share }) {
  return share == null ? "–" : `${share < 0.01 ? 0 : Math.floor(Number(`${share}e2`))}%`;
}
