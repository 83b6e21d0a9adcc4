import type { Catalog, Declaration } from "../../model/index.js";
import type { Code } from "../code/index.js";
import type { Unit } from "../codec/index.js";
import type { Dialect } from "./dialect.js";

/** Where a value is read or written. */
export class Scope {
  readonly unit: Unit;
  readonly dialect: Dialect;
  readonly catalog: Catalog;
  /** The declaration whose code is being emitted. */
  readonly owner: Declaration;
  /** The one that the value is part of: the owner, or the message of one of its cases. */
  readonly subject: Declaration;
  readonly constants: Code[];

  constructor(unit: Unit, dialect: Dialect, subject = unit.declaration) {
    this.unit = unit;
    this.dialect = dialect;
    this.catalog = unit.catalog;
    this.owner = unit.declaration;
    this.subject = subject;
    this.constants = unit.helpers;
  }
}
