import assert from "node:assert/strict";
import { createHash } from "node:crypto";
import { closeSync, createReadStream, openSync, statSync, writeSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Command } from "commander";
import { type Codec, encodeFrame, type Format } from "../src/index.js";
import { inProject, repository } from "./support/folders.js";
import { generateEverwire } from "./support/generators.js";
import { installCli, measureProcess, type Usage } from "./support/processes.js";
import { machine, printTable } from "./support/table.js";

const { megabytes } = new Command("npm run bench:stream --")
  .description("Takes a stream of orders through each format with `convert --stream`, and measures peak memory.")
  .option("--megabytes <size>", "the size of the stream as Protobuf", Number, 1000)
  .parse()
  .opts<{ megabytes: number }>();

const memoryLimit = 200;
const schema = { root: join(repository, "schemas/shop"), path: "order.proto" };
const legs: [from: Format, to: Format][] = [
  ["protobuf", "json"],
  ["json", "msgpack"],
  ["msgpack", "protobuf"],
];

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

/** Runs the CLI from the file `from` to the file `to`. */
function convert(folder: string, cli: string, from: Format, to: Format): Usage {
  const files = [openSync(join(folder, from), "r"), openSync(join(folder, to), "w")];
  const flags = ["--type", "shop.Order", "--from", from, "--to", to, "--stream"];
  const usage = measureProcess(folder, [cli, "convert", schema.root, ...flags], { stdio: [...files, "inherit"] });
  for (const file of files) closeSync(file);
  return usage;
}

async function digestOf(path: string): Promise<string> {
  const hash = createHash("sha256");
  for await (const chunk of createReadStream(path)) hash.update(chunk);
  return hash.digest("hex");
}

await inProject(async (folder) => {
  const cli = installCli(folder);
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
    const { seconds, megabytes: peak } = convert(folder, cli, from, to);
    highest = Math.max(highest, peak);
    rows.push([
      `${from} to ${to}`,
      inMegabytes(size),
      seconds.toFixed(1),
      inMegabytes(size / seconds),
      peak.toFixed(0),
    ]);
  }
  console.log(`${count} orders, ${machine()}\n`);
  printTable(["Conversion", "Input MB", "Seconds", "MB/s", "Peak memory MB"], rows);
  assert.equal(await digestOf(stream), digest, "The stream changed on its way through the formats.");
  assert.ok(highest < memoryLimit, `A conversion took more than ${memoryLimit} MB.`);
});
