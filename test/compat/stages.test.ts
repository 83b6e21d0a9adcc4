import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, test } from "vitest";
import { repository } from "../support/scratch.js";

const stages = ["values", "history", "matching", "rules", "running", "reporting"];
const commonFiles = ["load-modules", "maps", "remedies", "report"];

/** What a file of compat/ imports from compat/, as the name of a folder or of a file at the top. */
function importsOf(file) {
  const text = readFileSync(join(repository, "compat", file), "utf8");
  return [...text.matchAll(/ from "(\.[^"]+)\.js";/g)]
    .map(([, specifier]) => posix.join(posix.dirname(file), specifier).split("/")[0])
    .filter((target) => target !== "..");
}

test.each(stages)("%s imports only from the stages before it", (stage) => {
  const allowed = [...commonFiles, ...stages.slice(0, stages.indexOf(stage) + 1)];
  const files = readdirSync(join(repository, "compat", stage), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => posix.join(stage, path.replaceAll("\\", "/")));
  const imports = files.flatMap((file) => importsOf(file).map((target) => ({ file, target })));
  expect(imports.length).toBeGreaterThan(0);
  expect(imports.filter(({ target }) => !allowed.includes(target))).toEqual([]);
});

test.each(commonFiles)("%s, which every stage may import, imports no stage", (name) => {
  expect(importsOf(`${name}.ts`).filter((target) => !commonFiles.includes(target))).toEqual([]);
});
