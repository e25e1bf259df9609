// The edges that a plan adds or reweighs.

function showEdges() {
  const { count, largest } = data.edges;
  const weight = d3.format(".4~g");
  const note =
    count > largest.length
      ? `These ${largest.length} of ${format.count(count)} change most in weight. The table “edges” has them all.`
      : "The table “edges” has the same rows.";
  addTable(openSection("edges", note), largest, [
    { name: "Source", text: (edge) => edge.source },
    { name: "Target", text: (edge) => edge.target },
    { name: "Weight", text: (edge) => `${weight(edge.before)} →\u00a0${weight(edge.after)}` },
  ]);
}
