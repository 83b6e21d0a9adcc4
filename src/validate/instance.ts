import { isBytes } from "../bytes/reader.js";
import { isDate, isThenable, setOwn } from "../support/objects.js";
import type { UnknownData } from "../values.js";
import { isRecord } from "./kinds.js";
import { Halt, haltedAt } from "./validation.js";

const maxDepth = 256;

/**
 * Finds the JSON instance that a value stands for: `undefined` properties are absent, and unknown data is either
 * left out or put back as the properties that it came from. Only the parts that differ are copied.
 */
export class Instance {
  /** Whether there was any unknown data. */
  metUnknown = false;
  readonly #restoresUnknown: boolean;

  constructor(restoresUnknown: boolean) {
    this.#restoresUnknown = restoresUnknown;
  }

  of(value: unknown, depth = 0): unknown {
    if (typeof value !== "object" || value === null || isDate(value) || ArrayBuffer.isView(value)) return value;
    // It has no properties, so it would pass wherever all are optional.
    if (isThenable(value)) throw new Halt("type", "must be a value, and not a Promise");
    if (depth >= maxDepth) throw new Halt("maxDepth", `is cyclic, or nests more than ${maxDepth} levels deep`);
    return Array.isArray(value) ? this.#ofArray(value, depth) : this.#ofObject(value as Record<string, unknown>, depth);
  }

  #member(value: unknown, step: string | number, depth: number): unknown {
    try {
      return this.of(value, depth + 1);
    } catch (error) {
      throw haltedAt(error, step);
    }
  }

  #ofArray(items: unknown[], depth: number): unknown[] {
    let copy: unknown[] | undefined;
    for (let index = 0; index < items.length; index++) {
      const item = this.#member(items[index], index, depth);
      if (Object.is(item, items[index])) continue;
      copy ??= [...items];
      copy[index] = item;
    }
    return copy ?? items;
  }

  #ofObject(object: Record<string, unknown>, depth: number): object {
    let copy = Object.getPrototypeOf(object) === Object.prototype ? undefined : { ...object };
    let unknown: [name: string, value: unknown][] | undefined;
    for (const name of Object.keys(object)) {
      const written = object[name];
      const isUnknown = name === "$unknown" && isUnknownData(written);
      if (isUnknown) unknown = propertiesIn(written);
      const member = isUnknown ? undefined : this.#member(written, name, depth);
      if (member !== undefined && Object.is(member, written)) continue;
      copy ??= { ...object };
      if (member === undefined) delete copy[name];
      else setOwn(copy, name, member);
    }
    if (!copy || !unknown) return copy ?? object;
    this.metUnknown = true;
    for (const [name, value] of this.#restoresUnknown ? unknown : []) {
      if (!Object.hasOwn(copy, name) || copy[name] === "$unknown") setOwn(copy, name, this.#member(value, name, depth));
    }
    return copy;
  }
}

/** Anything else under that name is an ordinary property, as in a dictionary. */
function isUnknownData(data: unknown): data is UnknownData {
  const entries = isRecord(data) ? Object.entries(data) : [];
  const isPart = ([format, part]: [string, unknown]): boolean =>
    format === "protobuf"
      ? isBytes(part)
      : (format === "json" || format === "msgpack") && Array.isArray(part) && part.every(Array.isArray);
  return entries.length > 0 && entries.every(isPart);
}

/** Of MessagePack's unknown data only the names can be read here, and Protobuf's has none. */
function propertiesIn({ json = [], msgpack = [] }: UnknownData): [name: string, value: unknown][] {
  const names = msgpack.flatMap(([key]): [string, null][] => (typeof key === "string" ? [[key, null]] : []));
  try {
    return [...names, ...json.map(([name, text]): [string, unknown] => [String(name), JSON.parse(text)])];
  } catch {
    throw new Halt("$unknown", "holds unknown data that is not JSON");
  }
}
