import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { type Format, formats } from "../codegen/model/index.js";
import type { Codecs } from "../src/index.js";
import { chartOf } from "./speed/chart.js";
import { contenders, type Job } from "./speed/contenders.js";
import { plainJsonSchema, withNumbers } from "./speed/peer-inputs.js";
import { race } from "./speed/race.js";
import { isOurs, type Race, rateRows, summaryHeader, summaryRow } from "./speed/summary.js";
import { type Workload, workloads } from "./speed/workloads.js";
import { inProject, repository, stripFolder, write } from "./support/folders.js";
import { generateEverwire, peerGenerators } from "./support/generators.js";
import { machine, printTable } from "./support/table.js";

interface Options {
  format: Format[];
  workload: string[];
  contender?: string[];
  rounds: number;
  milliseconds: number;
  node: string;
  chart?: string;
}

const options = new Command("npm run bench --")
  .description("Measures encoding and decoding beside the peers.")
  .option("--format <names...>", "the formats", [...formats])
  .option(
    "--workload <names...>",
    "the workloads",
    workloads.map(({ name }) => name),
  )
  .option("--contender <names...>", "only these beside everwire")
  .option("--rounds <count>", "the rounds for each contender", Number, 9)
  .option("--milliseconds <time>", "the length of a round", Number, 100)
  .option("--node <path>", "the Node.js binary to measure on", process.execPath)
  .option("--chart <file>", "writes the ratios as SVG")
  .parse()
  .opts<Options>();

async function run(workload: Workload, folder: string): Promise<Race[]> {
  const { file, name, type } = workload;
  const out = join(folder, name);
  const { schema } = await generateEverwire(file, out);
  const registry = await import(pathToFileURL(join(out, "registry.js")).href);
  const codecs: Required<Codecs<unknown>> = registry.types[type];
  const values = workload.values(codecs);
  const races: Race[] = [];
  for (const format of options.format) {
    const payloads = values.map((value) => codecs[format].encode(value));
    const names = Object.keys(contenders[format]).filter(
      (peer) => peer === "everwire" || (options.contender?.includes(peer) ?? true),
    );
    const jobs = names.map(
      (contender): Job => ({
        format,
        contender,
        type,
        payloads,
        module: isOurs(contender)
          ? join(out, file.path.replace(/proto$/, `${format}.js`))
          : peerGenerators[contender.split(",")[0] as keyof typeof peerGenerators]?.(file, join(out, contender)),
        jsonSchema: plainJsonSchema(schema, type),
        values: format === "msgpack" && !isOurs(contender) ? values.map(withNumbers) : undefined,
      }),
    );
    const results = await race(jobs, codecs[format], { ...options, worker: join(folder, "speed/worker.js") });
    if (results.some(({ contender, faithful }) => isOurs(contender) && !faithful))
      throw new Error(`Everwire changed a value of ${name} in ${format}.`);
    const bytes = Math.round(payloads.reduce((sum, { length }) => sum + length, 0) / payloads.length);
    const finished = { format, workload: name, bytes, results };
    printTable(
      [`${format}, ${name}, ${bytes} bytes`, "encodes/s", "decodes/s", "keeps every value"],
      rateRows(finished),
    );
    races.push(finished);
  }
  return races;
}

const version = execFileSync(options.node, ["--version"], { encoding: "utf8" }).trim();
console.log(`${machine(version)}\n`);
const races: Race[] = [];
await inProject(async (folder) => {
  stripFolder(join(repository, "bench/speed"), join(folder, "speed"));
  for (const workload of workloads.filter(({ name }) => options.workload.includes(name))) {
    if (existsSync(workload.file.root)) races.push(...(await run(workload, folder)));
    else console.log(`Skipped ${workload.name}: needs ../shared.\n`);
  }
});
races.sort((a, b) => formats.indexOf(a.format) - formats.indexOf(b.format));
console.log("Everwire's rate over the fastest peer's: the median of the rounds, and their quartiles.\n");
printTable(summaryHeader, races.map(summaryRow));
if (options.chart) write(options.chart, chartOf(races, `Speed relative to the fastest peer, Node.js ${version}`));
