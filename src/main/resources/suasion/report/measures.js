// All five measures of the settled opinions, whichever of them was asked for.

function showMeasures() {
  const name = {
    name: "Measure",
    text: (row) => capitalized(row.name) + (row.asked ? " (the objective)" : ""),
  };
  const minus = (number) => number.replace(/^-/, "−");
  const after = { name: data.planned ? "After" : "Value", text: (row) => minus(row.after) };
  const before = { name: "Before", text: (row) => minus(row.before) };
  addTable(
    openSection("measures", data.planned ? "A plan for one measure moves the others too." : ""),
    data.measures,
    data.planned ? [name, before, after] : [name, after],
  );
}
