import { type IntegerName, integerBounds, type LiteralType, type ScalarType, valueKind } from "../../model/index.js";
import { builtIn, type Code, call, code, literal } from "../code/index.js";
import { support } from "../values/index.js";
import { adapted, type Item, messageItem, plainItem } from "./item.js";
import { runtime, wireTypes } from "./wire.js";

const { varint, fixed32, fixed64, delimited } = wireTypes;

export const runtimeMessage = (suffix: string, merges = false): Item =>
  messageItem(runtime(`read${suffix}`), runtime(`write${suffix}`), merges);

/** An item that passes through a helper of "everwire/runtime" in each direction. */
function through(item: Item, afterRead: string, beforeWrite: string, ...parameters: Code[]): Item {
  return adapted(
    item,
    (value, step) => call(support(afterRead), value, ...parameters, step),
    (value, step) => call(support(beforeWrite), value, ...parameters, step),
  );
}

const checked = (item: Item, check: string, ...parameters: Code[]): Item => through(item, check, check, ...parameters);

function narrow(name: IntegerName, item: Item): Item {
  return checked(item, "checkRange", ...integerBounds[name].map((bound) => literal(Number(bound))));
}

function wireItem({ name }: ScalarType): Item {
  switch (name) {
    case "int32":
      return { ...plainItem("Int32", varint), smallVarint: true };
    case "uint32":
      return { ...plainItem("Uint32", varint), smallVarint: true };
    case "int8":
    case "int16":
      return narrow(name, plainItem("Int32", varint));
    case "uint8":
    case "uint16":
      return narrow(name, plainItem("Uint32", varint));
    case "sint32":
      return plainItem("Sint32", varint);
    case "int64":
      return plainItem("Int64", varint);
    case "uint64":
      return plainItem("Uint64", varint);
    case "sint64":
      return plainItem("Sint64", varint);
    case "integer":
      return through(plainItem("Int64", varint), "toSafeNumber", "fromSafeNumber");
    case "bool":
      return plainItem("Bool", varint);
    case "fixed32":
      return plainItem("Fixed32", fixed32);
    case "sfixed32":
      return plainItem("Sfixed32", fixed32);
    case "float":
      return plainItem("Float", fixed32);
    case "fixed64":
      return plainItem("Fixed64", fixed64);
    case "sfixed64":
      return plainItem("Sfixed64", fixed64);
    case "double":
      return plainItem("Double", fixed64);
    case "number":
      return checked(plainItem("Double", fixed64), "checkFinite");
    case "string":
      return plainItem("String", delimited);
    case "bytes":
      return plainItem("Bytes", delimited);
    case "uuid":
      return checked(plainItem("String", delimited), "checkUuid");
    case "decimal":
      return checked(plainItem("String", delimited), "checkDecimal");
    case "timestamp":
      return runtimeMessage("Timestamp", true);
    case "duration":
      return runtimeMessage("Duration");
    case "datetimeoffset":
      return runtimeMessage("DateTimeOffset");
  }
}

function represented(item: Item, { representation }: ScalarType): Item {
  if (representation === "number") return through(item, "toSafeNumber", "fromSafeNumber");
  if (representation === "date") return through(item, "toDate", "fromDate");
  if (!representation) return item;
  return adapted(
    item,
    (value) => call(builtIn("String"), value),
    (value, step) => call(support("fromDigits"), value, step),
  );
}

function setTest(type: ScalarType): ((value: Code) => Code) | undefined {
  const isNot = (zero: string | number | bigint | boolean) => (value: Code) => code`${value} !== ${literal(zero)}`;
  if (["float", "double", "number"].includes(type.name)) return (value) => code`!${builtIn("Object")}.is(${value}, 0)`;
  if (type.name === "bytes") return (value) => code`!${runtime("isEmptyBytes")}(${value})`;
  if (type.name === "uuid" || type.name === "decimal") return undefined;
  if (type.name === "string") return isNot("");
  const zeros: Record<string, string | number | bigint | boolean> = { boolean: false, bigint: 0n, string: "0" };
  return isNot(zeros[valueKind(type)] ?? 0);
}

export function scalarItem(type: ScalarType): Item {
  const item = represented(wireItem(type), type);
  return item.kind === "scalar" ? { ...item, isSet: setTest(type) } : item;
}

export function literalItem({ value }: LiteralType): Item {
  const name = typeof value === "string" ? "string" : typeof value === "boolean" ? "bool" : "double";
  const item = value === null ? runtimeMessage("FreeForm") : wireItem({ kind: "scalar", name });
  return checked(item, "checkLiteral", code`${literal(value)}${value !== null && code` as const`}`);
}

/** A key is a string in the value, whatever it is on the wire. */
export function keyItems({ name }: ScalarType): { read: Item; write: Item } {
  const type: ScalarType = { kind: "scalar", name };
  const parsers: Record<string, Code> = {
    number: runtime("numberKey"),
    boolean: runtime("booleanKey"),
    bigint: support("fromDigits"),
  };
  const parse = parsers[valueKind(type)];
  const read = wireItem(type);
  const asIs = (value: Code): Code => value;
  return { read, write: parse ? adapted(read, asIs, (key) => call(parse, key)) : read };
}
