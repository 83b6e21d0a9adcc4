import { type JsonType, scalar, type Type } from "../../../model/index.js";
import { constraintsOf } from "./constraints.js";
import { itemShape, prefixLength } from "./members.js";
import type { TypeOf } from "./messages.js";
import { below } from "./names.js";
import { isWideFormat, type Shape } from "./shape.js";
import type { Site } from "./site.js";

// The types that need no declaration.

export type ScalarKind = Exclude<JsonType, "object" | "array">;

export function scalarType(shape: Shape, kind: ScalarKind): Type {
  if (kind === "null") return { kind: "literal", value: null };
  if (kind === "boolean") return scalar("bool");
  const wide = kind === "integer" && shape.parts.map(({ keywords }) => keywords.format).find(isWideFormat);
  return Object.assign(wide ? { ...scalar(wide), bare: true as const } : scalar(kind), constraintsOf(shape, kind));
}

export function arrayType({ shape, name }: Site, typeOf: TypeOf): Type {
  const limits = constraintsOf(shape, "array");
  const { minItems = 0, maxItems = Infinity } = limits.constraints ?? {};
  const length = prefixLength(shape);
  const items: Type[] = [];
  let rest: Type | undefined;
  for (let index = 0; index <= length && (index < maxItems || length === 0); index++) {
    const item = itemShape(shape, index);
    if (item.kinds.length === 0) break;
    if (index === length) rest = typeOf({ shape: item, name: below(name, "Item") });
    else items.push(typeOf({ shape: item, name: below(name, `Item${index + 1}`) }));
  }
  if (rest && length === 0) return { kind: "list", item: rest, ...limits };
  return { kind: "tuple", items, required: Math.min(minItems, items.length), ...(rest && { rest }), ...limits };
}

/** The type that has the values of all `types`. */
export function eitherType(types: Type[]): Type {
  if (types.length === 1) return types[0] as Type;
  const distinct = new Map<string, Type>();
  for (const type of types) {
    // Branches that differ only in their constraints are one type, which has none.
    const { constraints: _, ...unconstrained } = type as Type & { constraints?: unknown };
    const key = JSON.stringify(unconstrained);
    const known = distinct.get(key);
    distinct.set(key, known && JSON.stringify(known) !== JSON.stringify(type) ? (unconstrained as Type) : type);
  }
  const branches = [...distinct.values()].filter((type) => type.kind !== "literal" || type.value !== null);
  const [only] = branches;
  if (!only && distinct.size > 0) return { kind: "literal", value: null };
  const type: Type = only && branches.length === 1 ? only : { kind: "alternatives", branches };
  return branches.length < distinct.size ? { kind: "nullable", type } : type;
}
