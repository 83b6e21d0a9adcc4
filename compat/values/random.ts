import {
  type Catalog,
  type Field,
  isInteger,
  type Message,
  type ScalarType,
  type Schema,
  type Type,
} from "../../codegen/model/index.js";
import { allowedEdges, isAllowed } from "./allowed.js";
import { extraFields, freeFormExamples, smallest } from "./examples.js";
import { fieldEntry } from "./fields.js";
import { boundsOf, integerValue, scalarEdges } from "./scalars.js";
import { type Shape, Shapes } from "./shapes.js";
import { wellKnownExamples } from "./well-known.js";

export interface RandomOptions {
  /** The chance that an optional field is set. The default is 0.7. */
  density?: number;
  /** How many messages and collections one value may have, beyond those that it must. The default is 24. */
  size?: number;
  /** Messages that appear only where they must, and then with their least value. */
  skip?: (message: Message) => boolean;
}

const characters = [...'abcxyzABC019 _-/"\\\n\u0000é€語🙂'];

/** Values that the generated writers of all three formats take. The same seed gives the same values. */
export class RandomValues {
  readonly #shapes: Shapes;
  readonly #options: RandomOptions;
  #state: number;
  #room = 0;

  constructor(schema: Schema | Catalog, seed: number, options: RandomOptions = {}) {
    this.#shapes = Shapes.of(schema);
    this.#options = options;
    this.#state = seed;
  }

  /** The next value of `type`, or undefined if the type has none. */
  next(type: Type | Shape): unknown {
    this.#room = this.#options.size ?? 24;
    return this.#value(type);
  }

  #value(type: Type | Shape): unknown {
    const shape = this.#shapes.shape(type);
    if (shape.kind === "scalar") return this.#scalar(shape);
    if (shape.kind === "enum") return this.#pick(shape.values)?.value;
    if (shape.kind === "literal") return shape.value;
    if (shape.kind === "any") return this.#pick(freeFormExamples);
    if (shape.kind === "nullable") return this.#below(4) === 0 ? null : (this.#value(shape.type) ?? null);
    if (this.#isOffLimits(shape)) return smallest(this.#shapes, shape);
    this.#room--;
    return this.#composite(shape) ?? smallest(this.#shapes, shape);
  }

  #composite(shape: Exclude<Shape, { kind: "scalar" | "enum" | "literal" | "any" | "nullable" }>): unknown {
    switch (shape.kind) {
      case "list":
        return this.#several(shape.item);
      case "map":
        return Object.fromEntries(this.#several(shape.value).map((item) => [String(this.#scalar(shape.key)), item]));
      case "tuple": {
        const count = shape.required + this.#below(shape.items.length - shape.required + 1);
        const items = shape.items.slice(0, count).map((item) => this.#value(item));
        const rest = shape.rest && count === shape.items.length ? this.#several(shape.rest) : [];
        return items.includes(undefined) ? undefined : [...items, ...rest];
      }
      case "alternatives": {
        const branch = this.#pick(shape.branches);
        return branch && this.#value(branch);
      }
      case "union": {
        const unionCase = this.#pick(shape.cases);
        return unionCase && this.#value(this.#shapes.caseMessage(shape, unionCase));
      }
      case "message":
        return this.#pick(wellKnownExamples(shape) ?? []) ?? this.#message(shape);
    }
  }

  #message(message: Message): unknown {
    const chosen = message.oneofs.map(({ property }) => this.#pick(message.fields.filter((f) => f.oneof === property)));
    const isSet = (field: Field): boolean =>
      field.presence !== "optional" ||
      ((field.oneof === undefined || chosen.includes(field)) &&
        this.#fraction() < (this.#options.density ?? 0.7) &&
        !this.#isOffLimits(this.#shapes.shape(field.type)));
    const entries: [string, unknown][] = [];
    for (const field of [...message.fields, ...extraFields(message).slice(-2)]) {
      if (!isSet(field)) continue;
      const item = this.#value(field.type);
      const isEmptyExtension = field.extension && Array.isArray(item) && item.length === 0;
      // A MessagePack array has only nil for both null and absent, so its writer refuses this null.
      const isAmbiguous = item === null && field.presence === "optional" && message.layout === "array";
      if (item !== undefined && !isEmptyExtension && !isAmbiguous) entries.push(fieldEntry(field, item));
      else if (field.presence !== "optional") return undefined;
    }
    return Object.fromEntries(entries);
  }

  #several(type: Type | Shape): unknown[] {
    if (this.#isOffLimits(this.#shapes.shape(type))) return [];
    return Array.from({ length: this.#below(4) }, () => this.#value(type)).filter((item) => item !== undefined);
  }

  #isOffLimits(shape: Shape): boolean {
    if (["scalar", "enum", "literal", "any", "nullable"].includes(shape.kind)) return false;
    return this.#room <= 0 || (shape.kind === "message" && this.#options.skip?.(shape) === true);
  }

  #scalar(type: ScalarType): unknown {
    const value = this.#unconstrained(type);
    return isAllowed(type, value) && !type.constraints?.format ? value : this.#pick(allowedEdges(type));
  }

  #unconstrained(type: ScalarType): unknown {
    if (this.#below(2) === 0) return this.#pick(scalarEdges(type));
    if (isInteger(type.name)) {
      const [minimum, maximum] = boundsOf(type);
      const bits = (BigInt(this.#below(2 ** 32)) << 32n) | BigInt(this.#below(2 ** 32));
      // The shift makes each length of integer about as likely as any other.
      return integerValue(type, (minimum + (bits % (maximum - minimum + 1n))) >> BigInt(this.#below(32)));
    }
    switch (type.name) {
      case "float":
        return Math.fround(this.#real());
      case "double":
      case "number":
        return this.#real();
      case "string":
        return Array.from({ length: this.#below(12) }, () => this.#pick(characters)).join("");
      case "bytes":
        return Uint8Array.from({ length: this.#below(12) }, () => this.#below(256));
      default:
        return this.#pick(scalarEdges(type));
    }
  }

  #real(): number {
    return (this.#fraction() - 0.5) * 10 ** (this.#below(20) - 6);
  }

  #pick<Item>(items: Item[]): Item | undefined {
    return items.length === 0 ? undefined : items[this.#below(items.length)];
  }

  #below(limit: number): number {
    return Math.floor(this.#fraction() * limit);
  }

  /** A Weyl sequence through a 32-bit mixer: tiny, and the same on every platform. */
  #fraction(): number {
    this.#state = (this.#state + 0x9e3779b9) | 0;
    let bits = Math.imul(this.#state ^ (this.#state >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return ((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32;
  }
}
