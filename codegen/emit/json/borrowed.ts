import type { Catalog, Declaration, Message } from "../../model/index.js";
import { Unit } from "../codec/index.js";
import type { Output } from "../output.js";
import { Scope } from "../self-describing/index.js";
import { dialect } from "./dialect.js";

// For the outputs that read and write JSON in files of their own: patches and config binding.

export class BorrowedScope extends Scope {
  constructor(catalog: Catalog, owner: Declaration, path: string) {
    super(new Unit(catalog, owner, path), dialect);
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
