import { Decoder, decodeTimestampToTimeSpec, ExtData } from "@msgpack/msgpack";
import type { Type, Union } from "../../codegen/model/index.js";
import { type Guide, labelOf, type Slot, unknownSlot } from "./guide.js";
import { checkDepth, Damage, type Rows, showBytes, showContainer } from "./rows.js";

/** What a value's first bytes say: how many items or bytes follow them. */
interface Header {
  kind: "array" | "map" | "leaf";
  size: number;
  count: number;
}

/** For each first byte from 0xc4, the size of the length that follows it, and of any fixed part after that. */
// biome-ignore format: a row for each family
const sizes: [length: number, fixed: number][] = [
  [1, 0], [2, 0], [4, 0], // bin
  [1, 1], [2, 1], [4, 1], // ext
  [0, 4], [0, 8], // float
  [0, 1], [0, 2], [0, 4], [0, 8], // uint
  [0, 1], [0, 2], [0, 4], [0, 8], // int
  [0, 2], [0, 3], [0, 5], [0, 9], [0, 17], // fixext
  [1, 0], [2, 0], [4, 0], // str
  [2, 0], [4, 0], // array
  [2, 0], [4, 0], // map
];

const plainExtensions = {
  tryToEncode: () => null,
  decode: (data: Uint8Array, type: number) => new ExtData(type, data),
};

const offsetTimeSlots: Slot[] = [{ name: "local time" }, { name: "offsetMinutes" }];

export function* explainMsgpack(bytes: Uint8Array, guide: Guide, root: Type | undefined): Rows {
  const decoder = new Decoder({ useBigInt64: true, extensionCodec: plainExtensions });
  let offset = 0;

  function peekHeader(): Header {
    const first = bytes[offset];
    if (first === undefined) throw new Damage(offset, "It ends where a value should be.");
    if (first >= 0x80 && first < 0xa0) return { kind: first < 0x90 ? "map" : "array", size: 1, count: first & 0x0f };
    if (first >= 0xa0 && first < 0xc0) return { kind: "leaf", size: 1, count: first & 0x1f };
    const [length, fixed] = sizes[first - 0xc4] ?? [0, 0];
    const count = bytes.subarray(offset + 1, offset + 1 + length).reduce((sum, byte) => sum * 256 + byte, 0);
    const kind = first < 0xdc || first > 0xdf ? "leaf" : first < 0xde ? "array" : "map";
    if (offset + 1 + length > bytes.length) throw new Damage(offset, "This value is cut short.");
    return { kind, size: 1 + length + fixed, count };
  }

  function readLeaf({ size, count }: Header): unknown {
    const start = offset;
    offset += size + count;
    if ((bytes[start] as number) < 0x80) return bytes[start];
    try {
      return decoder.decode(bytes.subarray(start, offset));
    } catch {
      throw new Damage(start, offset > bytes.length ? "This value is cut short." : "No value starts with this byte.");
    }
  }

  /** Passes one value, and gives it if it is a leaf. */
  function skim(): unknown {
    const first = peekHeader();
    if (first.kind === "leaf") return asLabel(readLeaf(first));
    for (let due = 1; due > 0; due--) {
      const { kind, size, count } = peekHeader();
      offset += kind === "leaf" ? size + count : size;
      if (kind !== "leaf") due += kind === "map" ? count * 2 : count;
    }
    return undefined;
  }

  /** The case of the union whose container has just opened. The tag of a map may be any of its members. */
  function peekCase(union: Union, { kind, count }: Header): Slot {
    const start = offset;
    try {
      if (kind === "array") return guide.caseOf(union, skim());
      for (let index = 0; index < count; index++) {
        const [key, value] = [skim(), skim()];
        if (key === union.discriminator) return guide.caseOf(union, value);
      }
    } catch (error) {
      // The rows will come to it.
      if (!(error instanceof Damage)) throw error;
    } finally {
      offset = start;
    }
    return unknownSlot;
  }

  /** `start` is that of its key, if it has one. */
  function* readValue(start: number, depth: number, label: string, type: Type | undefined): Rows {
    checkDepth(depth, offset);
    const header = peekHeader();
    const { kind, size, count } = header;
    if (kind === "leaf") {
      const value = showLeaf(readLeaf(header), type);
      return yield { start, end: offset, depth, label, value };
    }
    offset += size;
    const value = showContainer(guide.declarationOf(type)?.fullName, kind, count, kind === "map" ? "pair" : "item");
    yield { start, end: offset, depth, label, value };
    const union = guide.unionOf(type);
    const unionCase = union && peekCase(union, header);
    if (kind === "map") return yield* readPairs(count, depth + 1, unionCase?.type ?? type, union);
    const core = guide.core(type);
    const isOffsetTime = core?.kind === "scalar" && guide.format.form(core) === "array";
    const slots = unionCase ? [{ name: "case" }, unionCase] : isOffsetTime && offsetTimeSlots;
    for (let index = 0; index < count; index++) {
      const slot = slots ? (slots[index] ?? unknownSlot) : guide.member(type, index);
      const isGap = !slot.type && bytes[offset] === 0xc0;
      yield* readValue(offset, depth + 1, labelOf(`[${index}]`, isGap ? {} : slot), slot.type);
    }
  }

  function* readPairs(count: number, depth: number, type: Type | undefined, union: Union | undefined): Rows {
    for (let index = 0; index < count; index++) {
      const start = offset;
      const header = peekHeader();
      if (header.kind !== "leaf") {
        yield* readValue(start, depth, "key", undefined);
        yield* readValue(offset, depth, "value", undefined);
        continue;
      }
      const key = readLeaf(header);
      const slot = union && key === union.discriminator ? {} : guide.member(type, asLabel(key) as string | number);
      yield* readValue(start, depth, labelOf(showLeaf(key, undefined), slot), slot.type);
    }
  }

  function showLeaf(leaf: unknown, type: Type | undefined): string {
    if (typeof leaf === "number" || typeof leaf === "bigint") {
      const core = guide.core(type);
      return core?.kind === "scalar" && core.name === "duration" ? `${leaf} ticks` : guide.showNumber(type, leaf);
    }
    if (leaf instanceof Uint8Array) return showBytes(leaf);
    if (leaf instanceof ExtData) return showExtension(leaf.type, leaf.data as Uint8Array);
    return leaf === null ? "nil" : JSON.stringify(leaf);
  }

  yield* readValue(0, 0, "", root);
  if (offset < bytes.length) throw new Damage(offset, "More bytes follow the value.");
}

/** A writer may give a small key in 64 bits. */
function asLabel(leaf: unknown): unknown {
  return typeof leaf === "bigint" ? Number(leaf) : leaf;
}

function showExtension(type: number, data: Uint8Array): string {
  if (type === -1 && [4, 8, 12].includes(data.length)) {
    const { sec, nsec } = decodeTimestampToTimeSpec(data);
    const time = new Date(sec * 1000).toJSON() as string | null;
    if (time) return time.replace(".000", nsec === 0 ? "" : `.${String(nsec).padStart(9, "0")}`);
  }
  return `extension ${type}${type === 98 || type === 99 ? " (LZ4)" : ""}, ${showBytes(data)}`;
}
