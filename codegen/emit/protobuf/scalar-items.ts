import {
  type IntegerName,
  integerBounds,
  isInteger,
  type LiteralType,
  type ScalarType,
  valueKind,
} from "../../model/index.js";
import { builtIn, type Code, call, code, literal } from "../code/index.js";
import { support } from "../values/index.js";
import { adapted, type Item, messageItem, plainItem, type ScalarItem } from "./item.js";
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

function scalarOf(suffix: string, wireType: number): ScalarItem {
  return { ...plainItem(suffix, wireType), writerIfSet: runtime(`write${suffix}IfSet`) };
}

function narrow(name: IntegerName, item: Item): Item {
  return checked(item, "checkRange", ...integerBounds[name].map((bound) => literal(Number(bound))));
}

function wireItem({ name }: ScalarType): Item {
  switch (name) {
    case "int32":
      return { ...scalarOf("Int32", varint), smallVarint: true };
    case "uint32":
      return { ...scalarOf("Uint32", varint), smallVarint: true };
    case "int8":
    case "int16":
      return narrow(name, scalarOf("Int32", varint));
    case "uint8":
    case "uint16":
      return narrow(name, scalarOf("Uint32", varint));
    case "sint32":
      return scalarOf("Sint32", varint);
    case "int64":
      return scalarOf("Int64", varint);
    case "uint64":
      return scalarOf("Uint64", varint);
    case "sint64":
      return scalarOf("Sint64", varint);
    case "integer":
      return through(scalarOf("Int64", varint), "toSafeNumber", "fromSafeNumber");
    case "bool":
      return scalarOf("Bool", varint);
    case "fixed32":
      return scalarOf("Fixed32", fixed32);
    case "sfixed32":
      return scalarOf("Sfixed32", fixed32);
    case "float":
      return scalarOf("Float", fixed32);
    case "fixed64":
      return scalarOf("Fixed64", fixed64);
    case "sfixed64":
      return scalarOf("Sfixed64", fixed64);
    case "double":
      return scalarOf("Double", fixed64);
    case "number":
      return checked(scalarOf("Double", fixed64), "checkFinite");
    case "string":
      return scalarOf("String", delimited);
    case "bytes":
      return scalarOf("Bytes", delimited);
    case "uuid":
      return checked(scalarOf("String", delimited), "checkUuid");
    case "decimal":
      return checked(scalarOf("String", delimited), "checkDecimal");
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

/** For the scalars that pass through a check or a change, and so cannot use a `writerIfSet`. */
function setTest(type: ScalarType): ((value: Code) => Code) | undefined {
  const isNot = (zero: string | number) => (value: Code) => code`${value} !== ${literal(zero)}`;
  if (type.name === "number") return (value) => code`!${builtIn("Object")}.is(${value}, 0)`;
  if (!isInteger(type.name)) return undefined;
  return isNot(valueKind(type) === "string" ? "0" : 0);
}

export function scalarItem(type: ScalarType): Item {
  const item = represented(wireItem(type), type);
  return item.kind === "scalar" && !item.writerIfSet ? { ...item, isSet: setTest(type) } : item;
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
