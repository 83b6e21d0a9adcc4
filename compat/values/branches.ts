import { type Field, isStringEnum, type Type, valueKind } from "../../codegen/model/index.js";
import { caseOf, extraFor, own } from "./fields.js";
import { isProperties, type Shape, type Shapes } from "./shapes.js";

/** The shapes that a value of an untagged union may have, with nested unions opened up. */
export function branchesOf(shapes: Shapes, type: Type | Shape): Shape[] {
  const shape = shapes.shape(type);
  if (shape.kind === "nullable") return [...branchesOf(shapes, shape.type), { kind: "literal", value: null }];
  return shape.kind === "alternatives" ? shape.branches.flatMap((branch) => branchesOf(shapes, branch)) : [shape];
}

/** What `typeof` gives for a shape's values, with arrays and null told apart from objects. */
export function kindOf(shape: Shape): string {
  switch (shape.kind) {
    case "scalar": {
      const kind = valueKind(shape);
      if (kind === "bigint") return "number";
      return kind === "boolean" || kind === "number" ? kind : "string";
    }
    case "enum":
      return isStringEnum(shape) ? "string" : "number";
    case "literal":
      return kindOfValue(shape.value);
    case "list":
    case "tuple":
      return "array";
    default:
      return "object";
  }
}

function kindOfValue(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return typeof value === "bigint" ? "number" : typeof value;
}

/** Whether a value could belong to a branch, going by its own properties and not by what they hold. */
export function mayHold(shapes: Shapes, shape: Shape, value: unknown): boolean {
  if (shape.kind === "any") return true;
  if (shape.kind === "literal") return shape.value === value;
  if (kindOf(shape) !== kindOfValue(value)) return false;
  if (!isProperties(value)) return true;
  if (shape.kind === "union") return caseOf(shape, value) !== undefined;
  if (shape.kind !== "message") return true;
  const isDeclared = (name: string): boolean =>
    shape.fields.some(({ property, oneof }) => name === (oneof ?? property)) || extraFor(shape, name) !== undefined;
  const isSatisfied = (field: Field): boolean => {
    const item = own(value, field.property);
    if (item === undefined) return field.presence === "optional";
    return branchesOf(shapes, field.type).some((branch) => branch.kind !== "literal" || branch.value === item);
  };
  return Object.keys(value).every(isDeclared) && shape.fields.every(isSatisfied);
}
