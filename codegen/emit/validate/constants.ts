import type { Json } from "../../model/index.js";
import { builtIn, type Code, code, generated, join, literal, propertyKey } from "../code/index.js";
import { runtime } from "./symbols.js";

/** The patterns and lists that the checks of one file share. */
export class Constants {
  readonly #path: string;
  readonly #symbols = new Map<string, Code>();
  readonly #undeclared = new Map<Code, Code>();

  constructor(path: string) {
    this.#path = path;
  }

  pattern({ source, flags }: RegExp): Code {
    return this.#symbolFor("pattern", code` = /* @__PURE__ */ new ${builtIn("RegExp")}(${source}, ${flags})`);
  }

  value(value: Json): Code {
    return this.#symbolFor("values", code`: ${runtime.type("Unchecked")} = ${jsonLiteral(value)}`);
  }

  /** Declares those that `body` is the first to use. Ajv drops the checks that cannot matter, with their constants. */
  declareFor(body: Code): Code[] {
    const used = [...this.#undeclared].filter(([symbol]) => body.text.includes(symbol.text));
    for (const [symbol] of used) this.#undeclared.delete(symbol);
    return used.map(([symbol, definition]) => code`const ${symbol}${definition};`);
  }

  #symbolFor(prefix: string, definition: Code): Code {
    const known = this.#symbols.get(definition.text);
    if (known) return known;
    const symbol = generated(this.#path, `${prefix}$${this.#symbols.size + 1}`);
    this.#symbols.set(definition.text, symbol);
    this.#undeclared.set(symbol, definition);
    return symbol;
  }
}

export function jsonLiteral(value: Json): Code {
  if (typeof value !== "object" || value === null) return literal(value);
  if (Array.isArray(value)) return code`[${join(value.map(jsonLiteral), ", ")}]`;
  const entries = Object.entries(value).map(([name, member]) => code`${propertyKey(name)}: ${jsonLiteral(member)}`);
  return code`{ ${join(entries, ", ")} }`;
}
