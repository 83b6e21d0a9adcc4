import type { Read } from "../json/read/reader.js";
import { fromText } from "../json/text.js";
import { asFailure, type Failure } from "../support/failure.js";
import { afterDecode, fromWire } from "../support/user-code.js";
import type { Converter, Hooks } from "../values.js";
import type { Binder, Setting } from "./setting.js";

/** The JSON that a variable's text may mean, likeliest first. Quotes in it are part of the text. */
function readingsOf(text: string): string[] {
  const quoted = JSON.stringify(text);
  const asSwitch = text === "1" ? "true" : text === "0" ? "false" : quoted;
  return text.trimStart().startsWith('"') ? [quoted] : [text, quoted, asSwitch];
}

/** A value that is given as a whole. */
export function bindWhole(read: Read<unknown>): Binder {
  return (setting) => {
    const own = setting.takeOwnVariable();
    for (const { name } of setting.variables) setting.report(`${setting.place} can only be set as a whole`, name);
    const readings = own ? readingsOf(own.text) : setting.document ? [setting.document.text] : [];
    const failures: Failure[] = [];
    for (const text of readings) {
      try {
        return fromText(text, read, { ...setting.options, unknown: setting.options.unknown ?? "drop", defaults: true });
      } catch (error) {
        failures.push(asFailure(error));
      }
    }
    const isMisreading = ({ code, path }: Failure): boolean =>
      /^(malformed|truncated)$/.test(code) || (code === "wrong_type" && !path);
    const failure = failures.find((one) => !isMisreading(one)) ?? failures[1] ?? failures[0];
    if (!failure) return undefined;
    return setting.report(
      failure.path ? `${failure.path.replace(/^\./, "")}: ${failure.reason}` : failure.reason,
      own?.name,
    );
  };
}

export function bindNullable(inner: Binder): Binder {
  return (setting) => {
    const own = setting.variables.find(({ steps }) => steps.length === 0);
    if ((own ?? setting.document)?.text !== "null") return inner(setting);
    setting.takeOwnVariable();
    setting.document = undefined;
    return setting.isGiven ? inner(setting) : null;
  };
}

/** User code sees only a value that had no issues. */
function followedBy(inner: Binder, change: (value: unknown) => unknown): Binder {
  return (setting: Setting) => {
    const count = setting.issues.length;
    const value = inner(setting);
    return setting.issues.length > count ? undefined : setting.attempt(() => change(value));
  };
}

export function bindConverted(converter: Converter<unknown, unknown>, wire: Binder): Binder {
  return followedBy(wire, (value) => fromWire(converter, value));
}

export function bindHooked(hooks: Hooks<unknown>, inner: Binder): Binder {
  return followedBy(inner, (value) => afterDecode(hooks, value));
}
