import { type Constraints, isInteger, type ScalarType, scalars, type Type } from "../../../codegen/model/index.js";
import { isAllowed } from "../../values/allowed.js";
import { partsOf, shapeOfValue } from "../../values/parts.js";
import { samplesOf } from "../../values/patterns.js";
import { RandomValues } from "../../values/random.js";
import { integerValue } from "../../values/scalars.js";
import type { Shape, Shapes } from "../../values/shapes.js";

const words = ["apple", "Birch", "cedar-7", "delta", "Ember road", "fjord", "grün", "harbor"];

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

  /** `value` keeps to the constraints, and stands where nothing plainer does. */
  #scalar(type: ScalarType, value: unknown, isOrdinary: boolean): unknown {
    const { name, constraints } = type;
    const isFloat = scalars[name].family === "float";
    if (!isOrdinary && !isFloat && name !== "integer") return value;
    const drawn = 1 + this.#below(isFloat ? 10_000 : 100);
    const counts = [...(isOrdinary ? [] : [this.#pick([0, -drawn, 1000 * drawn + 1])]), drawn, drawn % 10];
    let candidates: unknown[] = [];
    if (isFloat) candidates = counts.map((count) => (name === "float" ? Math.fround(count / 100) : count / 100));
    else if (isInteger(name)) candidates = counts.map((count) => integerValue(type, BigInt(count)));
    else if (name === "string" && !constraints?.format) {
      candidates = [this.#pick(constraints?.pattern === undefined ? this.#words : samplesOf(constraints.pattern))];
    }
    return candidates.find((candidate) => candidate !== undefined && isAllowed(type, candidate)) ?? value;
  }

  #pick<Item>(items: Item[]): Item {
    return items[this.#below(items.length)] as Item;
  }

  #below(limit: number): number {
    this.#state = (Math.imul(this.#state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.#state / 2 ** 32) * limit);
  }
}
