import { isIdentifier } from "../../model/index.js";
import { Code, code, identifier, propertyKey } from "./code.js";

// A symbol stays a placeholder until its file is printed. Only then is it known what to import, and which names clash.

/** No literal or comment can hold this character. */
const symbolMark = "\0";

export interface SymbolUse {
  /** `generated` is from an output path, `user` from a module named in the config, `package` from a package. */
  kind: "generated" | "user" | "package" | "global" | "local";
  name: string;
  /** What the importing file would rather call it. For a local, the key that it stands under in an object literal. */
  alias?: string | undefined;
  from: string;
  typeOnly: boolean;
}

// A large schema uses symbols millions of times, so each is made once, and its placeholder is just its index.
const allUses: SymbolUse[] = [];
const known = new Map<string, Map<string, [SymbolUse, Code][]>>();

/** Placeholders have one length, so that no layout depends on what was generated before. */
const indexDigits = 7;

function symbol(kind: SymbolUse["kind"], from: string, name: string, typeOnly: boolean, alias?: string): Code {
  const byName = known.get(from) ?? new Map<string, [SymbolUse, Code][]>();
  const namesakes = byName.get(name) ?? [];
  for (const [use, placeholder] of namesakes) {
    if (use.kind === kind && use.typeOnly === typeOnly && use.alias === alias) return placeholder;
  }
  const use = { kind, from, name: identifier(name).text, typeOnly, alias };
  const placeholder = new Code(
    [symbolMark, String(allUses.push(use) - 1).padStart(indexDigits, "0"), symbolMark].join(""),
  );
  known.set(from, byName.set(name, [...namesakes, [use, placeholder]]));
  return placeholder;
}

/** The symbol whose placeholder starts at `start`. */
function symbolAt(text: string, start: number): SymbolUse {
  let index = 0;
  for (let digit = 1; digit <= indexDigits; digit++) index = index * 10 + text.charCodeAt(start + digit) - 0x30;
  return allUses[index] as SymbolUse;
}

export function collectSymbols({ text }: Code, found: Set<SymbolUse>): void {
  for (let start = text.indexOf(symbolMark); start >= 0; start = text.indexOf(symbolMark, start + indexDigits + 2)) {
    found.add(symbolAt(text, start));
  }
}

export function replaceSymbols({ text }: Code, names: Map<SymbolUse, string>): string {
  let replaced = "";
  let end = 0;
  for (let start = text.indexOf(symbolMark); start >= 0; start = text.indexOf(symbolMark, end)) {
    replaced += text.slice(end, start) + names.get(symbolAt(text, start));
    end = start + indexDigits + 2;
  }
  return replaced + text.slice(end);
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
  const { kind, from, name, typeOnly } = symbolAt(text, 0);
  return symbol(kind, from, name, typeOnly, identifier(alias).text);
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
  return symbol("local", "", isPlainName(name) ? name : `field$${index}`, false);
}

/** The entry of an object literal that holds that variable under `name`: in shorthand, unless it had to give way. */
export function localEntry(name: string, index: number): Code {
  if (isPlainName(name) && name !== "__proto__") return symbol("local", "", name, false, name);
  return code`${propertyKey(name)}: ${local(name, index)}`;
}

function isPlainName(name: string): boolean {
  return isIdentifier(name) && !name.includes("$");
}

export const templateNames = new Set(
  `reader writer value result options bytes init error field tag key name item index count start end unknown seen
  first left right positional extras earlier`.split(/\s+/),
);
