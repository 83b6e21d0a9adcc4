import { type Field, isIdentifier, type Type } from "../../codegen/model/index.js";
import { isZero } from "../matching/leaves.js";
import { partsOf, shapeOfValue } from "../values/parts.js";
import { isProperties, type Shape, type Shapes } from "../values/shapes.js";

/** A value in the schema's own names, without the zero values that nobody set. */
export function showValue(shapes: Shapes, type: Type | Shape, value: unknown): string {
  if (value === undefined) return "nothing";
  const shape = shapeOfValue(shapes, type, value);
  const member =
    shape.kind === "enum" && shape.values.find((each) => each.value === value && typeof value === "number");
  if (member) return `${member.name} (${value})`;
  if (shape.kind !== "message" && shape.kind !== "list" && shape.kind !== "tuple") return showPlain(value);
  if (shape.kind === "message" ? !isProperties(value) : !Array.isArray(value)) return showPlain(value);
  const shown = partsOf(shape, value)
    .filter((part) => part.field?.presence !== "implicit" || !isZero(shapes.shape(part.type), part.value))
    .map((part) => (part.field ? `${showName(part.field.name)}: ` : "") + showValue(shapes, part.type, part.value));
  return shape.kind === "message" ? braced(shown) : `[${shown.join(", ")}]`;
}

function showPlain(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value instanceof Uint8Array) return `<${hexOf(value)}>`;
  if (value instanceof Date) return value.toISOString();
  if (Array.isArray(value)) return `[${value.map(showPlain).join(", ")}]`;
  if (!isProperties(value)) return String(value);
  const known = Object.entries(value).filter(([name]) => name !== "$unknown");
  return braced(known.map(([name, item]) => `${showName(name)}: ${showPlain(item)}`));
}

function showName(name: string): string {
  return isIdentifier(name) ? name : JSON.stringify(name);
}

function braced(members: string[]): string {
  return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
}

export function hexOf(bytes: Uint8Array): string {
  return Buffer.from(bytes)
    .toString("hex")
    .replace(/(..)(?!$)/g, "$1 ");
}

/** The innermost place in a value that `field` fills, as in `items[0].quantity = 5`. */
export function showField(
  shapes: Shapes,
  type: Type | Shape,
  value: unknown,
  field: Field,
  path = "",
): string | undefined {
  let shown: string | undefined;
  for (const part of partsOf(shapeOfValue(shapes, type, value), value)) {
    const inner = showField(shapes, part.type, part.value, field, path + part.step);
    if (inner) return inner;
    if (part.field === field)
      shown = `${(path + part.step).replace(/^\./, "")} = ${showValue(shapes, part.type, part.value)}`;
  }
  return shown;
}
