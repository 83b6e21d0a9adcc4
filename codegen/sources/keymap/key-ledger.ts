import type { Range } from "../../model/index.js";
import type { Place } from "./place.js";
import { highestKey } from "./shape.js";

/** Protobuf keeps the field numbers 19000 to 19999 for itself. */
export function isUsableKey(key: number): boolean {
  return key <= highestKey && (key < 18_999 || key > 19_998);
}

export function rangesOf(numbers: number[]): Range[] {
  return [...new Set(numbers)].sort((a, b) => a - b).map((number) => [number, number]);
}

/** Sees to it that each key of one type has one owner. */
export class KeyLedger {
  readonly #owners = new Map<number, string>();
  readonly #reserved: Range[];
  #free: number;

  /** `written` is every key that the type mentions, so that the remedy can name one that is free. */
  constructor(written: (number | undefined)[], reserved: Range[]) {
    this.#reserved = reserved;
    const taken = [...written, ...reserved.map(([, last]) => last)];
    this.#free = taken.reduce<number>((free, key) => Math.max(free, (key ?? -1) + 1), 0);
  }

  /** Records a key that was checked elsewhere. */
  note(key: number, owner: string): void {
    this.#owners.set(key, owner);
  }

  claim(key: number, owner: string, place: Place): void {
    const other = this.#owners.get(key);
    if (other !== undefined) {
      place.valueError(`Key ${key} already belongs to ${JSON.stringify(other)}.`, this.suggestion());
    } else if (this.#reserved.some(([first, last]) => key >= first && key <= last)) {
      place.valueError(`Key ${key} is reserved.`, this.suggestion());
    } else if (!isUsableKey(key)) {
      const remedy = "Use a key below 18999 or above 19998.";
      place.valueError(`Key ${key} would be field number ${key + 1}, which Protobuf keeps for itself.`, remedy);
    }
    this.note(key, other ?? owner);
  }

  suggestion(): string {
    return `Use a key that was never used, such as ${this.#free++}.`;
  }
}
