import type { Type } from "../../../codegen/model/index.js";
import { type Part, partsOf, shapeOfValue } from "../../values/parts.js";
import type { Shape, Shapes } from "../../values/shapes.js";
import { anyItem, anyKey, nameStep } from "./paths.js";

/** A value that has no parts, or free-form data, at its place in a whole value. */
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

  function visit(here: Omit<Leaf, "shape">, partType: Type | Shape): void {
    const shape = shapeOfValue(shapes, partType, here.value);
    const parts = partsOf(shape, here.value);
    if (parts.length === 0) leaves.push({ ...here, shape });
    for (const part of parts) {
      const replace = (value: unknown): unknown => here.replace(part.replace(value));
      visit(
        { exact: here.exact + part.step, path: here.path + stepOf(shape, part), value: part.value, replace },
        part.type,
      );
    }
  }

  visit({ exact: "", path: "", value: whole, replace: (value) => value }, type);
  return leaves;
}

function stepOf(shape: Shape, { field }: Part): string {
  if (shape.kind === "list" || shape.kind === "tuple") return anyItem;
  return shape.kind === "message" && field && shape.fields.includes(field) ? nameStep(field.name) : anyKey;
}
