import type { Catalog, Declaration, Message, Type } from "../../model/index.js";
import { type Code, code, generated } from "../code/index.js";
import type { Output } from "../output.js";
import { Scope } from "./scope.js";

// For the outputs that read and write JSON in files of their own: patches and config binding.

export class BorrowedScope extends Scope {
  readonly #path: string;

  constructor(catalog: Catalog, owner: Declaration, path: string) {
    super(catalog, owner);
    this.#path = path;
  }

  override declare(role: string, type: Code, value: Code): Code {
    const name = generated(this.#path, `${this.owner.name}$${role}${this.constants.length + 1}`);
    this.constants.push(code`const ${name}: ${type} = ${value};`);
    return name;
  }

  override isElsewhere(type: Type): boolean {
    return type.kind === "reference";
  }
}

/** Whether the JSON codecs are generated. Reports it if not. */
export function needJson({ options, diagnostics }: Output, name: string): boolean {
  if (options.formats?.includes("json") ?? true) return true;
  diagnostics.error(undefined, `--emit ${name} needs the JSON codecs.`, 'Add "json" to the formats.');
  return false;
}

/** Whether JSON holds it as an object of its fields. */
export function isOrdinaryMessage(declaration: Declaration | undefined): declaration is Message {
  return declaration?.kind === "message" && !declaration.wellKnown;
}
