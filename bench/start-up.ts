import { rmSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { inProject, packagePath, repository, stripFolder, write } from "./support/folders.js";
import { generateEverwire, googleProto, peerGenerators } from "./support/generators.js";
import { installCli, measureProcess, type Usage } from "./support/processes.js";
import { machine, median, printTable } from "./support/table.js";

// What is paid before the first message: generating a huge schema, and importing and first calling a large one.

const rounds = 5;

/** Runs each in turn, round after round, and gives each one's results. */
function inTurns<Result>(runs: [name: string, run: () => Result][]): [string, Result[]][] {
  const results = runs.map(([name]): [string, Result[]] => [name, []]);
  for (let round = 0; round < rounds; round++) {
    for (const [index, [, run]] of runs.entries()) results[index]?.[1].push(run());
  }
  return results;
}

function measureGeneration(folder: string): void {
  const { root, path } = googleProto("google/cloud/compute/v1/compute.proto");
  const cli = installCli(folder);
  const ours = (): Usage => {
    rmSync(join(folder, "compute"), { recursive: true, force: true });
    return measureProcess(folder, [
      cli,
      "generate",
      join(root, path),
      "-I",
      root,
      "-o",
      "compute",
      "--formats=protobuf",
    ]);
  };
  const pbjs = [packagePath(".bin/pbjs"), "-t", "static-module", "-p", root, "-o", "compute.js", join(root, path)];
  const results = inTurns([
    ["everwire generate", ours],
    ["pbjs -t static-module", () => measureProcess(folder, pbjs)],
  ]);
  printTable(
    ["Generating compute.proto", "Seconds", "Peak MB"],
    results.map(([name, usages]) => [
      name,
      median(usages.map(({ seconds }) => seconds)).toFixed(2),
      median(usages.map(({ megabytes }) => megabytes)).toFixed(0),
    ]),
  );
}

const firstCall = `import { contenders } from "./speed/contenders.js";
const job = JSON.parse(process.argv[2]);
const start = performance.now();
const { encode, decode } = await contenders.protobuf[job.contender](job, await import(job.module));
const imported = performance.now();
encode(decode(Buffer.from(job.hex, "hex")));
console.log(JSON.stringify([imported - start, performance.now() - imported]));`;

async function measureFirstCall(folder: string): Promise<void> {
  const file = googleProto("google/container/v1/cluster_service.proto");
  const type = "google.container.v1.Cluster";
  stripFolder(join(repository, "bench/speed"), join(folder, "speed"));
  write(join(folder, "first-call.js"), firstCall);
  await generateEverwire(file, join(folder, "everwire"));
  const ours = (format: string): string => join(folder, "everwire", file.path.replace(/proto$/, `${format}.js`));
  const load = (format: string) => import(pathToFileURL(ours(format)).href);
  const cluster = (await load("json")).decodeCluster(
    '{"name":"main","locations":["a","b"],"nodePools":[{"name":"pool","config":{"diskSizeGb":100,"labels":{"a":"b"}}}]}',
  );
  const hex = Buffer.from((await load("protobuf")).encodeCluster(cluster)).toString("hex");
  const peers = ["protobufjs", "ts-proto", "protobuf-es"] as const;
  const jobs = [
    { contender: "everwire", module: ours("protobuf") },
    ...peers.map((contender) => ({ contender, module: peerGenerators[contender](file, join(folder, contender)) })),
  ];
  const run = (job: { module: string }): number[] =>
    JSON.parse(
      measureProcess(folder, [
        "first-call.js",
        JSON.stringify({ ...job, module: pathToFileURL(job.module), type, hex }),
      ]).output,
    );
  printTable(
    ["cluster_service.proto", "Import, ms", "First decode and encode, ms"],
    inTurns(jobs.map((job) => [job.contender, () => run(job)])).map(([name, times]) => [
      name,
      ...[0, 1].map((column) => median(times.map((time) => time[column] as number)).toFixed(1)),
    ]),
  );
}

console.log(`${machine()}. The median of ${rounds} runs.\n`);
await inProject(async (folder) => {
  measureGeneration(folder);
  await measureFirstCall(folder);
});
