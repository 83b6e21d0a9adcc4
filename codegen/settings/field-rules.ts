import type { FieldSettings } from "../config/index.js";
import type { Catalog, EnumValue, Field } from "../model/index.js";
import type { Rules } from "./setting-table.js";
import {
  asRaw,
  changeWithin,
  parseUserExport,
  setDateTime,
  setIgnoreKeys,
  setInt64,
  setTimestamp,
  type TypeChange,
  widenInteger,
  withConverter,
} from "./type-changes.js";

export const fieldUses: Record<keyof FieldSettings, string> = {
  int64: "fields with 64-bit integers, and for a plain integer of JSON Schema if it is named in full",
  timestamp: "fields with timestamps",
  dateTime: 'fields with strings of the format "date-time"',
  ignoreKeys: "fields with maps",
  lenient: "fields",
  aliases: "fields and enum values",
  raw: "fields that are not constants",
  convert: "fields that are not constants",
};

export function fieldRules(catalog: Catalog): Rules<FieldSettings, Field> {
  function change(field: Field, typeChange: TypeChange): Field | undefined {
    const type = changeWithin(field.type, typeChange, catalog);
    return type && { ...field, type };
  }

  return {
    int64: (field, int64) => change(field, setInt64(int64)),
    timestamp: (field, timestamp) => change(field, setTimestamp(timestamp)),
    dateTime: (field, dateTime) => change(field, setDateTime(dateTime)),
    ignoreKeys: (field, globs) => change(field, setIgnoreKeys(globs)),
    lenient: withLenient,
    aliases: withAliases,
    raw(field, raw) {
      if (field.type.kind === "literal") return undefined;
      return raw ? { ...field, type: asRaw(field.type, catalog) } : field;
    },
    convert(field, converter) {
      if (field.type.kind === "literal") return undefined;
      return { ...field, type: withConverter(field.type, parseUserExport(converter)) };
    },
  };
}

/** The field with 64 bits for each plain integer in it. */
export function withWideIntegers(field: Field, catalog: Catalog): Field {
  const type = changeWithin(field.type, widenInteger, catalog);
  if (!type) return field;
  return { ...field, type, ...(Number.isInteger(field.default) && { default: String(field.default) }) };
}

export const enumValueRules: Rules<FieldSettings, EnumValue> = { aliases: withAliases };

export function withLenient({ lenient: _, ...field }: Field, lenient: boolean): Field {
  return lenient ? { ...field, lenient } : field;
}

export function withAliases<Member extends Field | EnumValue>(member: Member, aliases: string[]): Member {
  const added = aliases.filter((alias) => !ownNames(member).includes(alias));
  return added.length > 0 ? { ...member, aliases: [...new Set([...(member.aliases ?? []), ...added])] } : member;
}

/** What readers know a member by, apart from its aliases. */
export function ownNames(member: Field | EnumValue): string[] {
  if ("value" in member && typeof member.value === "string") return [member.value];
  return [member.name, member.jsonName ?? member.name];
}

/** What a config may call a member. */
export function memberNames(member: Field | EnumValue): string[] {
  return [...new Set([member.name, ...ownNames(member), ...("property" in member ? [member.property] : [])])];
}
