import { plural } from "../../codegen/output/words.js";
import { asBuffer } from "../payloads/as-buffer.js";

/** Deeper than readers go by default, so that whatever they take can be shown. Lists and maps are levels here. */
const maxDepth = 400;

/** A run of bytes and what it means. The bytes of a container are only its header. */
export interface Row {
  start: number;
  end: number;
  depth: number;
  /** Its key, number or index in the payload, and then the name that the schema gives it. */
  label: string;
  value: string;
}

/** Rows are made one by one, so that none has to be kept. Damage is thrown after the rows that come before it. */
export type Rows = Generator<Row, void>;

/** Where a payload stops making sense. */
export class Damage extends Error {
  readonly offset: number;

  constructor(offset: number, message: string) {
    super(message);
    this.offset = offset;
  }
}

export function checkDepth(depth: number, offset: number): void {
  if (depth > maxDepth) throw new Damage(offset, `It nests more than ${maxDepth} levels deep.`);
}

export function showBytes(bytes: Uint8Array): string {
  return `${bytes.length} ${bytes.length === 1 ? "byte" : "bytes"}`;
}

export function showText(bytes: Uint8Array): string {
  return JSON.stringify(asBuffer(bytes).toString());
}

/** As in `shop.Order, map of 2 pairs`. */
export function showContainer(typeName: string | undefined, kind: string, count: number, noun: string): string {
  return `${typeName ? `${typeName}, ` : ""}${kind} of ${plural(count, noun)}`;
}
