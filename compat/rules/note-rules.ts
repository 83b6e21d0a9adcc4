import { isDeepStrictEqual } from "node:util";
import {
  type Declaration,
  type Enum,
  type Field,
  isStringEnum,
  type Message,
  type Range,
  zeroMember,
} from "../../codegen/model/index.js";
import { keyOf } from "../matching/exchange.js";
import { fieldSubject, fieldTopic, typeSubject } from "../matching/subjects.js";
import type { MessagePair, Site } from "./site.js";

// Changes that fail no read, and are worth knowing. They read the same from either direction and in every format.

export function noteFields({ site, writer, reader, writerOnly, readerOnly }: MessagePair): void {
  const { exchange } = site;
  const [before, after] = exchange.inOrder(writer, reader);
  // Either may stand for a map, which declares nothing.
  if (before.id === "" || after.id === "") return;
  const [older] = exchange.inOrder(exchange.writer, exchange.reader);
  const [removed, added] = exchange.inOrder(writerOnly, readerOnly);
  for (const field of removed) {
    const key = keyOf(field);
    const about = {
      subject: fieldSubject(after, field.name),
      topic: `removed ${fieldTopic(older, before, field.name)}`,
    };
    const gone = "It was removed, so its stored values are no longer read.";
    if (key !== undefined && !isReserved(after, field) && !after.fields.some((other) => keyOf(other) === key)) {
      site.note(
        "key-unreserved",
        `${gone} ${field.key ?? key} is not reserved, so it could be reused by mistake.`,
        about,
      );
    }
    const heirs = added.length > 0 ? ` They do not reach ${listed(added.map(({ name }) => name))}.` : "";
    site.note("field-removed", gone + heirs, { ...about, isForStores: key !== undefined });
  }
  const isKept = (field: Field): boolean => !added.includes(field);
  for (const field of added) {
    const subject = fieldSubject(after, field.name, field);
    const taken = isReserved(before, field)
      ? (field.key ?? keyOf(field))
      : before.reserved?.names.includes(field.name) && `the name ${field.name}`;
    if (taken !== undefined && taken !== false)
      site.note("reserved-key-used", `It uses ${taken}, which was reserved. Older data may hold that key.`, {
        subject,
      });
    if (field.oneof !== undefined && after.fields.some((other) => other.oneof === field.oneof && isKept(other))) {
      const message = `It is new in the oneof ${field.oneof}. An older reader keeps it as unknown data, and if it sets another member and writes the value back, it writes both: today's reader then sees ${field.name}, or fails in JSON.`;
      site.note("oneof-member-added", message, { subject });
    }
  }
  if (!before.reserved) return;
  // Numbers follow from keys, which are what a key map spells, and are the same in a .proto.
  const ranges = before.reserved?.keys.length ? "keys" : "numbers";
  const inUse = after.fields.flatMap(({ key, number, name }) => [ranges === "keys" ? key : number, name]);
  noteFreed(site, before, after, [before.reserved?.[ranges], after.reserved?.[ranges]], inUse);
}

export function noteValues(site: Site, writer: Enum, reader: Enum, writerOnly: string[], readerOnly: string[]): void {
  const { exchange } = site;
  const [before, after] = exchange.inOrder(writer, reader);
  const [removed, added] = exchange.inOrder(writerOnly, readerOnly);
  const subject = typeSubject(exchange.inOrder(exchange.writer, exchange.reader)[1], after);
  if (removed.length > 0) {
    site.note("enum-value-removed", `${after.fullName} lost ${listed(removed)}, which older data may hold.`, {
      subject,
    });
  }
  const reused = after.values.filter(
    ({ name, value }) => covers(before.reserved?.numbers, value) || before.reserved?.names.includes(name),
  );
  if (added.length > 0) {
    const isByName = before.json === "name" && !isStringEnum(before) && !before.closed;
    const sight = isByName
      ? ` In JSON they see ${zeroMember(before)?.name} in its place, or nothing in a list or an optional field.`
      : "";
    site.note(
      "enum-value-added",
      `${after.fullName} gained ${listed(added)}, which older readers do not know.${sight}`,
      { subject },
    );
  }
  for (const { name, value } of reused) {
    site.note(
      "reserved-key-used",
      `${after.fullName} has ${name} = ${value}, which was reserved. Older data may hold that value.`,
      { subject },
    );
  }
  if (!before.reserved) return;
  const inUse = after.values.flatMap(({ name, value }) => [name, value]);
  noteFreed(site, before, after, [before.reserved?.numbers, after.reserved?.numbers], inUse);
}

/** `union` is the newer one. */
export function noteCases(site: Site, union: Declaration, writerOnly: string[], readerOnly: string[]): void {
  const { exchange } = site;
  const [removed, added] = exchange.inOrder(writerOnly, readerOnly);
  const subject = typeSubject(exchange.inOrder(exchange.writer, exchange.reader)[1], union);
  if (removed.length > 0) {
    site.note("union-case-removed", `${union.fullName} lost ${listed(removed)}, which older data may hold.`, {
      subject,
    });
  }
  if (added.length > 0) {
    site.note("union-case-added", `${union.fullName} gained ${listed(added)}, which older readers do not know.`, {
      subject,
    });
  }
}

/** What was reserved, and is now neither reserved nor in use. */
function noteFreed(
  site: Site,
  before: Message | Enum,
  after: Message | Enum,
  [was, is]: (Range[] | undefined)[],
  inUse: unknown[],
): void {
  const names = (before.reserved?.names ?? []).filter(
    (name) => !after.reserved?.names.includes(name) && !inUse.includes(name),
  );
  const freed = [...rangesLess(was, is, inUse), ...names.map((name) => JSON.stringify(name))];
  if (freed.length === 0) return;
  const message = `It no longer reserves ${listed(freed)}, which older data may hold and which could now be reused by mistake.`;
  site.note("reservation-removed", message, { subject: { type: after.fullName, position: after.position } });
}

function rangesLess(ranges: Range[] = [], kept: Range[] = [], inUse: unknown[] = []): string[] {
  if (isDeepStrictEqual(ranges, kept)) return [];
  const cuts = [...kept, ...inUse.flatMap((key): Range[] => (typeof key === "number" ? [[key, key]] : []))];
  const less = (rest: Range[], [from, to]: Range): Range[] =>
    rest
      .flatMap(([first, last]): Range[] => [
        [first, Math.min(last, from - 1)],
        [Math.max(first, to + 1), last],
      ])
      .filter(([first, last]) => first <= last);
  return cuts.reduce(less, ranges).map(([first, last]) => (first === last ? `${first}` : `${first} to ${last}`));
}

function covers(ranges: Range[] = [], value: unknown = undefined): boolean {
  return typeof value === "number" && ranges.some(([first, last]) => value >= first && value <= last);
}

function isReserved({ reserved }: Message, { number, key }: Field): boolean {
  return covers(reserved?.numbers, number) || covers(reserved?.keys, key);
}

export function listed(names: string[]): string {
  const shown = 5;
  return names.slice(0, shown).join(", ") + (names.length > shown ? ` and ${names.length - shown} more` : "");
}
