import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openToday } from "../compat/check.js";
import type { Report } from "../compat/index.js";
import { draftRelease } from "../compat/release.js";
import { inProject, packagePath } from "./support/folders.js";
import { installCli, measureProcess } from "./support/processes.js";
import { machine } from "./support/table.js";

// Times `everwire check` as users run it, as JavaScript modules in a process of its own: on a real step of GitHub's
// webhook schemas, and on a large schema with a long history. Other work only ever slows a run, so the fastest counts.

const runs = 3;
const releases = 20;
const googleapis = packagePath("google-proto-files");
const original = readFileSync(join(googleapis, "google/container/v1/cluster_service.proto"), "utf8");

/** Changes one of the places that `pattern` matches. The stride spreads the changes over the file. */
function edit(text: string, pattern: RegExp, step: number, change: (match: string) => string): string {
  const chosen = (step * 37) % (text.match(pattern)?.length ?? 1);
  let index = 0;
  return text.replace(pattern, (match) => (index++ === chosen ? change(match) : match));
}

/** Two new fields, a new enum value and a removed field. Every fifth step also widens an integer, which is unsafe. */
function evolve(text: string, step: number): string {
  const number = 1000 + step;
  let next = edit(text, /^message \w+ \{\n/gm, step, (head) => `${head}  string added_${step} = ${number};\n`);
  next = edit(
    next,
    /^message \w+ \{\n/gm,
    step + releases,
    (head) => `${head}  repeated int64 more_${step} = ${number + 100};\n`,
  );
  next = edit(next, /^ +\w+_UNSPECIFIED = 0;\n/gm, step, (zero) => `${zero}  ADDED_${step} = ${number};\n`);
  next = edit(next, /^ {2}bool \w+ = \d+;\n/gm, step, (field) => `  reserved ${/= (\d+)/.exec(field)?.[1]};\n`);
  return step % 5 === 0 ? edit(next, /^ {2}int32 /gm, step, () => "  int64 ") : next;
}

function writeHistory(cwd: string): void {
  mkdirSync(join(cwd, "schemas"));
  mkdirSync(join(cwd, "revisions"));
  writeFileSync(join(cwd, "everwire.config.json"), JSON.stringify({ input: "schemas", include: googleapis }));
  const earlier: { label: string; sequence: number }[] = [];
  let schema = original;
  for (let step = 1; step <= releases + 1; step++) {
    writeFileSync(join(cwd, "schemas/cluster_service.proto"), schema);
    if (step > releases) return;
    const { file, text } = draftRelease(openToday({ cwd }), `r${step}`, earlier);
    earlier.push({ label: `r${step}`, sequence: step });
    writeFileSync(file, text);
    schema = evolve(schema, step);
  }
}

function measure(
  title: string,
  folder: string,
  inputs: string[],
  budget: { seconds: number; megabytes: number },
): void {
  const command = [installCli(folder), "check", ...inputs, "--report", "json", "--output", "report.json"];
  // It must find the breaking changes.
  const usages = Array.from({ length: runs }, () => measureProcess(folder, command, { status: 1 }));
  const times = usages.map((usage) => usage.seconds).sort((left, right) => left - right);
  const [seconds = 0] = times;
  const megabytes = Math.max(...usages.map((usage) => usage.megabytes));
  const { cells } = JSON.parse(readFileSync(join(folder, "report.json"), "utf8")) as Report;
  const witnesses = cells.flatMap(({ findings }) => findings).filter(({ witness }) => witness).length;
  const taken = `${times.map((time) => time.toFixed(1)).join(", ")} s, ${megabytes.toFixed(0)} MB at the peak`;
  console.log(`${title}: ${cells.length} cells, ${witnesses} witnesses, ${taken}`);
  if (seconds > budget.seconds || megabytes > budget.megabytes) {
    console.error(`That is over the budget of ${budget.seconds} s and ${budget.megabytes} MB.`);
    process.exitCode = 1;
  }
}

console.log(machine());
await inProject((folder) => {
  const [before, after] = ["octokit-webhooks-schemas-7.5.1", "@octokit/webhooks-schemas"].map((name) =>
    join(packagePath(name), "schema.json"),
  ) as [string, string];
  measure("GitHub's webhooks, 7.5.1 to 7.6.1", folder, [after, "--against", before], { seconds: 5, megabytes: 300 });
});
await inProject((folder) => {
  writeHistory(folder);
  measure(`${releases} releases of cluster_service.proto`, folder, [], { seconds: 7, megabytes: 300 });
});
