import {
  type Catalog,
  type Field,
  type Json,
  type Message,
  type ScalarType,
  type Type,
  valueKind,
} from "../../model/index.js";
import { builtIn, type Code, code, join, literal, propertyKey, userExport } from "../code/index.js";
import { getProperty, setProperty } from "./properties.js";
import { support } from "./symbols.js";
import { valueType } from "./value-type.js";

/** A fresh value of a field's declared default. */
export function defaultValue(catalog: Catalog, field: Field): Code | undefined {
  if (field.default === undefined || field.type.kind === "raw") return undefined;
  const value = constant(catalog, field.type, field.default);
  // A default need not be complete, nor say which branch of a union it is.
  const isComposite = typeof field.default === "object" && field.default !== null;
  return isComposite ? code`${value} as unknown as ${valueType(catalog, field.type)}` : value;
}

/** The statement that applies the `defaults` option to the message in `result`, if it declares any. */
export function fillDefaults(catalog: Catalog, message: Message, result: Code): Code | undefined {
  const statements = message.fields.flatMap((field) => {
    const value = field.presence === "optional" && field.oneof === undefined && defaultValue(catalog, field);
    if (!value) return [];
    return code`if (${getProperty(result, field.property)} === undefined) ${setProperty(result, field.property, value)};`;
  });
  return statements.length > 0 ? code`if (reader.options.defaults) {\n${statements}\n}` : undefined;
}

function constant(catalog: Catalog, declared: Type, value: Json): Code {
  const type = catalog.resolve(declared);
  if (type.kind === "converted") {
    return code`${support("fromWire")}(${userExport(type.converter)}, ${constant(catalog, type.wire, value)})`;
  }
  if (value === null) return code`null`;
  if (type.kind === "nullable") return constant(catalog, type.type, value);
  if (typeof value !== "object") return type.kind === "scalar" ? scalarConstant(type, value) : literal(value);
  const any: Type = { kind: "any" };
  if (Array.isArray(value)) {
    const itemType = (index: number): Type =>
      type.kind === "list" ? type.item : (type.kind === "tuple" && (type.items[index] ?? type.rest)) || any;
    return code`[${join(
      value.map((item, index) => constant(catalog, itemType(index), item)),
      ", ",
    )}]`;
  }
  const declaration = catalog.declarationOf(type);
  const entries = Object.entries(value).map(([name, entry]) => {
    const field =
      declaration?.kind === "message" ? declaration.fields.find(({ jsonName }) => jsonName === name) : undefined;
    const entryType = field?.type ?? (type.kind === "map" ? type.value : any);
    return code`${propertyKey(field?.property ?? name)}: ${constant(catalog, entryType, entry)}`;
  });
  return entries.length > 0 ? code`{ ${join(entries, ", ")} }` : code`{}`;
}

function scalarConstant(type: ScalarType, value: string | number | boolean): Code {
  switch (valueKind(type)) {
    case "bigint":
      return literal(BigInt(value));
    case "number":
      return literal(type.name === "float" ? Math.fround(Number(value)) : Number(value));
    case "string":
      return literal(String(value));
    case "bytes":
      return code`new ${builtIn("Uint8Array")}([${join(
        [...atob(String(value))].map((byte) => byte.charCodeAt(0)),
        ", ",
      )}])`;
    // A time has no default that is one constant.
    case "boolean":
    case "date":
    case "timestamp":
    case "datetimeoffset":
    case "duration":
      return literal(value);
  }
}
