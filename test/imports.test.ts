import { readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { expect, it } from "vitest";
import { repository } from "./support/scratch.js";

// The import rules of docs/architecture.md.

const sources = ["src", "codegen", "compat", "cli"].flatMap((folder) =>
  readdirSync(join(repository, folder), { recursive: true })
    .filter((path) => path.endsWith(".ts"))
    .map((path) => posix.join(folder, path.replaceAll("\\", "/"))),
);

function importsOf(file) {
  const text = readFileSync(join(repository, file), "utf8");
  const statements = text.matchAll(
    /^(?:import|export) (type )?[^;=()]*?from "([^"]+)";|(?<![`"])\bimport\("([^"]+)"\)/gm,
  );
  return [...statements].map(([, typeOnly, fixed, lazy]) => {
    const specifier = fixed ?? lazy;
    const isOwn = specifier.startsWith(".");
    const target = isOwn ? posix.join(posix.dirname(file), specifier).replace(/\.js$/, ".ts") : specifier;
    return { file, target, isOwn, typeOnly: Boolean(typeOnly) };
  });
}

const imports = sources.flatMap(importsOf);
const isBelow = (path, folders) => folders.some((folder) => path.startsWith(`${folder}/`));
const show = ({ file, target }) => `${file} imports ${target}`;
/** The generator knows the runtime by its types alone, and in one file. */
const namesRuntimeSymbols = ({ file, typeOnly }) => typeOnly && file === "codegen/emit/code/runtime.ts";

it.each([
  ["src", ["src"]],
  ["codegen/model", ["codegen/model"]],
  ["codegen/wire", ["codegen/wire", "codegen/model"]],
  ["codegen/sources", ["codegen/sources", "codegen/model"]],
  ["codegen/emit", ["codegen/emit", "codegen/wire", "codegen/model"]],
  ["codegen", ["codegen"]],
  ["compat", ["compat", "codegen", "src"]],
  ["cli", ["cli", "compat", "codegen", "src"]],
])("%s imports only from %j", (folder, allowed) => {
  const own = imports.filter((edge) => edge.isOwn && isBelow(edge.file, [folder]) && !namesRuntimeSymbols(edge));
  expect(own.length).toBeGreaterThan(0);
  expect(own.filter(({ target }) => !isBelow(target, allowed)).map(show)).toEqual([]);
});

it("the runtime and the model import no package", () => {
  expect(imports.filter(({ file, isOwn }) => !isOwn && isBelow(file, ["src", "codegen/model"])).map(show)).toEqual([]);
});

it("every package that the product imports is a dependency, and every dependency is used", () => {
  const { dependencies } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
  const packages = imports
    .filter(({ isOwn, target }) => !isOwn && !target.startsWith("node:"))
    .map(({ target }) => target.match(/^(@[^/]+\/)?[^/]+/)[0]);
  expect(packages.filter((name) => !(name in dependencies))).toEqual([]);
  const text = sources.map((file) => readFileSync(join(repository, file), "utf8")).join("");
  expect(Object.keys(dependencies).filter((name) => !text.includes(`"${name}`))).toEqual([]);
});

it("no module depends on itself when it runs", () => {
  const cycles = [];
  const finished = new Set();
  function visit(file, trail) {
    if (trail.includes(file)) cycles.push([...trail.slice(trail.indexOf(file)), file].join(" > "));
    else if (!finished.has(file)) {
      for (const edge of imports)
        if (edge.file === file && edge.isOwn && !edge.typeOnly) visit(edge.target, [...trail, file]);
      finished.add(file);
    }
  }
  for (const file of sources) visit(file, []);
  expect(cycles).toEqual([]);
});
