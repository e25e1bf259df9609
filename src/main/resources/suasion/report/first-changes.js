// The changes that contribute most to the plan's gain.

function showFirstChanges() {
  const { head, labels, rows } = data.firstChanges;
  const all = format.count(data.changeCount);
  const finding =
    data.changeCount > rows.length
      ? `These ${rows.length} of ${all} changes bring ${data.firstShare} of the gain. The table “changes” has them all.`
      : "The table “changes” has the same rows.";
  // The names of users' own columns stay as they were written.
  const ours = (column) => column < (data.changesNetwork ? 2 : 1) || column >= labels;
  addTable(
    openSection("first-changes", finding),
    rows,
    head.map((name, column) => ({
      name: ours(column) ? capitalized(name) : name,
      isLabel: column < labels,
      text: (row) => (column < labels ? row[column] : row[column].replace(" -> ", " →\u00a0")),
    })),
  );
}
