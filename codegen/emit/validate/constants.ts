import type { Json } from "../../model/index.js";
import { builtIn, type Code, code, generated, join, literal, propertyKey } from "../code/index.js";
import type { Output } from "../output.js";

/** The patterns and lists that the checks of one file share. */
export class Constants {
  readonly path: string;
  readonly #output: Output;
  readonly #symbols = new Map<string, Code>();

  constructor(output: Output, path: string) {
    this.#output = output;
    this.path = path;
  }

  pattern({ source, flags }: RegExp): Code {
    return this.#declare("pattern", code`/* @__PURE__ */ new ${builtIn("RegExp")}(${source}, ${flags})`);
  }

  value(value: Json): Code {
    return this.#declare("values", jsonLiteral(value));
  }

  #declare(prefix: string, value: Code): Code {
    const known = this.#symbols.get(value.text);
    if (known) return known;
    const symbol = generated(this.path, `${prefix}$${this.#symbols.size + 1}`);
    this.#symbols.set(value.text, symbol);
    this.#output.add(this.path, code`const ${symbol} = ${value};`);
    return symbol;
  }
}

export function jsonLiteral(value: Json): Code {
  if (typeof value !== "object" || value === null) return literal(value);
  if (Array.isArray(value)) return code`[${join(value.map(jsonLiteral), ", ")}]`;
  const entries = Object.entries(value).map(([name, member]) => code`${propertyKey(name)}: ${jsonLiteral(member)}`);
  return code`{ ${join(entries, ", ")} }`;
}
