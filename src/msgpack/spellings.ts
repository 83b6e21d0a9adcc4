import { putUtf8 } from "../bytes/text.js";
import { type FieldIndex, type Fields, indexOf, type Key } from "./fields.js";

/** A name in UTF-8, so that one in a payload is matched without being decoded. */
export interface Spelling {
  bytes: Uint8Array;
  key: Key;
  /** Another of the same hash. */
  next: Spelling | undefined;
}

function hashOf(bytes: Uint8Array, start: number, end: number): number {
  if (start === end) return 0;
  const middle = bytes[(start + end) >>> 1] as number;
  return (end - start) * 31 + (bytes[start] as number) * 7 + middle * 3 + (bytes[end - 1] as number);
}

function spellNames(index: FieldIndex): (Spelling | undefined)[] {
  const { keysByName } = index;
  const spellings: (Spelling | undefined)[] = Array.from({ length: 8 << (31 - Math.clz32(keysByName.size | 1)) });
  for (const [name, key] of keysByName) {
    const room = new Uint8Array(name.length * 3);
    const bytes = room.slice(0, putUtf8(room, 0, name));
    const slot = hashOf(bytes, 0, bytes.length) & (spellings.length - 1);
    spellings[slot] = { bytes, key, next: spellings[slot] };
  }
  index.spellings = spellings;
  return spellings;
}

/** The key of the field whose name is in `bytes`. */
export function keyOfName(fields: Fields, bytes: Uint8Array, start: number, end: number): Key | undefined {
  const spellings = fields.index?.spellings ?? spellNames(indexOf(fields));
  const length = end - start;
  for (let entry = spellings[hashOf(bytes, start, end) & (spellings.length - 1)]; entry; entry = entry.next) {
    const spelling = entry.bytes;
    if (spelling.length !== length) continue;
    let matched = 0;
    while (matched < length && spelling[matched] === bytes[start + matched]) matched++;
    if (matched === length) return entry.key;
  }
  return undefined;
}
