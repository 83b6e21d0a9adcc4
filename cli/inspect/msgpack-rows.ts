import { decode, decodeTimestampToTimeSpec, ExtData } from "@msgpack/msgpack";
import { type Catalog, reference, type Type, type Union } from "../../codegen/model/index.js";
import { plural } from "../terminal.js";
import {
  checkDepth,
  Damage,
  declarationOf,
  labelOf,
  type Row,
  type Slot,
  showBytes,
  showNumber,
  slotOf,
} from "./rows.js";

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

export function explainMsgpack(bytes: Uint8Array, catalog: Catalog, root: Type | undefined, rows: Row[]): void {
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
    try {
      return decode(bytes.subarray(start, offset), { useBigInt64: true, extensionCodec: plainExtensions });
    } catch {
      throw new Damage(start, offset > bytes.length ? "This value is cut short." : "No value starts with this byte.");
    }
  }

  /** Returns the value if it is a leaf. `start` is that of its key, if it has one. */
  function readValue(start: number, depth: number, label: string, type: Type | undefined): unknown {
    checkDepth(depth, offset);
    const header = peekHeader();
    if (header.kind === "leaf") {
      const leaf = readLeaf(header);
      rows.push({ start, end: offset, depth, label, value: showLeaf(leaf, type) });
      return leaf;
    }
    offset += header.size;
    const declaration = declarationOf(catalog, type);
    const shape = `${header.kind} of ${plural(header.count, header.kind === "map" ? "pair" : "item")}`;
    rows.push({ start, end: offset, depth, label, value: declaration ? `${declaration.fullName}, ${shape}` : shape });
    const union = declaration?.kind === "union" ? declaration : undefined;
    if (header.kind === "map") readPairs(header.count, depth + 1, type, union);
    else readItems(header.count, depth + 1, type, union);
    return undefined;
  }

  function readItems(count: number, depth: number, type: Type | undefined, union: Union | undefined): void {
    let previous: unknown;
    for (let index = 0; index < count; index++) {
      const slot = union ? caseSlot(union, index, previous) : slotOf(catalog, type, index);
      const isGap = !slot.type && bytes[offset] === 0xc0;
      previous = readValue(offset, depth, labelOf(`[${index}]`, isGap ? {} : slot), slot.type);
    }
  }

  function readPairs(count: number, depth: number, type: Type | undefined, union: Union | undefined): void {
    let container = type;
    for (let index = 0; index < count; index++) {
      const start = offset;
      const header = peekHeader();
      if (header.kind !== "leaf") {
        readValue(start, depth, "key", undefined);
        readValue(offset, depth, "value", undefined);
        continue;
      }
      const key = readLeaf(header);
      const slot = slotOf(catalog, container, key);
      const value = readValue(start, depth, labelOf(showLeaf(key, undefined), slot), slot.type);
      const unionCase = union && key === union.discriminator && union.cases.find(({ tag }) => tag === value);
      if (unionCase) container = reference(unionCase.message);
    }
  }

  function showLeaf(leaf: unknown, type: Type | undefined): string {
    if (typeof leaf === "number" || typeof leaf === "bigint") return showNumber(catalog, type, leaf);
    if (leaf instanceof Uint8Array) return showBytes(leaf);
    if (leaf instanceof ExtData) return showExtension(leaf.type, leaf.data as Uint8Array);
    return leaf === null ? "nil" : JSON.stringify(leaf);
  }

  readValue(0, 0, "", root);
  if (offset < bytes.length) throw new Damage(offset, "More bytes follow the value.");
}

function caseSlot({ cases }: Union, index: number, key: unknown): Slot {
  if (index === 0) return { name: "case" };
  const unionCase = index === 1 && cases.find((candidate) => candidate.key === key);
  return unionCase ? { name: `${unionCase.tag}`, type: reference(unionCase.message) } : { name: "(unknown)" };
}

function showExtension(type: number, data: Uint8Array): string {
  if (type === -1 && [4, 8, 12].includes(data.length)) {
    const { sec, nsec } = decodeTimestampToTimeSpec(data);
    const time = new Date(sec * 1000).toJSON() as string | null;
    if (time) return time.replace(".000", nsec === 0 ? "" : `.${String(nsec).padStart(9, "0")}`);
  }
  return `extension ${type}${type === 98 || type === 99 ? " (LZ4)" : ""}, ${showBytes(data)}`;
}
