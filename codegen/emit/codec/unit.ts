import type { Catalog, Declaration, Field, Message, Type } from "../../model/index.js";
import { type Code, code, generated } from "../code/index.js";
import type { EmitOptions } from "../output.js";
import { valueType } from "../values/index.js";

/** The code of one declaration in one file, while it is put together. */
export class Unit {
  readonly catalog: Catalog;
  readonly declaration: Declaration;
  readonly path: string;
  /** Whether code is spent on speed. If not, it shares the runtime's. */
  readonly favoursSpeed: boolean;
  /** The constants and private functions that go ahead of its readers and writers. */
  readonly helpers: Code[] = [];
  readonly #passedOver: EmitOptions["passedOver"];
  readonly #uses = new Map<string, number>();
  readonly #made = new Map<unknown, unknown>();

  constructor(catalog: Catalog, declaration: Declaration, path: string, options: Partial<EmitOptions> = {}) {
    this.catalog = catalog;
    this.declaration = declaration;
    this.path = path;
    this.favoursSpeed = options.optimize !== "size";
    this.#passedOver = options.passedOver;
  }

  /** The fields that a consumer's reader passes over, as it does unknown data. Undefined if it reads all of `message`. */
  passedOver({ id }: Message): readonly Field[] | undefined {
    return this.#passedOver?.get(id);
  }

  /** A name for a part of the declaration that no other part has, such as `Order$fields`. */
  partName(role: string): string {
    const uses = (this.#uses.get(role) ?? 0) + 1;
    this.#uses.set(role, uses);
    return `${this.declaration.name}$${role}${uses > 1 ? `$${uses}` : ""}`;
  }

  /** Declares a constant among the helpers, and gives its name. */
  constant(role: string, type: Code | undefined, value: Code): Code {
    const name = generated(this.path, this.partName(role));
    this.helpers.push(code`const ${name}${type && code`: ${type}`} = ${value};`);
    return name;
  }

  /** Calls `make` once for each `key`, so that a reader and a writer can share a plan or a table. */
  once<Made>(key: unknown, make: () => Made): Made {
    if (!this.#made.has(key)) this.#made.set(key, make());
    return this.#made.get(key) as Made;
  }

  typeOf(type: Type): Code {
    return valueType(this.catalog, type, this.declaration.readonly);
  }

  /** The type of a value that is only looked at, and so may be read-only. */
  givenTypeOf(type: Type): Code {
    return valueType(this.catalog, type, true);
  }
}
