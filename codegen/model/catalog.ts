import type { Declaration, Enum, EnumValue, Field, Message, Schema, Union, UnionCase } from "./schema.js";
import { type Type, typesWithin } from "./type.js";

const catalogs = new WeakMap<Schema, Catalog>();

/** Answers questions about a schema that need more than one declaration. */
export class Catalog {
  readonly schema: Schema;
  readonly #byId: Map<string, Declaration>;

  /** The shared catalog of a schema that no longer changes. */
  static of(schema: Schema): Catalog {
    const catalog = catalogs.get(schema) ?? new Catalog(schema);
    catalogs.set(schema, catalog);
    return catalog;
  }

  constructor(schema: Schema) {
    this.schema = schema;
    this.#byId = new Map(schema.declarations.map((declaration) => [declaration.id, declaration]));
  }

  get(id: string): Declaration {
    const declaration = this.#byId.get(id);
    if (!declaration) throw new Error(`The schema refers to ${id}, which it does not declare.`);
    return declaration;
  }

  message(id: string): Message {
    const declaration = this.get(id);
    if (declaration.kind !== "message") throw new Error(`${id} is not a message.`);
    return declaration;
  }

  /** What a user may mean by a name: the id, else every match by full name, else by identifier. */
  find(name: string): Declaration[] {
    const exact = this.#byId.get(name);
    if (exact) return [exact];
    const matches = this.schema.declarations.filter((declaration) => declaration.fullName === name);
    return matches.length > 0 ? matches : this.schema.declarations.filter((declaration) => declaration.name === name);
  }

  /** Follows aliases to the type that they name. */
  resolve(type: Type): Type {
    if (type.kind !== "reference") return type;
    const declaration = this.get(type.id);
    return declaration.kind === "alias" ? this.resolve(declaration.type) : type;
  }

  /** The message, enum or union that `type` stands for, if any. */
  declarationOf(type: Type): Message | Enum | Union | undefined {
    const resolved = this.resolve(type);
    return resolved.kind === "reference" ? (this.get(resolved.id) as Message | Enum | Union) : undefined;
  }

  /** Whether null is one of the type's values on the wire. */
  holdsNull(type: Type): boolean {
    const resolved = this.resolve(type);
    switch (resolved.kind) {
      case "nullable":
      case "any":
        return true;
      case "literal":
        return resolved.value === null;
      case "alternatives":
        return resolved.branches.some((branch) => this.holdsNull(branch));
      case "converted":
      case "raw":
        return this.holdsNull(resolved.wire);
      default:
        return false;
    }
  }

  /** A case's message with the discriminator as its first field: the shape of the union's value. */
  caseMessage(union: Union, unionCase: UnionCase): Message {
    const message = this.message(unionCase.message);
    const name = union.discriminator;
    const discriminator: Field = {
      name,
      property: name,
      jsonName: name,
      type: { kind: "literal", value: unionCase.tag },
      presence: "required",
      position: unionCase.position,
    };
    return { ...message, fields: [discriminator, ...message.fields.filter((field) => field.property !== name)] };
  }

  /** The ids of `roots` and of everything that they refer to, at any depth. */
  reachable(roots: Iterable<string>): Set<string> {
    const found = new Set(roots);
    for (const id of found) for (const next of referencesOf(this.get(id))) found.add(next);
    return found;
  }
}

/** The types written directly in a declaration. */
export function typesOf(declaration: Declaration): Type[] {
  switch (declaration.kind) {
    case "message":
      return [...declaration.fields, ...(declaration.extras ?? [])].map((member) => member.type);
    case "union":
      return declaration.cases.map(({ message }) => ({ kind: "reference", id: message }));
    case "alias":
      return [declaration.type];
    case "enum":
      return [];
  }
}

/** The ids that a declaration refers to directly. One may come twice. */
export function referencesOf(declaration: Declaration): string[] {
  return referencesIn(typesOf(declaration));
}

/** The ids written anywhere inside `types`. References are not followed. */
export function referencesIn(types: Type[]): string[] {
  return allWithin(types)
    .filter((part) => part.kind === "reference")
    .map(({ id }) => id);
}

/** Every type written in a declaration, at any depth. References are not followed. */
export function allTypesOf(declaration: Declaration): Type[] {
  return allWithin(typesOf(declaration));
}

function allWithin(types: Type[]): Type[] {
  const parts: Type[] = [];
  for (const type of types) typesWithin(type, parts);
  return parts;
}

export function hasCodec(declaration: Declaration): boolean {
  return declaration.kind !== "enum" || declaration.document === true;
}

export function isStringEnum(declaration: Enum): boolean {
  return typeof declaration.values[0]?.value === "string";
}

export function zeroMember(declaration: Enum): EnumValue | undefined {
  return declaration.values.find(({ value }) => value === 0) ?? declaration.values[0];
}
