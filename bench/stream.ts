import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { once } from "node:events";
import { closeSync, createReadStream, openSync, readFileSync, statSync, writeSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { type Codec, encodeFrame, type Format } from "../src/index.js";
import { inProject, repository, stripFolder, write } from "./support/folders.js";
import { generateEverwire } from "./support/generators.js";
import { printTable } from "./support/table.js";

const { megabytes } = new Command("npm run bench:stream --")
  .description("Takes a stream of orders through each format with `convert --stream`, and measures peak memory.")
  .option("--megabytes <size>", "the size of the stream as Protobuf", Number, 1000)
  .parse()
  .opts<{ megabytes: number }>();

const memoryLimit = 200e6;
const schema = { root: join(repository, "schemas/shop"), path: "order.proto" };
const legs: [from: Format, to: Format][] = [
  ["protobuf", "json"],
  ["json", "msgpack"],
  ["msgpack", "protobuf"],
];

/** Linux starts a child's maxRSS at its parent's size, so the kernel's own high-water mark is used where there is one. */
const reportPeak = `import { existsSync, readFileSync, writeFileSync } from "node:fs";
process.on("exit", () => {
  const status = existsSync("/proc/self/status") ? readFileSync("/proc/self/status", "utf8") : "";
  writeFileSync("peak", String(1024 * (/VmHWM:\\s*(\\d+)/.exec(status)?.[1] ?? process.resourceUsage().maxRSS)));
});`;

function orderNumber(number: number): unknown {
  const items = Array.from({ length: 1 + (number % 9) }, (_, index) => ({
    sku: `SKU-${(number * 7919 + index) % 1_000_000}`,
    quantity: 1 + index,
    price: { currency: "EUR", minorUnits: BigInt((number * 31 + index) % 100_000) },
  }));
  const placedAt = { seconds: 1_700_000_000n + BigInt(number), nanos: (number % 1000) * 1e6 };
  return {
    id: `order-${number}`,
    items,
    status: number % 4,
    placedAt,
    notes: "Ring twice, café door. ".repeat(number % 8),
  };
}

/** Returns the number of records. */
function writeInput(path: string, codec: Codec<unknown>): number {
  const file = openSync(path, "w");
  let count = 0;
  for (let size = 0; size < megabytes * 1e6; ) {
    size += writeSync(
      file,
      Buffer.concat(Array.from({ length: 1000 }, () => encodeFrame(codec, orderNumber(count++)))),
    );
  }
  closeSync(file);
  return count;
}

/** Runs the CLI on plain Node.js with no flags of its own, from the file `from` to the file `to`. */
async function convert(folder: string, from: Format, to: Format): Promise<{ seconds: number; peak: number }> {
  const files = [openSync(join(folder, from), "r"), openSync(join(folder, to), "w")];
  const cli = ["--import", "./report-peak.js", "node_modules/everwire/dist/cli/main.js"];
  const flags = ["--type", "shop.Order", "--from", from, "--to", to, "--stream"];
  const start = performance.now();
  const child = spawn(process.execPath, [...cli, "convert", schema.root, ...flags], {
    cwd: folder,
    stdio: [...files, "inherit"],
  });
  assert.deepEqual(await once(child, "close"), [0, null]);
  for (const file of files) closeSync(file);
  return { seconds: (performance.now() - start) / 1000, peak: Number(readFileSync(join(folder, "peak"), "utf8")) };
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

await inProject(async (folder) => {
  for (const part of ["cli", "codegen", "compat"]) {
    stripFolder(join(repository, part), join(folder, "node_modules/everwire/dist", part));
  }
  write(join(folder, "report-peak.js"), reportPeak);
  await generateEverwire(schema, folder);
  const { OrderCodec } = await import(pathToFileURL(join(folder, "order.protobuf.js")).href);
  const stream = join(folder, "protobuf");
  const count = writeInput(stream, OrderCodec);
  const digest = await digestOf(stream);

  const rows: string[][] = [];
  const inMegabytes = (bytes: number): string => (bytes / 1e6).toFixed(0);
  let highest = 0;
  for (const [from, to] of legs) {
    const { size } = statSync(join(folder, from));
    const { seconds, peak } = await convert(folder, from, to);
    highest = Math.max(highest, peak);
    rows.push([
      `${from} to ${to}`,
      inMegabytes(size),
      seconds.toFixed(1),
      inMegabytes(size / seconds),
      inMegabytes(peak),
    ]);
  }
  console.log(`${count} orders, Node.js ${process.versions.node}, ${cpus()[0]?.model}\n`);
  printTable(["Conversion", "Input MB", "Seconds", "MB/s", "Peak memory MB"], rows);
  assert.equal(await digestOf(stream), digest, "The stream changed on its way through the formats.");
  assert.ok(highest < memoryLimit, `A conversion took more than ${inMegabytes(memoryLimit)} MB.`);
});
