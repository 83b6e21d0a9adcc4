import { existsSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { type Format, formats } from "../codegen/model/index.js";
import type { Codecs } from "../src/index.js";
import { chartOf } from "./speed/chart.js";
import { contenders } from "./speed/contenders.js";
import { createCrowd } from "./speed/crowd.js";
import { chromiumHost, nodeHost } from "./speed/hosts.js";
import type { Host, Job, Task } from "./speed/job.js";
import { plainJsonSchema } from "./speed/peer-inputs.js";
import { isOurs, partial, type RaceOptions, race } from "./speed/race.js";
import { Subject } from "./speed/subject.js";
import { type Race, rateRows, summaryHeader, summaryRows } from "./speed/summary.js";
import { type Workload, workloads } from "./speed/workloads.js";
import { inProject, repository, stripFolder, write } from "./support/folders.js";
import { machine, printTable } from "./support/table.js";

interface Options extends RaceOptions {
  format: Format[];
  workload: string[];
  contender?: string[];
  size?: true;
  busy?: true;
  node: string;
  chromium?: string;
  chart?: string;
}

const names = workloads.map(({ name }) => name);
const options = new Command("npm run bench --")
  .description("Measures encoding and decoding beside the peers.")
  .addOption(new Option("--format <names...>", "the formats").choices(formats).default([...formats]))
  .addOption(new Option("--workload <names...>", "the workloads").choices(names).default(names))
  .option("--contender <names...>", "beside everwire, only those whose names start like this")
  .option("--size", "also measures the code of --optimize size")
  .option("--busy", "runs 300 other types first")
  .option("--starts <count>", "how often each contender is started", Number, 4)
  .option("--rounds <count>", "the rounds of each start", Number, 16)
  .option("--milliseconds <time>", "the length of a round", Number, 12)
  .option("--node <path>", "the Node.js binary to measure on", process.execPath)
  .addOption(new Option("--chromium [path]", "measures in Chromium").preset("/usr/bin/chromium"))
  .option("--chart <file>", "writes the ratios as SVG")
  .parse()
  .opts<Options>();

function isWanted(contender: string): boolean {
  if (contender === "everwire, size") return options.size === true;
  if (options.chromium && contender.startsWith("fast-json-stringify")) return false;
  return contender === "everwire" || (options.contender?.some((start) => contender.startsWith(start)) ?? true);
}

/** The types that run first, and their code. */
interface Others {
  subject: Subject;
  tasks(format: Format, isPeer: boolean): Task[];
}

async function openOthers(folder: string): Promise<Others> {
  const { file, values } = createCrowd(folder);
  const subject = await Subject.open(file, folder);
  return {
    subject,
    tasks: (format, isPeer) => [...values].map(([type, some]) => subject.task(type, some, format, isPeer)),
  };
}

async function run(host: Host, workload: Workload, folder: string, others: Others | undefined): Promise<Race[]> {
  const { file, name, type } = workload;
  const reads = isWanted(partial) ? workload.reads : undefined;
  const subject = await Subject.open(file, folder, reads);
  const values = workload.values(subject.types[type] as Required<Codecs<unknown>>);
  const races: Race[] = [];
  for (const format of options.format) {
    const ours = subject.task(type, values, format, false);
    const theirs = subject.task(type, values, format, true, plainJsonSchema(subject.schema, type));
    const jobs: Job[] = [];
    for (const contender of Object.keys(contenders[format]).filter(isWanted)) {
      if (contender === partial && !reads) continue;
      const isPeer = !isOurs(contender);
      const modules = [
        await subject.module(contender, format),
        await others?.subject.module(contender === partial ? "everwire" : contender, format),
      ];
      jobs.push({
        format,
        contender,
        task: isPeer ? theirs : ours,
        others: others?.tasks(format, isPeer) ?? [],
        modules,
      });
    }
    const results = await race(host, jobs, ({ task }, echo) => subject.isFaithful(task, format, echo), options);
    if (results.some(({ contender, faithful }) => isOurs(contender) && !faithful))
      throw new Error(`Everwire changed a value of ${name} in ${format}.`);
    const size = ours.inputs.reduce((sum, text) => sum + Buffer.byteLength(text, "base64"), 0);
    const finished = { format, workload: name, bytes: Math.round(size / values.length), results };
    const title = `${format}, ${name}, ${finished.bytes} bytes`;
    printTable([title, "encodes/s", "decodes/s", "keeps every value"], rateRows(finished));
    races.push(finished);
  }
  return races;
}

await inProject(async (folder) => {
  stripFolder(join(repository, "bench/speed"), join(folder, "speed"));
  const host = options.chromium ? await chromiumHost(folder, options.chromium) : nodeHost(folder, options.node);
  const races: Race[] = [];
  try {
    console.log(`${machine(host.title)}\n`);
    const others = options.busy && (await openOthers(join(folder, "others")));
    for (const workload of workloads.filter(({ name }) => options.workload.includes(name))) {
      if (existsSync(workload.file.root))
        races.push(...(await run(host, workload, join(folder, workload.name), others)));
      else console.log(`Skipped ${workload.name}: needs ../shared.\n`);
    }
  } finally {
    await host.close();
  }
  races.sort((a, b) => formats.indexOf(a.format) - formats.indexOf(b.format));
  console.log("Everwire's rate over the fastest peer's: the median of the rounds, and their quartiles.\n");
  printTable(summaryHeader, races.flatMap(summaryRows));
  if (options.chart) write(options.chart, chartOf(races, `Speed relative to the fastest peer, ${host.title}`));
});
