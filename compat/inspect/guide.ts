import {
  type Catalog,
  compilePattern,
  type Declaration,
  type Message,
  reference,
  type Type,
  type Union,
} from "../../codegen/model/index.js";
import { type Label, peel, type WireFormat } from "../../codegen/wire/index.js";

/** A member of a container, as far as the schema knows it. */
export interface Slot {
  name?: string | undefined;
  type?: Type | undefined;
}

export const unknownSlot: Slot = { name: "(unknown)" };

export function labelOf(key: string, { name }: Slot): string {
  return name === undefined ? key : `${key} ${name}`;
}

/** What a schema says of the parts of a payload in one format. A part of no known type gets no answers. */
export class Guide {
  readonly catalog: Catalog;
  readonly format: WireFormat;

  constructor(catalog: Catalog, format: WireFormat) {
    this.catalog = catalog;
    this.format = format;
  }

  /** The type behind aliases and null. */
  core(type: Type | undefined): Type | undefined {
    return type && peel(this.catalog, type).core;
  }

  declarationOf(type: Type | undefined): Declaration | undefined {
    const core = this.core(type);
    return core && this.catalog.declarationOf(core);
  }

  unionOf(type: Type | undefined): Union | undefined {
    const declaration = this.declarationOf(type);
    return declaration?.kind === "union" ? declaration : undefined;
  }

  caseOf(union: Union, label: unknown): Slot {
    const found = union.cases.find((unionCase) => this.format.caseLabel(union, unionCase) === label);
    return found ? { name: `${found.tag}`, type: reference(found.message) } : unknownSlot;
  }

  /** What comes under `label` in a list, a map, a tuple or a message. A name that the label spells is left out. */
  member(container: Type | undefined, label: Label): Slot {
    const type = this.core(container);
    if (type?.kind === "list") return { type: type.item };
    if (type?.kind === "map") return { type: type.value };
    if (type?.kind === "tuple") return { type: type.items[Number(label)] ?? type.rest };
    const message = this.declarationOf(type);
    if (message?.kind !== "message" || (message.wellKnown && this.format.hasWellKnownForms)) return {};
    const field = this.format.fieldFor(message, label);
    if (field) return { name: field.name === label ? undefined : field.name, type: field.type };
    return extraOf(message, label) ?? unknownSlot;
  }

  /** A number, with its name if the type is an enum. */
  showNumber(type: Type | undefined, number: number | bigint): string {
    const declaration = this.declarationOf(type);
    if (declaration?.kind !== "enum") return Object.is(number, -0) ? "-0" : String(number);
    return `${declaration.values.find(({ value }) => value === Number(number))?.name ?? "undeclared"} (${number})`;
  }
}

function extraOf({ extras }: Message, label: Label): Slot | undefined {
  const extra = extras?.find(({ pattern }) => pattern === undefined || compilePattern(pattern).test(`${label}`));
  return extra && { type: extra.type };
}
