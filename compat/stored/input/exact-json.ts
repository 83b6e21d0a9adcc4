/** JSON as it was written: a number is its text, and an object is its members in their order, repeats included. */
export type ExactJson = null | boolean | string | ExactNumber | ExactJson[] | ExactObject;

export class ExactNumber {
  readonly text: string;

  constructor(text: string) {
    this.text = text;
  }
}

export class ExactObject {
  readonly members: [name: string, value: ExactJson][];

  constructor(members: [name: string, value: ExactJson][]) {
    this.members = members;
  }
}

const numberToken = /[-\d.eE+]+/y;

/** Throws a `SyntaxError` for what is not JSON, and a `RangeError` past `maxDepth`. */
export function parseExactly(text: string, maxDepth = 1000): ExactJson {
  // What follows relies on it for the grammar.
  JSON.parse(text);
  let position = 0;

  function peek(): string {
    while (text.charCodeAt(position) <= 0x20) position++;
    return text[position] as string;
  }

  function string(): string {
    const start = position++;
    let isPlain = true;
    for (; text[position] !== '"'; position++) {
      if (text[position] !== "\\") continue;
      isPlain = false;
      position++;
    }
    position++;
    return isPlain ? text.slice(start + 1, position - 1) : JSON.parse(text.slice(start, position));
  }

  function items<Item>(close: string, item: () => Item): Item[] {
    const all: Item[] = [];
    position++;
    while (peek() !== close) {
      if (all.length > 0) position++;
      all.push(item());
    }
    position++;
    return all;
  }

  function member(depth: number): [string, ExactJson] {
    peek();
    const name = string();
    peek();
    position++;
    return [name, value(depth)];
  }

  function value(depth: number): ExactJson {
    const first = peek();
    if (first === '"') return string();
    if (first === "[" || first === "{") {
      if (depth === maxDepth) throw new RangeError(`it nests more than ${maxDepth} levels deep`);
      return first === "[" ? items("]", () => value(depth + 1)) : new ExactObject(items("}", () => member(depth + 1)));
    }
    if (first === "n" || first === "t" || first === "f") {
      position += first === "f" ? 5 : 4;
      return first === "n" ? null : first === "t";
    }
    const start = position;
    numberToken.lastIndex = start;
    numberToken.test(text);
    position = numberToken.lastIndex;
    return new ExactNumber(text.slice(start, position));
  }

  return value(0);
}

export function printExactly(json: ExactJson): string {
  if (json instanceof ExactNumber) return json.text;
  if (Array.isArray(json)) return `[${json.map(printExactly).join(",")}]`;
  if (!(json instanceof ExactObject)) return JSON.stringify(json);
  return `{${json.members.map(([name, value]) => `${JSON.stringify(name)}:${printExactly(value)}`).join(",")}}`;
}

/** Whether the nearest double has every digit of a number as it is written. */
export function fitsDouble(text: string): boolean {
  const digitsOf = (spelled: string): string => spelled.replace(/e.*|\D/gi, "").replace(/^0+|0+$/g, "");
  const [value, digits] = [Number(text), digitsOf(text)];
  return digits === digitsOf(String(value)) || digits === digitsOf(value.toPrecision(Math.min(digits.length || 1, 17)));
}
