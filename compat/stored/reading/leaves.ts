import type { Type } from "../../../codegen/model/index.js";
import { branchesOf } from "../../values/branches.js";
import { type Part, partsOf, shapeOfValue } from "../../values/parts.js";
import type { Shape, Shapes } from "../../values/shapes.js";
import { anyItem, anyKey, nameStep } from "./paths.js";
import { mayBe } from "./unknown-data.js";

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

/** `shapeOfValue`, for a value that was read and so may have unknown data. */
export function shapeOfRead(shapes: Shapes, type: Type | Shape, value: unknown): Shape {
  const shape = shapes.shape(type);
  if (shape.kind !== "alternatives" && shape.kind !== "nullable" && shape.kind !== "union") return shape;
  const branch = branchesOf(shapes, shape).find((each) => mayBe(shapes, each, value));
  return shapeOfValue(shapes, branch ?? shape, value);
}

export function leavesOf(shapes: Shapes, type: Type, whole: unknown): Leaf[] {
  const leaves: Leaf[] = [];

  function visit(here: Omit<Leaf, "shape">, partType: Type | Shape): void {
    const shape = shapeOfRead(shapes, partType, here.value);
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
