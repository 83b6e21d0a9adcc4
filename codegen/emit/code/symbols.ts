import { isIdentifier } from "../../model/index.js";
import { Code, identifier, quote } from "./code.js";

// A symbol stays a placeholder until its file is printed. Only then is it known what to import, and which names clash.

/** No literal or comment can hold this character. */
export const symbolMark = "\0";

export interface SymbolUse {
  /** `generated` is from an output path, `user` from a module named in the config, `package` from a package. */
  kind: "generated" | "user" | "package" | "global" | "local";
  name: string;
  /** What the importing file would rather call it. */
  alias?: string;
  from: string;
  typeOnly: boolean;
}

function symbol(kind: SymbolUse["kind"], from: string, name: string, typeOnly: boolean): Code {
  return new Code(`${symbolMark}${kind} ${identifier(name).text} ${typeOnly} ${quote(from)}${symbolMark}`);
}

export function parseSymbol(placeholder: string): SymbolUse {
  const [kind, names = "", typeOnly, ...from] = placeholder.split(" ");
  const [name, alias] = names.split(":");
  return { kind, name, alias, typeOnly: typeOnly === "true", from: JSON.parse(from.join(" ")) } as SymbolUse;
}

/** A top-level name of the output file `path`, such as `shop/order.json`. Declare it with this symbol too. */
export function generated(path: string, name: string): Code {
  return symbol("generated", path, name, false);
}

export function generatedType(path: string, name: string): Code {
  return symbol("generated", path, name, true);
}

export function imported(specifier: string, name: string): Code {
  return symbol("package", specifier, name, false);
}

export function importedType(specifier: string, name: string): Code {
  return symbol("package", specifier, name, true);
}

/** The same symbol under a more telling name, for a file that imports several of one name. */
export function importedAs({ text }: Code, alias: string): Code {
  return new Code(text.replace(/ [\w$]+/, (name) => `${name}:${identifier(alias).text}`));
}

export function userExport({ module, name }: { module: string; name: string }, typeOnly = false): Code {
  return symbol("user", module, name, typeOnly);
}

/** A built-in such as `Date`. It is reached through `globalThis` in a file where a schema's type has its name. */
export function builtIn(name: string): Code {
  return symbol("global", "", name, false);
}

/**
 * A variable named after schema text; `index` tells apart the names that are no identifiers. It gives way to every
 * other symbol, and to the names in `templateNames`, which are the only variables that templates may spell out.
 */
export function local(name: string, index: number): Code {
  return symbol("local", "", isIdentifier(name) && !name.includes("$") ? name : `field$${index}`, false);
}

export const templateNames = new Set(
  `reader writer value result options bytes init error field tag key name item index count start end unknown seen
  first left right positional extras`.split(/\s+/),
);
