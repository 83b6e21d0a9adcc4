import { scalar, type Type } from "../../../codegen/model/index.js";
import { type Part, partsOf, shapeOfValue } from "../../values/parts.js";
import { isProperties, type Properties, type Shape, type Shapes } from "../../values/shapes.js";
import { anyItem, anyKey, nameStep } from "./paths.js";

/** A value that has no parts, or a key of a map, at its place in a whole value. */
export interface Leaf {
  /** Such as `.items[2].sku`. */
  exact: string;
  /** Such as `.items[].sku`. */
  path: string;
  shape: Shape;
  value: unknown;
  /** The whole with this leaf replaced. */
  replace(value: unknown): unknown;
}

export function leavesOf(shapes: Shapes, type: Type, whole: unknown): Leaf[] {
  const leaves: Leaf[] = [];

  function visit(exact: string, path: string, partType: Type | Shape, value: unknown, replace: Leaf["replace"]): void {
    const shape = opened(partType.kind === "scalar" ? partType : shapeOfValue(shapes, partType, value), value);
    const here = { exact, path, shape, value, replace };
    const parts = typeof value === "object" ? partsOf(shape, value) : [];
    if (parts.length === 0) leaves.push(here);
    else if (shape.kind === "map") for (const leaf of keysOf(here, shape.key)) leaves.push(leaf);
    for (const part of parts) {
      visit(exact + part.step, path + stepOf(shape, part), part.type, part.value, (other) =>
        replace(part.replace(other)),
      );
    }
  }

  visit("", "", type, whole, (value) => value);
  return leaves;
}

/** Free-form data is lists and maps of more of the same. */
function opened(shape: Shape, value: unknown): Shape {
  if (shape.kind !== "any") return shape;
  if (Array.isArray(value)) return { kind: "list", item: shape };
  return isProperties(value) ? { kind: "map", key: scalar("string"), value: shape } : shape;
}

function keysOf(map: Leaf, shape: Shape): Leaf[] {
  const entries = Object.entries(map.value as Properties);
  return entries.map(([key]) => ({
    exact: `${map.exact}{${JSON.stringify(key)}}`,
    path: map.path + anyKey,
    shape,
    value: key,
    replace: (other) =>
      map.replace(Object.fromEntries(entries.map(([name, item]) => [name === key ? other : name, item]))),
  }));
}

function stepOf(shape: Shape, { field }: Part): string {
  if (shape.kind === "list" || shape.kind === "tuple") return anyItem;
  return shape.kind === "message" && field && shape.fields.includes(field) ? nameStep(field.name) : anyKey;
}
