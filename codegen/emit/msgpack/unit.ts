import type { Catalog, Declaration, Type } from "../../model/index.js";
import { type Code, code } from "../code/index.js";
import { FormatCode } from "../codec/index.js";
import { valueType } from "../values/index.js";

export const format = new FormatCode("msgpack");

export function runtime(name: string): Code {
  return format.runtime(name);
}

/** The code of one declaration while it is put together. */
export class Unit {
  readonly catalog: Catalog;
  readonly declaration: Declaration;
  /** What goes ahead of its functions. */
  readonly constants: Code[] = [];
  readonly #uses = new Map<string, number>();

  constructor(catalog: Catalog, declaration: Declaration) {
    this.catalog = catalog;
    this.declaration = declaration;
  }

  /** A name for a part of the declaration that no other part has, such as `Order$fields`. */
  partName(role: string): string {
    const uses = (this.#uses.get(role) ?? 0) + 1;
    this.#uses.set(role, uses);
    return `${this.declaration.name}$${role}${uses > 1 ? `$${uses}` : ""}`;
  }

  constant(role: string, type: Code | undefined, value: Code): Code {
    const name = format.symbol(this.declaration, this.partName(role));
    this.constants.push(code`const ${name}${type && code`: ${type}`} = ${value};`);
    return name;
  }

  typeOf(type: Type): Code {
    return valueType(this.catalog, type, this.declaration.readonly);
  }
}
