import { decode } from "@msgpack/msgpack";
import type { Field, Type } from "../../codegen/model/index.js";
import { isValueType } from "../rules/dotnet-rules.js";
import { isProperties, itemType, type Shape, type Shapes } from "../values/shapes.js";
import type { Outcome, Trial } from "./trial.js";

interface Refusal {
  path: string;
  reason: string;
  field?: Field;
}

/**
 * Writes a value, and goes through its bytes as MessagePack-CSharp would with classes that match the reader's schema.
 * Gives an outcome if that throws: on the nil in `field`, or without one on a layout.
 */
export function readAsDotnet(trial: Trial, value: unknown, field: Field | undefined): Outcome | undefined {
  const bytes = trial.write(value);
  if (!bytes) return undefined;
  const root = trial.exchange.reader.get(trial.reader);
  const all = [...refusalsOf(trial.exchange.reader, { kind: "reference", id: root.id }, decode(bytes), root.name)];
  const refusal = all.find((each) => field && each.field === field) ?? all.find((each) => !each.field);
  if (!refusal) return undefined;
  const error = {
    code: "wrong_type",
    path: refusal.path,
    message: `${refusal.path}: .NET throws on ${refusal.reason}`,
  } as const;
  return { trial, value, bytes, error, differences: [] };
}

function* refusalsOf(shapes: Shapes, type: Type | Shape, data: unknown, path: string): Generator<Refusal> {
  const shape = shapes.core(type);
  const isArray = Array.isArray(data);
  if (!isArray && !isProperties(data)) return;
  const members = data as Record<string | number, unknown>;
  if (shape.kind === "list" || shape.kind === "tuple" || shape.kind === "map") {
    for (const [key, item] of Object.entries(members)) {
      const part = shape.kind === "map" ? shape.value : itemType(shape, Number(key));
      if (part) yield* refusalsOf(shapes, part, item, `${path}[${key}]`);
    }
  } else if (shape.kind === "union" || shape.kind === "message") {
    if (isArray !== (shape.layout === "array" || shape.layout === "keyed")) {
      yield { path, reason: isArray ? "an array where it expects a map" : "a map where it expects an array" };
    } else if (shape.kind === "union") {
      const chosen = shape.cases.find(({ key, tag }) =>
        isArray ? key === members[0] : tag === members[shape.discriminator],
      );
      if (chosen) yield* refusalsOf(shapes, shapes.payload(shape, chosen), isArray ? members[1] : data, path);
    } else if (
      !isArray &&
      Object.keys(members).some(
        (key) =>
          /^\d+$/.test(key) === (shape.layout === "names") &&
          !shape.fields.some(({ name }) => name === key && shape.layout === "names"),
      )
    ) {
      yield {
        path,
        reason:
          shape.layout === "names"
            ? "an integer key where it expects a name"
            : "a name where it expects an integer key",
      };
    } else {
      for (const field of shape.fields) {
        const item = members[shape.layout === "names" ? field.name : (field.key as number)];
        if (item === null && isValueType(shapes, field))
          yield { path: `${path}.${field.name}`, reason: "nil for a value type", field };
        else yield* refusalsOf(shapes, field.type, item, `${path}.${field.name}`);
      }
    }
  }
}
