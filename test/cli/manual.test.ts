import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../../cli/program.js";
import { configSchema } from "../../codegen/config/index.js";
import { repository } from "../support/scratch.js";

const page = (name) => readFileSync(join(repository, "docs", name), "utf8");

test("the manual has every command and every flag, and no others", () => {
  const { commands } = createProgram();
  const text = page("cli.md");
  const flags = new Set(commands.flatMap(({ options }) => options.map(({ long }) => long)));
  expect(new Set(text.match(/(?<=`)--[a-z\d-]+/g))).toEqual(flags);
  expect(text.match(/(?<=^\| \[`)\w+/gm).sort()).toEqual(commands.map((command) => command.name()).sort());
});

test("the manual has every key of the config", () => {
  const { $schema: _, ...shape } = configSchema.shape;
  const settings = [shape.types, shape.fields].map((section) => section.unwrap().valueType.shape);
  const text = page("config.md");
  expect([shape, ...settings].flatMap(Object.keys).filter((key) => !text.includes(`\`${key}\``))).toEqual([]);
});
