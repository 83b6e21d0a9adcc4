import type { Declaration, Field, Message, Union } from "../../model/index.js";
import { KeyLedger, rangesOf } from "./key-ledger.js";
import type { Place } from "./place.js";

// `keys`: keys for a type that another schema declares. A name that the type no longer has keeps its key reserved.

export function applyKeys(declaration: Declaration, keys: Record<string, number>, place: Place): void {
  const byName = new Map(Object.entries(keys));
  if (declaration.kind === "message") keyFields(declaration, byName, place);
  else if (declaration.kind === "union") keyCases(declaration, byName, place);
  else place.nameError(`${declaration.fullName} is neither a message nor a tagged union.`, "Remove its keys.");
}

/** A field from a `.proto` has its number as its key until it is given one. It keeps that number. */
function hasOwnNumber({ key, number }: Field): boolean {
  return number !== undefined && key === number;
}

function keyFields(message: Message, keys: Map<string, number>, place: Place): void {
  const fields = new Map(message.fields.map((field) => [field.property, field]));
  for (const field of message.fields) fields.set(field.name, field);
  const given = new Set([...keys.keys()].map((name) => fields.get(name)));
  const isProto = message.fields.some(hasOwnNumber);
  const reserved = message.reserved ?? { numbers: [], keys: [], names: [] };
  const ledger = new KeyLedger(
    [...keys.values(), ...message.fields.map(({ key }) => key)],
    isProto ? [] : reserved.keys,
  );
  for (const field of message.fields)
    if (field.key !== undefined && !given.has(field)) ledger.note(field.key, field.name);

  const retired: number[] = [];
  for (const [name, key] of keys) {
    const field = fields.get(name);
    const isRepeated = !field && reserved.keys.some(([first, last]) => key >= first && key <= last);
    if (!isRepeated) ledger.claim(key, name, place.at(name));
    if (!field) {
      if (!isRepeated) retired.push(key);
    } else if (isProto) field.key = key;
    else if (agrees(field.key, key, place.at(name))) Object.assign(field, { key, number: key + 1 });
  }
  if (retired.length === 0) return;
  message.reserved = {
    numbers: [...reserved.numbers, ...(isProto ? [] : rangesOf(retired.map((key) => key + 1)))],
    keys: [...reserved.keys, ...rangesOf(retired)],
    names: reserved.names,
  };
}

function keyCases(union: Union, keys: Map<string, number>, place: Place): void {
  const cases = new Map(union.cases.map((unionCase) => [String(unionCase.tag), unionCase]));
  const ledger = new KeyLedger([...keys.values(), ...union.cases.map(({ key }) => key)], []);
  for (const [tag, { key }] of cases) if (key !== undefined && !keys.has(tag)) ledger.note(key, tag);
  for (const [tag, key] of keys) {
    ledger.claim(key, tag, place.at(tag));
    const unionCase = cases.get(tag);
    if (unionCase && agrees(unionCase.key, key, place.at(tag))) unionCase.key = key;
  }
}

function agrees(declared: number | undefined, key: number, place: Place): boolean {
  if (declared === undefined || declared === key) return true;
  place.valueError(`Its own schema gives it the key ${declared}.`, "Keep the key that stored data was written with.");
  return false;
}
