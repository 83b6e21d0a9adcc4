import type { Write, Writer } from "../../bytes/writer.js";
import type { DecodeOptions } from "../../codec.js";
import { fail } from "../../support/failure.js";
import { checkObject, type Extensible, getOwn } from "../../support/objects.js";
import type { Read, Reader } from "../read/reader.js";
import { seekMember } from "../read/structure.js";
import { peekTag } from "../read/unions.js";
import { fromText, readMembers, toText } from "../text.js";
import { mergeText } from "./merge.js";
import { patchMessage } from "./message.js";
import type { Patcher, Properties } from "./patcher.js";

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

  function read(reader: Reader): unknown {
    const start = reader.position;
    const hasTag = seekMember(reader, discriminator);
    reader.position = start;
    const patcher = hasTag && cases.get(peekTag(reader, discriminator));
    return patcher ? patcher.read(reader) : { $unknown: { json: readMembers(reader) } };
  }

  function write(writer: Writer, patch: Properties): void {
    checkObject(patch);
    const patcher = caseOf(patch);
    if (!patcher && getOwn(patch, discriminator) !== undefined)
      fail("wrong_type", "no case has this tag", discriminator);
    (patcher ?? asText).write(writer, patch);
  }

  function apply(target: Properties | undefined, patch: Properties, options: DecodeOptions): unknown {
    const current = caseOf(target);
    if (current && current === caseOf(patch)) return current.apply(target, patch, options);
    const text = toText(patch, write);
    const hasTag = caseOf(patch) || (patch as Extensible).$unknown?.json?.some(([name]) => name === discriminator);
    if (current && !hasTag) return current.apply(target, fromText(text, current.read, options), options);
    // The case changes or is unknown, so only JSON can say which members the two have in common.
    const hasJson = current || (target as Extensible | undefined)?.$unknown?.json;
    const before = hasJson ? toText(target as Union, writeUnion, { types: options.types }) : undefined;
    return fromText(mergeText(before, text), readUnion, options);
  }

  return { read, write, apply };
}
