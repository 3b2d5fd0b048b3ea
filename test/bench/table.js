/** Prints `rows`, an object of objects, as a Markdown table for docs/performance.md. */
export function printTable(title, heading, rows) {
  const columns = [...new Set(Object.values(rows).flatMap(Object.keys))];
  const lines = [
    [heading, ...columns],
    ...Object.entries(rows).map(([name, row]) => [
      name,
      ...columns.map((key) => `${row[key] ?? ''}`),
    ]),
  ];
  const widths = lines[0].map((_, i) => Math.max(3, ...lines.map((cells) => cells[i].length)));
  lines.splice(
    1,
    0,
    widths.map((width) => '-'.repeat(width)),
  );
  console.log(`\n${title}\n`);
  for (const cells of lines)
    console.log(`| ${cells.map((cell, i) => cell.padEnd(widths[i])).join(' | ')} |`);
}

/** Says that a target is missed, and makes the command fail once it has finished. */
export function miss(message) {
  console.error(`Missed: ${message}`);
  process.exitCode = 1;
}
