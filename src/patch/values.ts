import { descend, type Write } from "../bytes/writer.js";
import { isPlainObject } from "../data/data.js";
import type { KeyCheck } from "../json/map-keys.js";
import { readMap } from "../json/read/collections.js";
import { readFreeForm } from "../json/read/free-form.js";
import { type Read, takeNull } from "../json/read/reader.js";
import { fromText, inside, toText } from "../json/text.js";
import { writeMap, writeNullable } from "../json/write/collections.js";
import { writeFreeForm } from "../json/write/free-form.js";
import { checkRecord } from "../support/objects.js";
import { afterDecode, fromWire, toWire } from "../support/user-code.js";
import type { Converter, Hooks } from "../values.js";
import { mergeData, mergeEntries, mergeText } from "./merge.js";
import { type Patcher, type Properties, partOf } from "./patcher.js";

/** What is no object in JSON is replaced as a whole. */
export function patchWhole<Value>(read: Read<Value>, write: Write<Value>): Patcher {
  return { read: (reader) => read(reader), write: write as Write<unknown>, apply: (_, patch) => patch };
}

export function patchData(): Patcher {
  return { read: (reader) => readFreeForm(reader), write: writeFreeForm, apply: mergeData };
}

/** For a type whose patch says nothing without its target, as with an untagged union: they are merged as JSON. */
export function patchAsJson<Value>(read: Read<Value>, write: Write<Value>): Patcher {
  return {
    ...patchData(),
    apply(target, patch, options) {
      // Refusing is better than losing the unknown data of another format.
      const writing = { types: options.types, maxDepth: options.maxDepth, unknown: "reject" } as const;
      const before = isPlainObject(patch) && target !== undefined ? toText(target as Value, write, writing) : undefined;
      return fromText(mergeText(before, toText(patch, writeFreeForm, writing)), read, options);
    },
  };
}

export function patchMap(values: Patcher, checkKey?: KeyCheck, readName?: Read<string | number>): Patcher {
  return {
    read(reader, target) {
      let entry: unknown;
      const checkAndFind = (name: string): ReturnType<KeyCheck> => {
        entry = partOf(target, name);
        return checkKey ? checkKey(name) : name;
      };
      const readEntry = (): unknown => (takeNull(reader) ? null : values.read(reader, entry));
      descend(reader);
      // Keys that are read as numbers pass no check, so their entries are read without a target.
      const patch = readMap(reader, readEntry, target && !readName ? checkAndFind : checkKey, readName);
      reader.depth++;
      return patch;
    },
    write(writer, patch) {
      checkRecord(patch);
      descend(writer);
      const entries = Object.entries(patch as Properties).filter(([, change]) => change !== undefined);
      writeMap(writer, Object.fromEntries(entries), (_, change) => writeNullable(writer, change, values.write));
      writer.depth++;
    },
    apply(target, patch, options) {
      checkRecord(target ?? {});
      checkRecord(patch);
      return mergeEntries(target, patch as Properties, (entry, change, key) =>
        inside(key, () => values.apply(entry ?? undefined, change, options)),
      );
    },
  };
}

/** The patch is one of the wire type. */
export function patchConverted(converter: Converter<unknown, unknown>, wire: Patcher): Patcher {
  return {
    ...wire,
    read: (reader) => wire.read(reader),
    apply: (target, patch, options) =>
      fromWire(converter, wire.apply(target === undefined ? target : toWire(converter, target), patch, options)),
  };
}

/** A patched value has come from outside as much as a decoded one has. */
export function patchHooked(hooks: Hooks<unknown>, inner: Patcher): Patcher {
  return { ...inner, apply: (target, patch, options) => afterDecode(hooks, inner.apply(target, patch, options)) };
}
