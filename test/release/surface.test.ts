import { readFileSync } from "node:fs";
import { join } from "node:path";
import typescript from "typescript-5";
import { expect, it } from "vitest";
import { createProgram } from "../../cli/program.js";
import { configSchema } from "../../codegen/config/config.js";
import { compare, proto } from "../compat/support.js";
import { build } from "../support/build.js";
import { everyType } from "../support/every-type.js";
import { repository } from "../support/scratch.js";

// Programs depend on every line of these snapshots. A change may add lines, and must not remove or alter one.

const expectLines = (name, lines) => expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`golden/surface/${name}.txt`);

it("the entry points keep their exports, types included", async () => {
  const { exports, bin } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const entries = Object.entries(exports)
    .map(([name, target]) => [name, target.default ?? target])
    .filter(([, path]) => path.endsWith(".js"))
    .map(([name, path]) => [name.replace(".", "everwire"), join(repository, path.replace(/dist\/(.*)js$/, "$1ts"))]);
  const options = { noLib: true, types: [], module: typescript.ModuleKind.NodeNext };
  const program = typescript.createProgram(Object.values(Object.fromEntries(entries)), options);
  const checker = program.getTypeChecker();
  const lines = entries.flatMap(([name, path]) =>
    checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path)))
      .map((symbol) => `${name} ${symbol.name}`)
      .sort(),
  );
  await expectLines("exports", [...Object.keys(bin), ...lines]);
});

it("the commands keep their arguments and flags, and the config its keys", async () => {
  const flags = createProgram().commands.flatMap((command) => [
    `${command.name()} ${command.usage()}`,
    ...command.options.map(({ flags, argChoices = [] }) => [command.name(), flags, ...argChoices].join(" ")),
  ]);
  await expectLines("commands", flags);
  await expectLines("config", Object.keys(configSchema.shape).sort());
});

it("generated files keep their paths and exports", async () => {
  const { files } = build(everyType, {
    emit: ["validate", "zod", "grpc", "equality", "patch", "bind"],
    views: { log: { allow: ["shop.Order.id"] } },
    contracts: { "order-placed": { versions: { 1: "shop.Card", 2: "shop.Order" }, write: 1, format: "protobuf" } },
  });
  const lines = files
    .filter(({ path }) => !path.startsWith("google/"))
    .flatMap(({ path, text }) => [...text.matchAll(/^export \w+ ([\w$]+)/gm)].map(([, name]) => `${path} ${name}`));
  await expectLines("generated-names", [...new Set(lines)].sort());
});

it("the JSON report keeps its keys and values", async () => {
  const report = compare([proto("int32 quantity = 1; string note = 2;"), proto("int64 quantity = 1;")]);
  // Their wording may change.
  const isProse = (key) => ["message", "remedy", "summary", "error"].includes(key);
  await expectLines("report", [JSON.stringify(report, (key, value) => (isProse(key) ? "…" : value), 2)]);
});
