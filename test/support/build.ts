import { createRequire } from "node:module";
import { buildSchema, generate } from "../../codegen/generate.js";
import { Diagnostics } from "../../codegen/model/index.js";
import { memoryHost } from "../../codegen/sources/memory-host.js";
import { languageOf } from "../../codegen/sources/source.js";
import { loadModules } from "../../compat/load-modules.js";

export { typeErrors } from "./type-errors.js";

const require = createRequire(import.meta.url);

/**
 * Generates from files in memory, and loads the result on demand: `load("a.json")`. `config.input` picks the entries;
 * by default every schema is one. A `.ts` file stands beside the config, for converters and hooks.
 */
export function build(sources, config = {}) {
  const all = Object.entries(sources).map(([path, text]) => ({
    path,
    location: path,
    text: typeof text === "string" ? text : JSON.stringify(text, null, 2),
  }));
  const entries = all.filter(({ path }) => config.input?.includes(path) ?? languageOf(path));
  const diagnostics = new Diagnostics();
  const schema = buildSchema({ entries, host: memoryHost(all, config.refMap) }, config, diagnostics);
  const generated = generate(schema, config, diagnostics);
  const userCode = all.filter(({ path }) => path.endsWith(".ts"));
  const project = [...generated.map(({ path, text }) => ({ path: `generated/${path}`, text })), ...userCode];
  const load = loadModules(project, require);
  return {
    schema,
    files: generated,
    /** The generated files under `generated/` and the user's beside them, for `typeErrors`. */
    project,
    notices: diagnostics.all,
    load: (path) => load(`generated/${path}`),
    loadUserCode: load,
    text: (path) => generated.find((file) => file.path === `${path}.ts`)?.text,
  };
}

/** What `run` throws. Fails if it throws nothing. */
export function thrown(run) {
  try {
    run();
  } catch (error) {
    return error;
  }
  throw new Error("Expected the call to throw.");
}

export const fromHex = (text) => Uint8Array.from(Buffer.from(text.replaceAll(/\s/g, ""), "hex"));
export const toHex = (bytes) => Array.from(bytes, (byte) => byte.toString(16).padStart(2, "0")).join(" ");
