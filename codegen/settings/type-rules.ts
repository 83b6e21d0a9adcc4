import type { Config, TypeSettings } from "../config/index.js";
import { type Declaration, type Field, type Layout, mapTypes, type Type } from "../model/index.js";
import { withLenient } from "./field-rules.js";
import { isFromJsonSchema } from "./names.js";
import { withNaming } from "./naming.js";
import type { Rules } from "./setting-table.js";
import {
  changeWithin,
  parseUserExport,
  setDateTime,
  setIgnoreKeys,
  setInt64,
  setTimestamp,
  type TypeChange,
} from "./type-changes.js";

export const typeUses: Record<keyof TypeSettings, string> = {
  int64: "types with 64-bit integers",
  timestamp: "types with timestamps",
  dateTime: 'types with strings of the format "date-time"',
  ignoreKeys: "types with maps",
  readonly: "types other than enums",
  naming: "messages from .proto files and key maps",
  lenient: "messages",
  aliases: "messages and enums",
  layout: 'messages and unions; "array" and "map" need a key on every field, which `everwire keys` gives',
  hooks: "types other than enums",
  raw: "types that a field refers to",
  convert: "types that a field refers to",
};

/** The settings that change only the declaration that they name. */
export const typeRules = {
  int64: (declaration, int64) => changeTypes(declaration, setInt64(int64)),
  timestamp: (declaration, timestamp) => changeTypes(declaration, setTimestamp(timestamp)),
  dateTime: (declaration, dateTime) => changeTypes(declaration, setDateTime(dateTime)),
  ignoreKeys: (declaration, globs) => changeTypes(declaration, setIgnoreKeys(globs)),
  lenient: (declaration, lenient) => changeFields(declaration, (field) => withLenient(field, lenient)),
  layout: withLayout,
  readonly({ readonly: _, ...declaration }, readonly) {
    if (declaration.kind === "enum") return undefined;
    return readonly ? { ...declaration, readonly } : declaration;
  },
  naming(declaration, naming) {
    return isFromJsonSchema(declaration) ? undefined : changeFields(declaration, (field) => withNaming(field, naming));
  },
  hooks: (declaration, hooks) =>
    declaration.kind === "enum" ? undefined : { ...declaration, hooks: parseUserExport(hooks) },
} satisfies Rules<TypeSettings, Declaration>;

/** The top-level representations. They yield to what the schema itself chose, as with `jstype`. */
export function withDefaults(declaration: Declaration, config: Config): Declaration {
  const { int64, timestamp, dateTime, readonly } = config;
  const change: TypeChange = (type) => {
    if (type.kind !== "scalar" || type.representation) return undefined;
    return (
      (int64 && setInt64(int64)(type)) ??
      (timestamp && setTimestamp(timestamp)(type)) ??
      (dateTime && setDateTime(dateTime)(type))
    );
  };
  const changed = ((int64 || timestamp || dateTime) && changeTypes(declaration, change)) ?? declaration;
  return (readonly && typeRules.readonly(changed, readonly)) || changed;
}

/** The runtime and ProtoJSON rely on the fields of the well-known types. Only their integers may vary. */
function isFixed(declaration: Declaration): boolean {
  return declaration.kind === "message" && !["wrapper", "duration", undefined].includes(declaration.wellKnown);
}

function changeTypes(declaration: Declaration, change: TypeChange): Declaration | undefined {
  let applied = false;
  const changed = mapTypes(declaration, (type): Type => {
    const changedType = changeWithin(type, change);
    applied ||= changedType !== undefined;
    return changedType ?? type;
  });
  return applied && !isFixed(declaration) ? changed : undefined;
}

function changeFields(declaration: Declaration, change: (field: Field) => Field): Declaration | undefined {
  if (declaration.kind !== "message" || declaration.wellKnown) return undefined;
  return { ...declaration, fields: declaration.fields.map(change) };
}

function withLayout(declaration: Declaration, layout: Layout): Declaration | undefined {
  if (declaration.kind === "union") {
    if (layout === "names") return { ...declaration, layout };
    return declaration.cases.every(({ key }) => key !== undefined) ? { ...declaration, layout: "keyed" } : undefined;
  }
  if (declaration.kind !== "message") return undefined;
  const hasKeys = declaration.fields.every(({ key, type }) => key !== undefined || type.kind === "literal");
  return layout === "names" || (hasKeys && !declaration.extras) ? { ...declaration, layout } : undefined;
}
