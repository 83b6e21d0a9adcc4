import { type Config, configSchema } from "../../codegen/config/config.js";
import type { Diagnostics } from "../../codegen/model/index.js";
import type { ProjectOptions } from "../../codegen/project/index.js";

const listKeys = ["formats", "emit", "roots", "importMap"];
const outputKeys = ["out", "importExtension", "language", "module", "runtime", "optimize"];
const keys = ["config", ...outputKeys, ...listKeys, "int64", "timestamp", "wellKnown", "naming", "readonly"];

/**
 * Reads what protoc joins from `--everwire_opt`: `formats=protobuf,json,emit=grpc`. Each key is its twin in the config,
 * except `config`, which names the file. A word with no `=` adds to the list before it, and a comma between
 * the braces of a glob does not end a word.
 */
export function parseParameter(parameter: string, diagnostics: Diagnostics): ProjectOptions {
  const given = new Map<string, string[]>();
  let list: string | undefined;
  for (const word of parameter.match(/(?:\{[^=]*?\}|[^,])+/g) ?? []) {
    const [, key = list ?? word, value = word] = /^(.*?)=(.*)$/.exec(word) ?? [];
    if (keys.includes(key)) given.set(key, [...(given.get(key) ?? []), value]);
    else diagnostics.error(undefined, `There is no option "${key}".`, `Write key=value, for ${keys.join(", ")}.`);
    list = listKeys.includes(key) ? key : undefined;
  }
  const { config, ...written } = Object.fromEntries([...given].map(([key, values]) => [key, settingOf(key, values)]));
  const { data, error } = configSchema.safeParse(written);
  for (const key of new Set(error?.issues.map(({ path }) => String(path[0])))) {
    const message = `The option ${key} cannot be "${given.get(key)?.join(",")}".`;
    diagnostics.error(undefined, message, `It takes the values of "${key}" in everwire.config.json.`);
  }
  diagnostics.throwIfFailed();
  return { configFile: typeof config === "string" && config, overrides: data as Config };
}

function settingOf(key: string, values: string[]): unknown {
  if (key === "importMap") return Object.fromEntries(values.map((entry) => entry.split(/=(.*)/, 2)));
  if (listKeys.includes(key)) return values;
  const last = values.at(-1);
  return key === "readonly" && (last === "true" || last === "false") ? last === "true" : last;
}
