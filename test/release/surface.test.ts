import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import typescript from "typescript-5";
import { expect, it } from "vitest";
import { createProgram } from "../../cli/program.js";
import { configSchema } from "../../codegen/config/config.js";
import { compare, proto } from "../compat/support.js";
import { build } from "../support/build.js";
import { everyType } from "../support/every-type.js";
import { repository } from "../support/scratch.js";

// Programs depend on every name that a release had. Those lists are among its fixtures, which nothing refreshes. The
// snapshots show what today's code adds to them, for review.

const fixtures = join(import.meta.dirname, "fixtures");
const released = (name) =>
  readdirSync(fixtures).map((release) => readFileSync(join(fixtures, release, "surface", name), "utf8"));

/** A flag may gain choices, and the name of its value may change. */
const factsOf = (line) => {
  const [flag, choices = ""] = line.split(/(?<= -.*) <.*?>/);
  return [flag, ...choices.split(" ").flatMap((choice) => (choice ? [`${flag} ${choice}`] : []))];
};

async function expectLines(name, lines) {
  const kept = new Set(lines.flatMap(factsOf));
  const promised = released(`${name}.txt`).flatMap((text) => text.trimEnd().split("\n").flatMap(factsOf));
  expect(promised.filter((fact) => !kept.has(fact))).toEqual([]);
  await expect(`${lines.join("\n")}\n`).toMatchFileSnapshot(`golden/surface/${name}.txt`);
}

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
  const text = JSON.stringify(report, (key, value) => (isProse(key) ? "…" : value), 2);
  for (const earlier of released("report.json")) expect(JSON.parse(text)).toMatchObject(JSON.parse(earlier));
  await expect(`${text}
`).toMatchFileSnapshot("golden/surface/report.txt");
});

it("the manual lists every export that is meant for users, and no other", () => {
  const listed = readFileSync(join(repository, "docs/api.md"), "utf8").split("\n## ").slice(1, -1);
  const named = listed.flatMap((section) =>
    [...section.matchAll(/ `(\w+)`/g)].map(([, name]) => `${section.split("`")[1]} ${name}`),
  );
  const exported = readFileSync(join(import.meta.dirname, "golden/surface/exports.txt"), "utf8").split("\n");
  expect(named.sort()).toEqual(exported.filter((line) => /^everwire(\/codegen|\/compat)? /.test(line)).sort());
});
