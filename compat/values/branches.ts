import { type Field, isInteger, isPrimitive, isStringEnum, type Type, valueKind } from "../../codegen/model/index.js";
import { caseOf, extraFor, getField, own } from "./fields.js";
import { itemType, type Properties, type Shape, type Shapes } from "./shapes.js";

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

/**
 * Whether a value has a type's kinds, constants and required fields, at every depth. With `exactly` it also has
 * no property or enum value that the type lacks, as a value that was made for the type does not.
 */
export function holds(shapes: Shapes, type: Type | Shape, value: unknown, exactly = false): boolean {
  const shape = shapes.shape(type);
  const inner = (part: Type | Shape | undefined, item: unknown): boolean =>
    !!part && holds(shapes, part, item, exactly);
  if (shape.kind === "any") return true;
  if (shape.kind === "literal") return shape.value === value;
  if (shape.kind === "nullable") return value === null || inner(shape.type, value);
  if (shape.kind === "alternatives") return shape.branches.some((branch) => inner(branch, value));
  if (shape.kind === "scalar" && !isPrimitive(shape)) return typeof value === "object" && value !== null;
  if (kindOf(shape) !== kindOfValue(value)) return false;
  const properties = value as Properties;
  switch (shape.kind) {
    case "scalar":
      return typeof value !== "number" || !isInteger(shape.name) || Number.isInteger(value);
    case "enum":
      return !exactly || shape.values.some((member) => member.value === value);
    case "list":
    case "tuple":
      return (value as unknown[]).every((item, index) => inner(itemType(shape, index), item));
    case "map":
      return (
        !Object.hasOwn(properties, "$unknown") && Object.values(properties).every((item) => inner(shape.value, item))
      );
    case "union": {
      const unionCase = caseOf(shape, properties);
      return unionCase
        ? inner(shapes.caseMessage(shape, unionCase), value)
        : !exactly && own(properties, shape.discriminator) === "$unknown";
    }
    case "message": {
      const isDeclared = (name: string): boolean =>
        name === "$unknown" ||
        shape.fields.some(({ property, oneof }) => name === (oneof ?? property)) ||
        inner(extraFor(shape, name)?.type, properties[name]);
      const isSatisfied = (field: Field): boolean => {
        const item = getField(properties, field);
        return item === undefined ? field.presence === "optional" : inner(field.type, item);
      };
      return shape.fields.every(isSatisfied) && (!exactly || Object.keys(properties).every(isDeclared));
    }
  }
}

/** Those of `branches` that a value belongs to: exactly, if it belongs to any that way. */
export function branchesHolding<Branch extends Shape>(shapes: Shapes, branches: Branch[], value: unknown): Branch[] {
  const exact = branches.filter((branch) => holds(shapes, branch, value, true));
  return exact.length > 0 ? exact : branches.filter((branch) => holds(shapes, branch, value));
}
