import type { Diagnostics } from "../../../model/index.js";
import { lastOf } from "../facts.js";
import type { EnumNode, MessageNode, Node, NumberRange } from "../tree.js";

/** Reports one kind of fault in a linked node. */
export type Rule<Checked extends Node> = (node: Checked, diagnostics: Diagnostics) => void;

/** Each item that has the key of an earlier one, with the first that had it. */
export function repeats<Item>(items: Item[], keyOf: (item: Item) => unknown): [item: Item, first: Item][] {
  if (items.length < 2) return [];
  const seen = new Map<unknown, Item>();
  const found: [Item, Item][] = [];
  for (const item of items) {
    const key = keyOf(item);
    const first = seen.get(key);
    if (first) found.push([item, first]);
    else seen.set(key, item);
  }
  return found;
}

/** Where one of the standard options is written, or else the node. */
export function optionPosition(node: Node, name: string) {
  return node.options.find(({ path }) => path.some(({ text }) => text === name))?.position ?? node.position;
}

export function showRange({ first, last }: NumberRange): string {
  return first === last ? String(first) : `${first} to ${last}`;
}

/** The ranges of one message or enum, sorted so that many of them cost no more than a search. */
export class RangeSet {
  /** Each range that starts inside another, with that other. */
  readonly overlaps: [NumberRange, NumberRange][] = [];
  /** By first number, each with the range that reaches furthest among those up to it. */
  readonly #steps: { first: number; reach: number; range: NumberRange }[] = [];

  constructor(ranges: NumberRange[], owner: MessageNode | EnumNode) {
    for (const range of ranges.toSorted((a, b) => a.first - b.first)) {
      const before = this.#steps.at(-1);
      const reach = lastOf(range, owner);
      if (before && before.reach >= range.first) this.overlaps.push([range, before.range]);
      if (!before || reach > before.reach) this.#steps.push({ first: range.first, reach, range });
    }
  }

  holding(number: number): NumberRange | undefined {
    let [low, high] = [0, this.#steps.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((this.#steps[middle]?.first ?? 0) <= number) low = middle + 1;
      else high = middle;
    }
    const step = this.#steps[low - 1];
    return step && number <= step.reach ? step.range : undefined;
  }
}
