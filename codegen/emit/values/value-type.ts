import {
  type Catalog,
  type ConvertedType,
  type Field,
  type Message,
  type ScalarType,
  type Type,
  typesWithin,
  valueKind,
} from "../../model/index.js";
import { builtIn, type Code, code, identifier, join, literal, runtime, userExport } from "../code/index.js";
import { declaredType, publicType } from "./symbols.js";

/** The TypeScript type of a value. `named` gives that of each declaration in it, outside untagged unions. */
export function valueType(catalog: Catalog, type: Type, readonly = false, named = declaredType): Code {
  const inner = (part: Type): Code =>
    valueType(catalog, part, readonly, type.kind === "alternatives" ? undefined : named);
  const operand = (part: Type): Code => (needsParentheses(part, readonly) ? code`(${inner(part)})` : inner(part));
  const modifier = readonly && code`readonly `;
  switch (type.kind) {
    case "scalar":
      return scalarType(type);
    case "reference":
      return named(catalog.get(type.id));
    case "list":
      return code`${modifier}${operand(type.item)}[]`;
    case "tuple": {
      // Only through a labelled item does TypeScript let an alias refer to itself from an array inside a tuple.
      const within = new Set(typesWithin(type).map((part) => part !== type && part.kind));
      const isLabelled = within.has("reference") && (within.has("list") || within.has("tuple"));
      const items = type.items.map((item, index) => {
        const mark = index >= type.required && code`?`;
        return isLabelled
          ? code`item${index + 1}${mark}: ${inner(item)}`
          : code`${(mark ? operand : inner)(item)}${mark}`;
      });
      const rest = type.rest && code`...${isLabelled && code`rest: `}${operand(type.rest)}[]`;
      return code`${modifier}[${join([...items, rest], ", ")}]`;
    }
    case "map":
      // Unlike Record, an index signature may refer to the alias that it is part of.
      return code`{ ${modifier}[key: string]: ${inner(type.value)} }`;
    case "nullable":
      return code`${inner(type.type)} | null`;
    case "alternatives":
      return type.branches.length > 0 ? join(type.branches.map(inner), " | ") : code`never`;
    case "literal":
      return literal(type.value);
    case "any":
      return code`unknown`;
    case "converted":
      if (type.converter.module === "everwire/runtime") return builtInConverterType(catalog, type);
      return code`${builtIn("ReturnType")}<typeof ${userExport(type.converter, true)}.read>`;
    case "raw":
      return publicType("Raw");
  }
}

/** The runtime's own converters have types that read better by name. */
function builtInConverterType(catalog: Catalog, { wire, converter }: ConvertedType): Code {
  if (converter.name === "dateTimeAsDate") return builtIn("Date");
  if (wire.kind !== "reference") {
    const seconds = converter.name.startsWith("number") ? code`number` : code`string`;
    return converter.name.endsWith("Duration") ? code`${publicType("Duration")}<${seconds}>` : seconds;
  }
  const { wellKnown, fields } = catalog.message(wire.id);
  if (wellKnown === "wrapper") return valueType(catalog, (fields[0] as Field).type);
  return wellKnown === "struct"
    ? publicType("JsonObject")
    : code`${publicType("JsonValue")}${wellKnown === "listValue" && code`[]`}`;
}

function needsParentheses({ kind }: Type, readonly: boolean): boolean {
  return kind === "nullable" || kind === "alternatives" || (readonly && (kind === "list" || kind === "tuple"));
}

function scalarType(type: ScalarType): Code {
  const kind = valueKind(type);
  switch (kind) {
    case "bytes":
      return builtIn("Uint8Array");
    case "date":
      return builtIn("Date");
    case "timestamp":
      return publicType("Timestamp");
    case "datetimeoffset":
      return publicType("DateTimeOffset");
    case "duration":
      return publicType("Duration");
    case "boolean":
    case "number":
    case "bigint":
    case "string":
      return identifier(kind);
  }
}

/** The type of a message while a reader fills it in. */
export function draftType(message: Message): Code {
  const type = declaredType(message);
  return message.readonly ? code`${runtime.support.type("Draft")}<${type}>` : type;
}
