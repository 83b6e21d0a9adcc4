import { Buffer } from "node:buffer";
import type { Catalog, Declaration, Type } from "../../codegen/model/index.js";

/** Deeper than readers go by default, so that whatever they take can be shown. */
const maxDepth = 200;

/** A run of bytes and what it means. The bytes of a container are only its header. */
export interface Row {
  start: number;
  end: number;
  depth: number;
  label: string;
  value: string;
}

/** Where a payload stops making sense. */
export class Damage extends Error {
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

/** A member of a container, as far as the schema knows it. */
export interface Slot {
  name?: string | undefined;
  type?: Type | undefined;
}

export function checkDepth(depth: number, offset: number): void {
  if (depth > maxDepth) throw new Damage(offset, `It nests more than ${maxDepth} levels deep.`);
}

/** The type behind aliases and null, which change nothing about how a value is laid out. */
export function plainType(catalog: Catalog, type: Type | undefined): Type | undefined {
  const resolved = type && catalog.resolve(type);
  return resolved?.kind === "nullable" ? plainType(catalog, resolved.type) : resolved;
}

export function declarationOf(catalog: Catalog, type: Type | undefined): Declaration | undefined {
  const plain = plainType(catalog, type);
  return plain && catalog.declarationOf(plain);
}

/** A number, with its name if the type is an enum. */
export function showNumber(catalog: Catalog, type: Type | undefined, number: number | bigint): string {
  const declaration = declarationOf(catalog, type);
  if (declaration?.kind !== "enum") return Object.is(number, -0) ? "-0" : String(number);
  return `${declaration.values.find(({ value }) => value === Number(number))?.name ?? "undeclared"} (${number})`;
}

export function showBytes(bytes: Uint8Array): string {
  return `${bytes.length} ${bytes.length === 1 ? "byte" : "bytes"}`;
}

export function showText(bytes: Uint8Array): string {
  return JSON.stringify(Buffer.from(bytes).toString());
}

/** What the schema says of a member, found by its key or its name. */
export function slotOf(catalog: Catalog, container: Type | undefined, key: unknown): Slot {
  const type = plainType(catalog, container);
  if (type?.kind === "list") return { type: type.item };
  if (type?.kind === "map") return { type: type.value };
  if (type?.kind === "tuple") return { type: type.items[Number(key)] ?? type.rest };
  const message = declarationOf(catalog, type);
  if (message?.kind !== "message" || message.wellKnown === "any") return {};
  const field = message.fields.find((field) =>
    typeof key === "string" ? [field.name, field.jsonName, ...(field.aliases ?? [])].includes(key) : field.key === key,
  );
  if (field) return { name: field.name === key ? undefined : field.name, type: field.type };
  return message.extras ? {} : { name: "(unknown)" };
}

export function labelOf(key: string, { name }: Slot): string {
  return name === undefined ? key : `${key} ${name}`;
}
