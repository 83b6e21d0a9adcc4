import assert from "node:assert/strict";
import { closeSync, openSync, readFileSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { seededEvents } from "../samples/adopt/seed.js";
import { inProject, write } from "./support/folders.js";
import { installCli, measureProcess, type Usage } from "./support/processes.js";
import { machine, median, printTable } from "./support/table.js";

const { rows, rounds } = new Command("npm run bench:audit --")
  .description("Audits the events of the adopt sample, beside a script that only reads the lines and parses them.")
  .option("--rows <count>", "the rows of the first file; the second has ten times as many", Number, 1_000_000)
  .option("--rounds <count>", "runs on the first file, of which the median counts", Number, 3)
  .parse()
  .opts<{ rows: number; rounds: number }>();

const onlyParse = `import { createReadStream } from "node:fs";
import { createInterface } from "node:readline";
let records = 0;
createInterface({ input: createReadStream(process.argv[2]) })
  .on("line", (line) => { if (JSON.parse(line).manifest) records++; })
  .on("close", () => console.log(JSON.stringify({ records })));`;

function writeRows(path: string, count: number): void {
  const file = openSync(path, "w");
  const lines: string[] = [];
  let id = 0;
  // An order has four events and a little more.
  for (const { stream, type, data } of seededEvents(Math.ceil(count / 4))) {
    lines.push(`{"id":${++id},"manifest":"${type}","payload":${data},"context":{"stream":"${stream}"}}\n`);
    if (lines.length === 10_000 || id === count) writeSync(file, lines.splice(0).join(""));
    if (id === count) break;
  }
  closeSync(file);
}

/** The schema that a person would guess: it refuses the totals in quotes, and lacks a currency and the coupon. */
function guessSchema(path: string): void {
  const schema = JSON.parse(readFileSync(path, "utf8"));
  const { coupon: _, ...properties } = schema.properties;
  const guessed = { ...properties, total: { type: "number" }, currency: { enum: ["EUR", "USD"] } };
  write(path, JSON.stringify({ ...schema, properties: guessed }));
}

await inProject((folder) => {
  const cli = installCli(folder);
  const table: string[][] = [];
  const files = [rows, 10 * rows].map((count) => ({ count, name: `${count}.jsonl` }));
  write(join(folder, "parse.js"), onlyParse);
  for (const { count, name } of files) writeRows(join(folder, name), count);

  function record(what: string, count: number, runs: Usage[], baselines: Usage[]): void {
    const ratio = median(runs.map(({ seconds }, round) => seconds / (baselines[round] as Usage).seconds));
    const figures = [median(runs.map(({ seconds }) => seconds)), ratio].map((figure) => figure.toFixed(2));
    table.push([
      what,
      count.toLocaleString("en-US"),
      ...figures,
      Math.max(...runs.map((run) => run.megabytes)).toFixed(0),
    ]);
  }

  /** The commands take turns, so that a busy moment slows them alike. */
  function race(
    { count, name }: (typeof files)[number],
    commands: [what: string, flags: string[]][],
    status: number,
  ): void {
    const all = [
      ["parse.js", name],
      ...commands.map(([, flags]) => [cli, "audit", name, "--report", "json", ...flags]),
    ];
    const turns = Array.from({ length: count === rows ? rounds : 1 }, () =>
      all.map((command, index) => measureProcess(folder, command, { status: index === 0 ? 0 : status })),
    );
    for (const { output } of turns.flat()) assert.equal(JSON.parse(output).records, count);
    const runsOf = (index: number): Usage[] => turns.map((turn) => turn[index] as Usage);
    for (const [index, what] of ["readline and JSON.parse", ...commands.map(([what]) => what)].entries())
      record(what, count, runsOf(index), runsOf(0));
  }

  const [first] = files as [(typeof files)[number]];
  const inferred = measureProcess(folder, [cli, "infer", first.name, "--out", "schemas"]);
  record("infer", rows, [inferred], [measureProcess(folder, ["parse.js", first.name])]);
  for (const file of files)
    race(
      file,
      [
        ["audit", []],
        ["audit --threads 2", ["--threads", "2"]],
      ],
      0,
    );
  guessSchema(join(folder, "schemas/order-created.schema.json"));
  race(first, [["audit, with a schema that misreads a third of the orders", []]], 1);

  console.log(
    `${machine()}. A row has ${Math.round(statSync(join(folder, first.name)).size / rows)} bytes on average.\n`,
  );
  printTable(["Command", "Rows", "Seconds", "Times the script", "Peak MB"], table);
});
