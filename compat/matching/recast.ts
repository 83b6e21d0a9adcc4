import { type Field, type Message, reference, scalar, type Type, type Union } from "../../codegen/model/index.js";
import type { WireFormat } from "../../codegen/wire/index.js";
import { remember } from "../maps.js";
import { caseOf, own } from "../values/fields.js";
import { isProperties, type Properties, type Shape, type ShapeOf } from "../values/shapes.js";
import { fromFreeForm, toFreeForm } from "../values/well-known.js";

/** Another type with the same bytes in one format, and how values pass between the two. */
export interface Recast {
  type: Type | Shape;
  to(value: unknown): unknown;
  from(value: unknown): unknown;
}

const anything: Type = { kind: "any" };
const anyList: Shape = { kind: "list", item: anything };
const anyMap: Shape = { kind: "map", key: scalar("string"), value: anything };
const derived = new WeakMap<Shape, Map<WireFormat, Message>>();

/** `shape` as something nearer to `other`, if the format has such a twin of it. */
export function recast(shape: Shape, other: Shape, wire: WireFormat): Recast | undefined {
  const derive = (make: () => Message): Message =>
    remember(
      remember(derived, shape, () => new Map()),
      wire,
      make,
    );
  if (shape.kind === "message" && shape.wellKnown) {
    const isTwin = other.kind === "message" && other.wellKnown === shape.wellKnown;
    return isTwin || (wire.describesItself && !wire.hasWellKnownForms)
      ? undefined
      : recastWellKnown(shape, other, wire);
  }
  if (!wire.describesItself) {
    if (shape.kind === "map" && other.kind === "list") return asEntries(derive(() => entryMessage(shape)));
    if (shape.kind !== "union" || other.kind !== "message") return undefined;
    return asOneof(
      shape,
      derive(() => oneofMessage(shape)),
    );
  }
  const isObject = other.kind === "message" || other.kind === "union";
  if (shape.kind === "map" && isObject && shape.key.name === "string") {
    return sameValues(derive(() => ({ ...undeclared("map", []), extras: [{ type: shape.value }] })));
  }
  if (shape.kind !== "any") return undefined;
  if (isObject || other.kind === "map") return sameValues(anyMap);
  return other.kind === "list" || other.kind === "tuple" ? sameValues(anyList) : undefined;
}

function recastWellKnown(message: Message, other: Shape, wire: WireFormat): Recast | undefined {
  const { wellKnown, fields } = message;
  if (wellKnown === "duration") {
    return wire.hasWellKnownForms || other.kind === "scalar" ? sameValues(scalar("duration")) : undefined;
  }
  if (wellKnown === "value" && (wire.hasWellKnownForms || other.kind === "any")) {
    return { type: anything, to: toFreeForm, from: fromFreeForm };
  }
  const [only] = fields;
  const isBare = wellKnown === "wrapper" || wellKnown === "struct" || wellKnown === "listValue";
  if (!wire.hasWellKnownForms || !isBare || !only) return undefined;
  return {
    type: only.type,
    to: (value) => (value as Properties)[only.property],
    from: (value) => ({ [only.property]: value }),
  };
}

function sameValues(type: Type | Shape): Recast {
  return { type, to: (value) => value, from: (value) => value };
}

function asEntries(entry: Message): Recast {
  return {
    type: { kind: "list", item: entry },
    to: (map) => Object.entries(map as Properties).map(([key, value]) => ({ key, value })),
    from: (entries) => Object.fromEntries((entries as Properties[]).map(({ key, value }) => [String(key), value])),
  };
}

function asOneof(union: Union, message: Message): Recast {
  return {
    type: message,
    to(value) {
      const unionCase = isProperties(value) ? caseOf(union, value) : undefined;
      return unionCase ? { chosen: { case: String(unionCase.tag), value } } : {};
    },
    from(value) {
      const chosen = own(value as Properties, "chosen") as { case: string; value: Properties } | undefined;
      return {
        ...chosen?.value,
        [union.discriminator]: union.cases.find(({ tag }) => String(tag) === chosen?.case)?.tag,
      };
    },
  };
}

function entryMessage(map: ShapeOf<"map">): Message {
  return undeclared("entry", [numbered("key", 1, map.key), numbered("value", 2, map.value)]);
}

function oneofMessage(union: Union): Message {
  const fields = union.cases.map(
    ({ tag, key = 0, message, position }): Field => ({
      ...numbered(String(tag), key + 1, reference(message)),
      presence: "optional",
      oneof: "chosen",
      position,
    }),
  );
  const { position } = union;
  return {
    ...undeclared(union.fullName, fields),
    position,
    oneofs: [{ name: "chosen", property: "chosen", position }],
  };
}

/** Derived messages stand in no file. */
export const nowhere = { file: "", line: 0, column: 0 };

function numbered(name: string, number: number, type: Type): Field {
  return { name, property: name, jsonName: name, number, type, presence: "implicit", position: nowhere };
}

function undeclared(fullName: string, fields: Field[]): Message {
  const names = { id: "", fullName, name: "Derived", module: "" };
  return { kind: "message", ...names, position: nowhere, fields, oneofs: [], layout: "names" };
}
