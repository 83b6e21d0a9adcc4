import { descend, type Writer } from "../bytes/writer.js";
import type { DecodeOptions } from "../codec.js";
import { asPlain } from "../data/data.js";
import { type FieldNames, type Fields, jsonNameOf, memberNamed, tableOf } from "../json/fields.js";
import { readUnknown, type UnknownMembers } from "../json/read/messages.js";
import { firstField, nextField } from "../json/read/quick-fields.js";
import { type Reader, takeNull } from "../json/read/reader.js";
import { inside, type Member } from "../json/text.js";
import { putKey, writeNullable } from "../json/write/collections.js";
import { putKeptMember } from "../json/write/messages.js";
import { closeObject } from "../json/write/output.js";
import { fail, missing } from "../support/failure.js";
import { type Extensible, getOwn, setOwn } from "../support/objects.js";
import { unknownToWrite } from "../support/unknown.js";
import { mergeMembers } from "./merge.js";
import { type Patcher, type Properties, partOf } from "./patcher.js";

export interface PatchField extends FieldNames {
  patcher: Patcher;
  /** It can be neither removed nor missing. */
  required?: true;
  /** What it is once removed. Without it, the field is absent. */
  zero?: () => unknown;
}

type Oneof = { case: string; value: unknown } | undefined;

/** In a patch, each member of a oneof is a property of its own, as it is in JSON. */
export function patchMessage(fields: PatchField[], extras: [pattern: string, patcher: Patcher][] = []): Patcher {
  const names: Fields = { names: fields, extras: extras.map(([pattern]) => pattern) };
  const table = tableOf(names);
  const declared = new Set(fields.map(({ property }) => property));

  /** The undeclared properties of a patch that have a type, as fields. */
  function extrasOf(patch: Properties): PatchField[] {
    return Object.keys(extras.length > 0 ? patch : {}).flatMap((property) => {
      const patcher = !declared.has(property) && extras[memberNamed(table, property) - fields.length]?.[1];
      return patcher ? [{ property, patcher }] : [];
    });
  }

  function changesOf(patch: Properties): [PatchField, unknown][] {
    const chosen = new Set<string>();
    return [...fields, ...extrasOf(patch)].flatMap((field): [PatchField, unknown][] => {
      const { property, oneof, required } = field;
      const change = getOwn(patch, property);
      if (change === null && required) fail("missing_field", "a required field cannot be removed", property);
      if (change === undefined) return [];
      if (change !== null && oneof !== undefined) {
        if (chosen.has(oneof)) fail("duplicate_field", "another member of its oneof is already set", property);
        chosen.add(oneof);
      }
      return [[field, change]];
    });
  }

  function unknownOf(value: Properties): Extensible["$unknown"] {
    return memberNamed(table, "$unknown") === table.unknown ? (value as Extensible).$unknown : undefined;
  }

  function read(reader: Reader, target?: unknown): Properties {
    const patch: Properties = {};
    let unknown: UnknownMembers | undefined;
    for (let index = firstField(reader, names); index >= 0; index = nextField(reader, names, index)) {
      const patcher = fields[index]?.patcher ?? extras[index - fields.length]?.[1];
      const property = fields[index]?.property ?? reader.name;
      if (!patcher) unknown = readUnknown(reader, unknown);
      else if (Object.hasOwn(patch, property)) fail("duplicate_field", "the field appears twice", property);
      else if (takeNull(reader)) setOwn(patch, property, null);
      else
        setOwn(
          patch,
          property,
          inside(property, () => patcher.read(reader, partOf(target, property))),
        );
    }
    // What no target could take is refused now.
    changesOf(patch);
    if (unknown) patch.$unknown = { json: unknown };
    return patch;
  }

  function write(writer: Writer, given: Properties): void {
    const patch = asPlain(given);
    const start = writer.position;
    descend(writer);
    for (const [field, change] of changesOf(patch)) {
      putKey(writer, (writer.options.protoNames && field.name) || jsonNameOf(field));
      inside(field.property, () => writeNullable(writer, change, field.patcher.write));
    }
    for (const [name, text] of unknownToWrite(writer, unknownOf(patch) ?? {}, "json") ?? []) {
      if (memberNamed(table, name) === table.unknown) putKeptMember(writer, name, text);
    }
    writer.depth++;
    closeObject(writer, start);
  }

  /** A field may have left an unknown enum value there, which a change to that field overrules. */
  function mergeUnknown(result: Properties, patch: Properties, changed: PatchField[]): void {
    const { json = [], ...otherFormats } = unknownOf(result) ?? {};
    const changes = unknownOf(patch)?.json ?? [];
    if (json.length + changes.length === 0) return;
    const slotOf = (field: FieldNames | undefined): string | undefined => field?.oneof ?? field?.property;
    const slots = new Set(changed.map(slotOf));
    const originals = json.filter(
      (entry) => entry.length > 2 && !slots.has(slotOf(fields[memberNamed(table, entry[0])])),
    );
    const undeclared = json.filter((entry) => entry.length === 2) as Member[];
    const merged = [...originals, ...mergeMembers(undeclared, changes as Member[])];
    result.$unknown = merged.length > 0 ? { ...otherFormats, json: merged } : otherFormats;
    if (Object.keys(result.$unknown as object).length === 0) delete result.$unknown;
  }

  function apply(target: Properties | undefined, given: Properties, options: DecodeOptions): Properties {
    const [result, patch] = [{ ...asPlain(target ?? {}) }, asPlain(given)];
    const changes = changesOf(patch);
    for (const [field, change] of changes) inside(field.property, () => applyChange(result, field, change, options));
    for (const { property, required, zero } of fields) {
      if (getOwn(result, property) !== undefined) continue;
      if (zero) setOwn(result, property, inside(property, zero));
      else if (required) missing(property);
    }
    mergeUnknown(
      result,
      patch,
      changes.map(([field]) => field),
    );
    return result;
  }

  return { read, write, apply };
}

function applyChange(result: Properties, field: PatchField, change: unknown, options: DecodeOptions): void {
  const { property, oneof, patcher } = field;
  const patched = (current: unknown): unknown => patcher.apply(current ?? undefined, change, options);
  if (oneof === undefined) {
    if (change === null) delete result[property];
    else setOwn(result, property, patched(getOwn(result, property)));
    return;
  }
  const current = getOwn(result, oneof) as Oneof;
  const isSet = current?.case === property;
  if (change !== null) setOwn(result, oneof, { case: property, value: patched(isSet ? current.value : undefined) });
  else if (isSet) delete result[oneof];
}
