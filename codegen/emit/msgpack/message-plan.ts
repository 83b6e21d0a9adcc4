import { type Catalog, compilePattern, type Field, type Layout, type Message, type Type } from "../../model/index.js";
import { builtIn, type Code, code, join } from "../code/index.js";
import { keepsUnknown } from "../values/index.js";
import { format, type Unit } from "./unit.js";

/** What a message's reader and writer share. */
export interface MessagePlan {
  unit: Unit;
  message: Message;
  /** The constant that holds its `Fields`. */
  table: Code;
  /** For each kind of extra property, the test of the string in `name`. The one that takes the rest has none. */
  extras: { type: Type; test: ((name: Code) => Code) | undefined }[];
  /** Where the message is a union's case: the field of the discriminator, whose value is known. */
  tag: Field | undefined;
}

export function planMessage(unit: Unit, message: Message, tag?: Field): MessagePlan {
  const entries = message.fields.map((field) => {
    const names = [...new Set([field.name, field.jsonName, ...(field.aliases ?? [])])];
    const isPlain = names.length === 1 && names[0] === field.property;
    return code`[${keyOf(field)}, ${field.property}${!isPlain && code`, [${join(names, ", ")}]`}],`;
  });
  const nullable = message.fields.filter((field) => readsNil(unit.catalog, field, message.layout)).map(keyOf);
  const table = unit.constant(
    "fields",
    format.runtimeType("Fields"),
    code`{
      layout: ${message.layout},
      entries: ${entries.length > 0 ? code`[\n${entries}\n]` : code`[]`},
      ${nullable.length > 0 && code`nullable: [${join(nullable, ", ")}],`}
    }`,
  );
  return { unit, message, table, extras: planExtras(unit, message), tag };
}

function planExtras(unit: Unit, message: Message): MessagePlan["extras"] {
  const all = message.extras ?? [];
  const reachable = all.slice(0, all.findIndex(({ pattern }) => pattern === undefined) + 1 || all.length);
  return reachable.map(({ pattern, type }) => {
    if (pattern === undefined) return { type, test: undefined };
    const { flags } = compilePattern(pattern);
    const expression = unit.constant(
      "pattern",
      undefined,
      code`/* @__PURE__ */ new ${builtIn("RegExp")}(${pattern}, ${flags})`,
    );
    const test = (name: Code): Code =>
      code`${keepsUnknown(message) && code`${name} !== "$unknown" && `}${expression}.test(${name})`;
    return { type, test };
  });
}

export function keyOf(field: Field): number | string {
  return field.key ?? field.name;
}

/** A required literal needs no key, as the reader knows its value. */
export function isConstant({ presence, type }: Field): boolean {
  return presence === "required" && type.kind === "literal";
}

/** Whether an array has only nil for both an absent value and a null one. */
export function isNilAmbiguous(catalog: Catalog, field: Field, layout: Layout): boolean {
  return layout === "array" && field.presence === "optional" && catalog.holdsNull(field.type);
}

/** Whether nil is a value of the field, and not its absence. */
function readsNil(catalog: Catalog, field: Field, layout: Layout): boolean {
  return catalog.holdsNull(field.type) && !isNilAmbiguous(catalog, field, layout);
}
