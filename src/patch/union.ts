import type { Write, Writer } from "../bytes/writer.js";
import type { DecodeOptions } from "../codec.js";
import { asPlain } from "../data/data.js";
import { readFreeForm } from "../json/read/free-form.js";
import { peekKind, type Read, type Reader } from "../json/read/reader.js";
import { readString } from "../json/read/strings.js";
import { firstKey, nextKey, readKey, skipAhead } from "../json/read/structure.js";
import { fromText, readMembers, toText } from "../json/text.js";
import { fail } from "../support/failure.js";
import { type Extensible, getOwn, setOwn } from "../support/objects.js";
import { Outcomes } from "../support/outcomes.js";
import { mergeText } from "./merge.js";
import { patchMessage } from "./message.js";
import { type Patcher, type Properties, partOf } from "./patcher.js";

/** A patch need not name a case. One that names none that is known stays text until it meets its target. */
export function patchUnion<Union>(
  discriminator: string,
  readUnion: Read<Union>,
  writeUnion: Write<Union>,
  caseList: [tag: unknown, patcher: Patcher][],
): Patcher {
  const cases = new Map(caseList);
  const asText = patchMessage([]);
  const caseOf = (value: Properties | undefined): Patcher | undefined =>
    value && cases.get(getOwn(value, discriminator));

  /** Passes over an object. What it finds is remembered, or each of a chain of unions would pass over all below it. */
  function findTag(reader: Reader): number | undefined {
    reader.outcomes ??= new Outcomes();
    const start = reader.position;
    const [tagAt, end] = reader.outcomes.remembered(cases, start, () => {
      let found: number | undefined;
      for (let more = firstKey(reader); more; more = nextKey(reader)) {
        if (readKey(reader, readString) === discriminator) found ??= reader.position;
        if (peekKind(reader) === "object") findTag(reader);
        else skipAhead(reader);
      }
      reader.outcomes?.spend(reader.position - start);
      return [found, reader.position] as const;
    });
    reader.position = end;
    return tagAt;
  }

  function read(reader: Reader, target?: Properties): unknown {
    const start = reader.position;
    const tagAt = findTag(reader);
    const tag = tagAt === undefined ? partOf(target, discriminator) : readTag(reader, tagAt, discriminator);
    reader.position = start;
    const patcher = cases.get(tag);
    if (!patcher) return { $unknown: { json: readMembers(reader) } };
    const patch = patcher.read(reader, patcher === caseOf(target) ? target : undefined) as Properties;
    setOwn(patch, discriminator, tag);
    return patch;
  }

  function write(writer: Writer, given: Properties): void {
    const patch = asPlain(given);
    const patcher = caseOf(patch);
    if (!patcher && getOwn(patch, discriminator) !== undefined)
      fail("wrong_type", "no case has this tag", discriminator);
    (patcher ?? asText).write(writer, patch);
  }

  function apply(stored: Properties | undefined, given: Properties, options: DecodeOptions): unknown {
    const [target, patch] = [stored && asPlain(stored), asPlain(given)];
    const current = caseOf(target);
    if (current && current === caseOf(patch)) return current.apply(target, patch, options);
    const writing = { types: options.types, maxDepth: options.maxDepth };
    const text = toText(patch, write, writing);
    const hasTag = caseOf(patch) || (patch as Extensible).$unknown?.json?.some(([name]) => name === discriminator);
    if (current && !hasTag) {
      return current.apply(
        target,
        fromText(text, (reader) => read(reader, target), options),
        options,
      );
    }
    // The case changes or is unknown, so only JSON can say which members the two have in common.
    const hasJson = current || (target as Extensible | undefined)?.$unknown?.json;
    const before = hasJson ? toText(target as Union, writeUnion, writing) : undefined;
    return fromText(mergeText(before, text), readUnion, options);
  }

  return { read, write, apply };
}

function readTag(reader: Reader, position: number, discriminator: string): unknown {
  reader.position = position;
  const kind = peekKind(reader);
  const isTag = kind !== "object" && kind !== "array" && kind !== "null";
  return isTag ? readFreeForm(reader) : fail("wrong_type", `expected a tag, got ${kind}`, discriminator);
}
