import { type Field, type Message, type Type, zeroMember } from "../../codegen/model/index.js";
import { remember } from "../maps.js";
import { allowedEdges } from "./allowed.js";
import { extraField, extraNames, fieldEntry, withField } from "./fields.js";
import { scalarEdges } from "./scalars.js";
import { isProperties, itemType, type Properties, type Shape, type ShapeOf, type Shapes } from "./shapes.js";
import { wellKnownExamples } from "./well-known.js";

export const freeFormExamples: unknown[] = [null, true, 1, -1, 0.5, "a", [], [1], ["a"], {}, { a: 1 }, { a: "a" }];

/** A longer least value would make every witness that holds it unreadable. */
const longestList = 16;

const leastValues = new WeakMap<Shapes, Map<Shape, unknown>>();

/** The least value of a type, or undefined if it has none: a type may be empty, or hold itself without end. */
export function smallest(shapes: Shapes, type: Type | Shape): unknown {
  const shape = shapes.shape(type);
  const known = remember(leastValues, shapes, () => new Map());
  return remember(known, shape, () => findSmallest(shapes, shape, []));
}

function findSmallest(shapes: Shapes, shape: Shape, within: Shape[]): unknown {
  if (within.includes(shape)) return undefined;
  const least = (part: Type | Shape): unknown => findSmallest(shapes, shapes.shape(part), [...within, shape]);
  const leastOfAny = (parts: (Type | Shape)[]): unknown => {
    for (const part of parts) {
      const value = least(part);
      if (value !== undefined) return value;
    }
    return undefined;
  };
  switch (shape.kind) {
    case "scalar":
      return allowedEdges(shape)[0];
    case "enum":
      return zeroMember(shape)?.value;
    case "literal":
      return shape.value;
    case "any":
      return null;
    case "list": {
      const item = shape.constraints?.minItems ? least(shape.item) : undefined;
      return item === undefined ? [] : Array(Math.min(shape.constraints?.minItems ?? 0, longestList)).fill(item);
    }
    case "map":
      return {};
    case "nullable":
      return least(shape.type) ?? null;
    case "alternatives":
      return leastOfAny(shape.branches);
    case "union":
      return leastOfAny(shape.cases.map((unionCase) => shapes.caseMessage(shape, unionCase)));
    case "tuple": {
      const items = shape.items.slice(0, shape.required).map(least);
      return items.includes(undefined) ? undefined : items;
    }
    case "message": {
      const special = wellKnownExamples(shape);
      if (special) return special[0];
      const needed = shape.fields.filter(({ presence }) => presence !== "optional");
      const entries = needed.map((field) => fieldEntry(field, least(field.type)));
      return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
    }
  }
}

/** Small values that between them show every way in which a type is written. They grow from first to last. */
export function examples(shapes: Shapes, type: Type | Shape, depth = 2): unknown[] {
  const shape = shapes.shape(type);
  const inner = (part: Type | Shape): unknown[] =>
    depth > 0 ? examples(shapes, part, depth - 1) : [smallest(shapes, part)].filter((value) => value !== undefined);
  switch (shape.kind) {
    case "scalar":
      return allowedEdges(shape);
    case "enum":
      return shape.values.map(({ value }) => value);
    case "literal":
      return [shape.value];
    case "any":
      return freeFormExamples;
    case "nullable":
      return [...examples(shapes, shape.type, depth), null];
    case "alternatives":
      return shape.branches.flatMap(inner);
    case "union":
      return shape.cases.flatMap((unionCase) => inner(shapes.caseMessage(shape, unionCase)));
    case "list": {
      const items = inner(shape.item);
      const twos = items.slice(1, 4).map((item, index) => [items[index], item]);
      const repeated = items.slice(0, 1).map((item) => [item, item]);
      return [[], ...items.map((item) => [item]), ...twos, ...repeated];
    }
    case "tuple": {
      const places = [...shape.items.keys(), ...(shape.rest ? [shape.items.length] : [])];
      const filled = places.flatMap((index) =>
        inner(itemType(shape, index) as Type).map((item) => withItem(shapes, shape, index, item)),
      );
      return [smallest(shapes, shape), ...filled];
    }
    case "map": {
      const values = inner(shape.value);
      const byKey = keyExamples(shape).map((key) => ({ [key]: values.at(-1) }));
      return values.length === 0 ? [{}] : [{}, ...values.map((value) => ({ [firstKey(shape)]: value })), ...byKey];
    }
    case "message": {
      const base = smallest(shapes, shape) as Properties | undefined;
      if (!base) return [];
      const filled = (field: Field): Properties[] => inner(field.type).map((item) => withField(base, field, item));
      return wellKnownExamples(shape) ?? [base, ...[...shape.fields, ...extraFields(shape)].flatMap(filled)];
    }
  }
}

/** A few values of a type, where `examples` would be too many: of a message the least, the fullest, and some between. */
export function someExamples(shapes: Shapes, shape: Shape): unknown[] {
  const least = smallest(shapes, shape);
  if (shape.kind !== "message" || shape.wellKnown || !isProperties(least)) return examples(shapes, shape, 1);
  const optional = shape.fields.filter(({ presence }) => presence === "optional");
  const filled = (value: Properties, field: Field): Properties => withField(value, field, smallest(shapes, field.type));
  return [least, ...optional.slice(0, 24).map((field) => filled(least, field)), optional.reduce(filled, least)];
}

/** Some undeclared properties that a message's value may have. */
export function extraFields(message: Message): Field[] {
  return message.extras ? extraNames(message).flatMap((name) => extraField(message, name) ?? []) : [];
}

/** The least list or tuple that has `item` at `index`. */
export function withItem(shapes: Shapes, shape: ShapeOf<"list" | "tuple">, index: number, item: unknown): unknown[] {
  const length = Math.max(index + 1, shape.kind === "tuple" ? shape.required : 0);
  return Array.from({ length }, (_, place) =>
    place === index ? item : smallest(shapes, itemType(shape, place) as Type),
  );
}

function keyExamples(map: ShapeOf<"map">): string[] {
  return scalarEdges(map.key).map(String);
}

/** A key that is not the zero value, so that it shows in the payload. */
export function firstKey(map: ShapeOf<"map">): string {
  return keyExamples(map)[1] as string;
}
