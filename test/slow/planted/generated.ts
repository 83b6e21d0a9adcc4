import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { transformSync } from "esbuild";
import { generate } from "../../../codegen/generate.js";
import { Diagnostics } from "../../../codegen/model/index.js";
import { loadProject } from "../../../codegen/project/index.js";
import { repository } from "../../support/scratch.js";

const { exports: entryPoints } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"));
const runtime = new Map();
for (const [name, target] of Object.entries(entryPoints)) {
  const [, path] = /"\.\/dist\/(src\/[\w/]+)\.js"/.exec(JSON.stringify(target)) ?? [];
  if (path) runtime.set(name.replace(".", "everwire"), await import(join(repository, `${path}.ts`)));
}

/** The schemas in a folder, with the whole modules that `generate` writes for them. */
export function generated(cwd, config) {
  const project = loadProject({ cwd, configFile: false, overrides: { input: ["."], ...config } });
  const files = generate(project.schema, project.config, new Diagnostics());
  const modules = new Map();
  function load(path) {
    if (modules.has(path)) return modules.get(path).exports;
    const module = { exports: {} };
    modules.set(path, module);
    const { text } = files.find((file) => file.path === `${path}.ts`);
    const require = (specifier) =>
      runtime.get(specifier) ?? load(posix.join(posix.dirname(path), specifier).replace(/\.js$/, ""));
    new Function("module", "require", transformSync(text, { loader: "ts", format: "cjs" }).code)(module, require);
    return module.exports;
  }
  return { schema: project.schema, load };
}

export function chooser(random) {
  return (items) => items[random(items.length)];
}
