import { Catalog } from "./catalog.js";
import type { Declaration, Schema } from "./schema.js";
import { mapParts, type Type } from "./type.js";

/** A copy of a declaration whose directly written types went through `change`. */
export function mapTypes(declaration: Declaration, change: (type: Type) => Type): Declaration {
  if (declaration.kind === "alias") return { ...declaration, type: change(declaration.type) };
  if (declaration.kind !== "message") return declaration;
  const changed = <Member extends { type: Type }>(member: Member): Member => ({ ...member, type: change(member.type) });
  return {
    ...declaration,
    fields: declaration.fields.map(changed),
    ...(declaration.extras && { extras: declaration.extras.map(changed) }),
  };
}

/** Keeps the declarations that `roots` reach, and the services, contracts and bodies that need no others. */
export function keepReachable(schema: Schema, roots: Iterable<string>): Schema {
  const kept = new Catalog(schema).reachable(roots);
  return {
    ...schema,
    declarations: schema.declarations.filter(({ id }) => kept.has(id)),
    services: schema.services.filter(({ methods }) =>
      methods.every(({ input, output }) => kept.has(input) && kept.has(output)),
    ),
    contracts: schema.contracts.filter(({ versions }) => versions.every(({ type }) => kept.has(type))),
    ...(schema.operations && {
      operations: schema.operations.map((operation) => ({
        ...operation,
        bodies: operation.bodies.filter(({ type }) => kept.has(type)),
      })),
    }),
    views: schema.views.map((view) => ({ ...view, fields: view.fields.filter(({ message }) => kept.has(message)) })),
  };
}

/** The same payloads without converters, hooks, raw fields or views, so that its code imports nothing of the user's. */
export function withoutUserCode(schema: Schema): Schema {
  const unwrap = (type: Type): Type =>
    type.kind === "converted" || type.kind === "raw" ? unwrap(type.wire) : mapParts(type, unwrap);
  const declarations = schema.declarations.map(({ hooks: _, ...declaration }) => mapTypes(declaration, unwrap));
  return { ...schema, declarations, views: [] };
}
