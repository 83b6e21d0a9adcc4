import { machine, printTable } from "./support/table.js";
import { withWorstInputs } from "./worst/project.js";

// What the worst inputs cost at 400 kB, and at the 4 MB that an HTTP handler takes. An argument picks cases by name.

const sizes = [400_000, 4_000_000];

await withWorstInputs((names, measure) => {
  const rows = names
    .filter((name) => name.includes(process.argv[2] ?? ""))
    .map((name) => [
      name,
      ...sizes.map((size) => {
        const { outcome, milliseconds, megabytes } = measure(name, size);
        return `${milliseconds.toFixed(0)} ms, ${megabytes.toFixed(0)} MB${outcome === "done" ? "" : `: ${outcome}`}`;
      }),
    ]);
  console.log(`${machine()}\n`);
  printTable(["Input", "400 kB", "4 MB"], rows);
});
