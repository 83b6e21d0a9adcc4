import { join } from "node:path";
import { formats } from "../codegen/model/index.js";
import { inProject, repository, write } from "./support/folders.js";
import { generateEverwire } from "./support/generators.js";
import { installCli, measureProcess } from "./support/processes.js";
import { machine, printTable } from "./support/table.js";

// What ten times the input costs, in time and in memory. Each size runs in a process of its own.

/** Prints the best time of an encode and a decode, and what the process had taken before it made any data. */
const roundTrip = `import { types } from "./registry.js";
const [format, shape, size] = process.argv.slice(2);
const native = { encode: (value) => JSON.stringify(value), decode: (text) => JSON.parse(text) };
const { encode, decode } = types["bench.Tree"][format] ?? native;
const node = (label, children = [], counts = {}) => ({ label, children, counts });
const many = (make) => Array.from({ length: size }, (_, index) => make(index));
const idle = process.memoryUsage.rss() / 1e6;
const value = {
  list: () => node("", many((index) => node("leaf " + index))),
  map: () => node("", [], Object.fromEntries(many((index) => ["key " + index, index]))),
  nesting: () => many(() => "x".repeat(20000)).reduce((inner, label) => node(label, [inner]), node("")),
}[shape]();
const options = { maxDepth: 2000 };
let best = Infinity;
for (let round = 0; round < 4; round++) {
  const start = performance.now();
  decode(encode(value, options), options);
  best = Math.min(best, performance.now() - start);
}
console.log(JSON.stringify({ seconds: best / 1000, idle }));`;

interface Cost {
  seconds: number;
  megabytes: number;
}

function row(title: string, size: number, costOf: (size: number) => Cost): string[] {
  const [small, large] = [costOf(size), costOf(size * 10)];
  const growth = (key: keyof Cost): string => `${(large[key] / small[key]).toFixed(1)}x`;
  return [`${title}, ${size} to ${size * 10}`, growth("seconds"), growth("megabytes")];
}

/** Each message refers to the one before it. */
function chainOf(count: number): string {
  const messages = Array.from(
    { length: count },
    (_, index) => `message M${index} { string a = 1; repeated int64 b = 2; M${Math.max(index - 1, 0)} c = 3; }`,
  );
  return `syntax = "proto3";\n${messages.join("\n")}`;
}

await inProject(async (folder) => {
  await generateEverwire({ root: join(repository, "bench/schemas"), path: "tree.proto" }, folder);
  write(join(folder, "round-trip.js"), roundTrip);
  // Native JSON shows what larger heaps and caches cost any code.
  const rows = [...formats, "native JSON"].flatMap((format) =>
    Object.entries({ list: 50_000, map: 20_000, nesting: 100 }).map(([shape, size]) =>
      row(`${format}, ${shape}`, size, (count) => {
        const { output, megabytes } = measureProcess(folder, ["round-trip.js", format, shape, String(count)]);
        const { seconds, idle } = JSON.parse(output);
        return { seconds, megabytes: megabytes - idle };
      }),
    ),
  );

  const cli = installCli(folder);
  const generate = (count: number): Cost => {
    write(join(folder, "chain.proto"), chainOf(count));
    return measureProcess(folder, [cli, "generate", "chain.proto", "--out", `chain-${count}`]);
  };
  const idle = generate(1);
  rows.push(
    row("generate, messages", 1000, (count) => {
      const { seconds, megabytes } = generate(count);
      return { seconds: seconds - idle.seconds, megabytes: megabytes - idle.megabytes };
    }),
  );
  console.log(`${machine()}\n`);
  printTable(["Ten times the input", "Time", "Memory"], rows);
});
