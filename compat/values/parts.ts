import type { Field, Type } from "../../codegen/model/index.js";
import { branchesHolding, branchesOf } from "./branches.js";
import { caseOf, extraField, getField, withField, without } from "./fields.js";
import { isProperties, itemType, type Shape, type Shapes } from "./shapes.js";

/** A value that stands directly inside another. */
export interface Part {
  /** What it adds to a path: `.quantity` or `[2]`. */
  step: string;
  type: Type | Shape;
  value: unknown;
  field?: Field;
  /** The whole with this part replaced. */
  replace(value: unknown): unknown;
  /** The whole without this part, where it may be left out. */
  remove: (() => unknown) | undefined;
}

/** The shape of this very value: of a union, the case or the branch that it is. */
export function shapeOfValue(shapes: Shapes, type: Type | Shape, value: unknown): Shape {
  const branches = branchesOf(shapes, type);
  const shape = (branches.length > 1 && branchesHolding(shapes, branches, value)[0]) || branches[0];
  const unionCase = shape?.kind === "union" && isProperties(value) ? caseOf(shape, value) : undefined;
  return shape?.kind === "union" && unionCase ? shapes.caseMessage(shape, unionCase) : (shape ?? { kind: "any" });
}

export function partsOf(shape: Shape, whole: unknown): Part[] {
  if ((shape.kind === "list" || shape.kind === "tuple") && Array.isArray(whole)) {
    const items: unknown[] = whole;
    const mayGo = (index: number): boolean =>
      shape.kind === "list" || (index >= shape.required && index === items.length - 1);
    return items.map((value, index) => ({
      step: `[${index}]`,
      type: itemType(shape, index) ?? { kind: "any" },
      value,
      replace: (item) => items.with(index, item),
      remove: mayGo(index) ? () => items.toSpliced(index, 1) : undefined,
    }));
  }
  // What a reader made of a payload may fit none of the branches that it is shown by.
  if (!isProperties(whole)) return [];
  if (shape.kind === "map") {
    return Object.entries(whole).map(([key, value]) => ({
      step: `[${JSON.stringify(key)}]`,
      type: shape.value,
      value,
      replace: (item) => ({ ...whole, [key]: item }),
      remove: () => without(whole, key),
    }));
  }
  if (shape.kind !== "message") return [];
  const extras = shape.extras ? Object.keys(whole).flatMap((name) => extraField(shape, name) ?? []) : [];
  return [...shape.fields, ...extras].flatMap((field): Part | [] => {
    const value = getField(whole, field);
    if (value === undefined) return [];
    const replace = (item: unknown): unknown => withField(whole, field, item);
    const remove = field.presence === "optional" ? () => replace(undefined) : undefined;
    return { step: `.${field.name}`, type: field.type, value, field, replace, remove };
  });
}
