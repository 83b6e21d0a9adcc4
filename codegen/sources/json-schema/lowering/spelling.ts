import { capitalize, words } from "../../../model/index.js";

/** The same few hundred property names recur throughout a large schema. */
const spelled = new Map<string, string>();

/** `order_item`, `order-item` and `ORDER_ITEM` are all `OrderItem`. Text without a Latin letter or digit gives "". */
export function pascalSpelling(text: string): string {
  let spelling = spelled.get(text);
  if (spelling === undefined) {
    const parts = words(text);
    const isShouted = parts.length > 1 && text === text.toUpperCase();
    spelling = parts.map((word) => capitalize(isShouted ? word.toLowerCase() : word)).join("");
    spelled.set(text, spelling);
  }
  return spelling;
}

/**
 * A distinct name for each of `spellings`. Where several would share one, each that is not already written that way
 * gets its own spelling as a suffix, so that no name depends on their order or their number.
 */
export function distinctNames(spellings: Iterable<string>, taken?: string): Map<string, string> {
  const names = new Map([...spellings].map((spelling) => [spelling, pascalSpelling(spelling)]));
  const counts = countEach(names.values());
  for (const [spelling, name] of names) {
    const isFree = name !== "" && name !== taken && (counts.get(name) === 1 || name === spelling);
    if (!isFree) names.set(spelling, `${name || "Type"}$${spelling.replace(/\W/g, escapeCharacter)}`);
  }
  return names;
}

export function startingWithLetter(name: string): string {
  return /^\d/.test(name) ? `Type${name}` : name;
}

function escapeCharacter(character: string): string {
  return `$${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
}

export function countEach<Item>(items: Iterable<Item>): Map<Item, number> {
  const counts = new Map<Item, number>();
  for (const item of items) counts.set(item, (counts.get(item) ?? 0) + 1);
  return counts;
}
