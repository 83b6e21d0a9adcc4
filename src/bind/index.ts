import { BindError, type BindIssue, type BindOptions } from "../binding.js";
import { utf8Of } from "../bytes/utf8.js";
import { DecodeError } from "../errors.js";
import { decode } from "../json/read/decode.js";
import { readText } from "../json/text.js";
import { checkOption } from "../support/options.js";
import { type Binder, Setting, type Variable } from "./setting.js";

export { bindList, bindMap } from "./collections.js";
export { bindMessage, bindUnion } from "./message.js";
export type { Binder } from "./setting.js";
export { bindConverted, bindHooked, bindNullable, bindWhole } from "./values.js";

/** Built on first use, so that types may refer to each other. */
export function lazyBinder(build: () => Binder): Binder {
  let built: Binder | undefined;
  return (setting) => {
    built ??= build();
    return built(setting);
  };
}

export function bind<Value>(name: string, binder: Binder, options: BindOptions = {}): Value {
  checkBindOptions(options);
  const issues: BindIssue[] = [];
  const root = new Setting(options, issues, []);
  if (options.json !== undefined) root.document = { text: checkedText(name, options.json) };
  root.variables = variablesOf(options);
  const value = binder(root);
  if (issues.length > 0) throw new BindError(name, issues);
  return value as Value;
}

function checkBindOptions({ env, prefix, unknown }: BindOptions): void {
  checkOption("env", env, typeof env === "object", "an object, such as process.env");
  checkOption("prefix", prefix, typeof prefix === "string", "a string");
  checkOption("unknown", unknown, /^(keep|drop|reject)$/.test(`${unknown}`), '"drop" or "reject"');
}

function checkedText(name: string, json: string | Uint8Array): string {
  try {
    return decode("", readText, json);
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const bytes = typeof json === "string" ? utf8Of(json) : json;
    const line = 1 + bytes.subarray(0, error.offset).filter((byte) => byte === 0x0a).length;
    throw new BindError(name, [{ key: "(file)", message: `line ${line}${error.message}` }]);
  }
}

/** In order of their names, so that neither the result nor the issues depend on the order of the environment. */
function variablesOf({ env = {}, prefix = "" }: BindOptions): Variable[] {
  return Object.keys(env)
    .sort()
    .flatMap((name) => {
      const text = env[name];
      if (text === undefined || !name.toLowerCase().startsWith(prefix.toLowerCase())) return [];
      // With the prefix "APP", the underscore of APP_PORT is no part of the setting's name.
      const steps = name
        .slice(prefix.length)
        .replace(prefix && /^_+/, "")
        .split("__");
      return [{ name, text, steps }];
    });
}
