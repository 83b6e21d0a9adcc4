import {
  type Constraints,
  compilePattern,
  isInteger,
  type ScalarType,
  type Type,
} from "../../../codegen/model/index.js";
import { partsOf, shapeOfValue } from "../../values/parts.js";
import { RandomValues } from "../../values/random.js";
import { boundsOf, integerValue } from "../../values/scalars.js";
import type { Shape, Shapes } from "../../values/shapes.js";
import { textMatching } from "./text-matching.js";

const words = ["apple", "Birch", "cedar-7", "delta", "Ember road", "fjord", "grün", "harbor"];

const formats: Record<string, (number: number) => string> = {
  "date-time": (number) => new Date(1.6e12 + number * 98_765_000).toISOString(),
  date: (number) => new Date(1.6e12 + number * 86_400_000).toISOString().slice(0, 10),
  time: (number) => `1${number % 10}:30:00Z`,
  duration: (number) => `PT${number}S`,
  uuid: (number) => `123e4567-e89b-42d3-a456-${String(number).padStart(12, "0")}`,
  email: (number) => `user${number}@example.com`,
  hostname: (number) => `host${number}.example.com`,
  ipv4: (number) => `192.0.2.${number % 255}`,
  ipv6: (number) => `2001:db8::${number}`,
  uri: (number) => `https://example.com/${number}`,
};

/**
 * Values from wire to wire, as an application might have them. They keep to simple constraints, and a float has two
 * decimals. The first ones and then every other one are ordinary; the rest have the edges of sized integers and text.
 */
export class Sampler {
  readonly #shapes: Shapes;
  readonly #sources: RandomValues[];
  readonly #words: string[];
  #state: number;
  #count = 0;

  /** `moreWords` are strings to use among the others. */
  constructor(shapes: Shapes, seed: number, moreWords: string[] = []) {
    this.#shapes = shapes;
    this.#sources = [1, 0.7, 0.3].map((density) => new RandomValues(shapes, seed, { density }));
    this.#state = seed;
    this.#words = [...words, ...moreWords];
  }

  /** Undefined if the type has no value. */
  next(type: Type): unknown {
    const count = this.#count++;
    return this.#tame(type, this.#sources[count % 3]?.next(type), count < 12 || count % 2 === 0);
  }

  #tame(type: Type | Shape, value: unknown, isOrdinary: boolean): unknown {
    const shape = shapeOfValue(this.#shapes, type, value);
    if (value === undefined || value === null) return value;
    if (shape.kind === "scalar") return this.#scalar(shape, value, isOrdinary);
    if (shape.kind === "message" && shape.wellKnown) return value;
    let whole: unknown = shape.kind === "list" ? this.#sized(shape.item, value as unknown[], shape.constraints) : value;
    for (const index of partsOf(shape, whole).keys()) {
      const part = partsOf(shape, whole)[index];
      if (part) whole = part.replace(this.#tame(part.type, part.value, isOrdinary));
    }
    return whole;
  }

  #sized(item: Type | Shape, items: unknown[], { minItems = 0, maxItems }: Constraints = {}): unknown[] {
    const missing = Array.from({ length: Math.min(minItems, 100) - items.length }, () => this.#sources[2]?.next(item));
    return [...items, ...missing.filter((each) => each !== undefined)].slice(0, maxItems);
  }

  #scalar(type: ScalarType, value: unknown, isOrdinary: boolean): unknown {
    const { name, constraints } = type;
    const isFloat = name === "float" || name === "double" || name === "number";
    if (!isOrdinary && !constraints && !isFloat && name !== "integer") return value;
    if (name === "string") return this.#text(constraints ?? {});
    if (isFloat) {
      const number = this.#within(constraints, -Infinity, Infinity, 100, isOrdinary);
      return name === "float" ? Math.fround(number) : number;
    }
    if (!isInteger(name)) return value;
    const [least, most] = boundsOf(type).map(Number) as [number, number];
    return integerValue(type, BigInt(Math.round(this.#within(constraints, least, most, 1, isOrdinary))));
  }

  /** A number that is a whole count of `1 / parts`, or of what it must be a multiple of. */
  #within(constraints: Constraints = {}, least: number, most: number, parts: number, isOrdinary: boolean): number {
    const scale = constraints.multipleOf ? 1 / constraints.multipleOf : parts;
    const {
      minimum = -Infinity,
      maximum = Infinity,
      exclusiveMinimum = -Infinity,
      exclusiveMaximum = Infinity,
    } = constraints;
    const low = Math.max(Math.ceil(Math.max(least, minimum) * scale), Math.floor(exclusiveMinimum * scale) + 1);
    const high = Math.min(Math.floor(Math.min(most, maximum) * scale), Math.ceil(exclusiveMaximum * scale) - 1);
    const drawn = 1 + this.#below(100 * parts);
    const wanted = isOrdinary ? drawn : ([0, -drawn, 1000 * drawn + 1][this.#below(3)] as number);
    if (wanted >= low && wanted <= high) return wanted / scale;
    return (
      (Number.isFinite(low) && wanted < low ? Math.min(low + (drawn % 10), high) : Math.max(high - (drawn % 10), low)) /
        scale +
      0
    );
  }

  #text({ format = "", pattern, minLength = 0, maxLength = Infinity }: Constraints): string {
    const formatted = Object.hasOwn(formats, format) ? formats[format]?.(this.#below(1000)) : undefined;
    if (formatted) return formatted;
    const word = (this.#words[this.#below(this.#words.length)] as string)
      .padEnd(Math.min(minLength, 10_000), "x")
      .slice(0, maxLength);
    if (pattern === undefined) return word;
    const guesses = Array.from({ length: 20 }, () => textMatching(pattern, (limit) => this.#below(limit)));
    const expression = compilePattern(pattern);
    return (
      guesses.find((text) => expression.test(text) && text.length >= minLength && text.length <= maxLength) ?? word
    );
  }

  #below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }
}
