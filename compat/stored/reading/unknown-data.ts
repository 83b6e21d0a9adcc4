import type { Field, Message, Type, Union } from "../../../codegen/model/index.js";
import type { UnknownData } from "../../../src/index.js";
import { branchesHolding, branchesOf } from "../../values/branches.js";
import { extraFor, getField } from "../../values/fields.js";
import { itemType, type Properties, type Shape, type ShapeOf, type Shapes } from "../../values/shapes.js";
import { anyItem, anyKey, looksLikeName, nameStep } from "./paths.js";
import { protobufFields } from "./protobuf-fields.js";

/** Something in a payload that its reader does not know. */
export interface Unknown {
  kind: "unknown-field" | "unknown-value";
  /** The steps to it from the whole value. */
  path: string;
  reason: string;
  /** What was stored there: JSON text, a number, or bytes. */
  value: unknown;
}

/** Adds what a value holds to `found`. */
export type Search = (value: never, found: Unknown[]) => void;

const reasons = {
  field: "the schema has no such field",
  member: "the enum has no such value",
  unionCase: "the union has no such case",
  type: "the field holds another type, so it reads as absent",
};

/** Makes the search for a type once, since it runs on every record. A type that can hold nothing unknown has none. */
export class UnknownSearches {
  readonly #shapes: Shapes;
  readonly #declared = new Map<Shape, Search>();

  constructor(shapes: Shapes) {
    this.#shapes = shapes;
  }

  of(type: Type | Shape): Search | undefined {
    const shape = this.#shapes.core(type);
    switch (shape.kind) {
      case "enum": {
        const known = new Set<unknown>(shape.values.map(({ value }) => value));
        return (value, found) => {
          if (!known.has(value)) found.push({ kind: "unknown-value", path: "", reason: reasons.member, value });
        };
      }
      case "message":
        return this.#once(shape, () => this.#message(shape));
      case "union":
        return this.#once(shape, () => this.#union(shape));
      case "list":
      case "tuple":
      case "map":
        return this.#once(shape, () => this.#collection(shape));
      case "alternatives":
        return this.#once(shape, () => this.#alternatives(shape));
      default:
        return undefined;
    }
  }

  /** A type may hold itself, and so is known by a stand-in while its search is made. */
  #once(shape: Shape, make: () => Search | undefined): Search | undefined {
    if (this.#declared.has(shape)) return this.#declared.get(shape);
    let search: Search | undefined;
    this.#declared.set(shape, (value, found) => search?.(value, found));
    search = make();
    this.#declared.set(shape, search as Search);
    return search;
  }

  #collection(shape: ShapeOf<"list" | "tuple" | "map">): Search | undefined {
    if (shape.kind === "tuple") {
      return (items: unknown[], found) => {
        for (const [index, item] of items.entries()) {
          descend(this.of(itemType(shape, index) ?? { kind: "any" }), item, anyItem, found);
        }
      };
    }
    const isList = shape.kind === "list";
    const search = this.of(isList ? shape.item : shape.value);
    if (!search) return undefined;
    return (value: unknown[], found) => {
      for (const item of isList ? value : Object.values(value)) descend(search, item, isList ? anyItem : anyKey, found);
    };
  }

  #message(message: Message): Search {
    const inner = message.fields.flatMap((field) => {
      const search = this.of(field.type);
      return search ? { field, search, step: nameStep(field.name) } : [];
    });
    const hasExtras = message.extras?.some(({ type }) => this.of(type));
    return (value: Properties, found) => {
      for (const { field, search, step } of inner) descend(search, getField(value, field), step, found);
      for (const name of hasExtras ? Object.keys(value) : []) {
        const extra = name !== "$unknown" && extraFor(message, name);
        if (extra) descend(this.of(extra.type), value[name], anyKey, found);
      }
      if (value.$unknown) this.#setAside(message, value.$unknown, found);
    };
  }

  #setAside(message: Message, { json = [], msgpack = [], protobuf }: UnknownData, found: Unknown[]): void {
    const add = (field: Field | undefined, key: string | number, value: unknown): void => {
      if (field) {
        const reason = this.#holdsEnum(field.type) ? reasons.member : reasons.type;
        found.push({ kind: "unknown-value", path: nameStep(field.name), reason, value });
      } else {
        const path = typeof key === "number" ? `.#${key}` : looksLikeName(key) ? nameStep(key) : anyKey;
        found.push({ kind: "unknown-field", path, reason: reasons.field, value });
      }
    };
    const { fields } = message;
    for (const [name, text, known] of json) {
      add(known === undefined ? undefined : fields.find(({ jsonName }) => jsonName === name), name, text);
    }
    for (const [key, bytes] of msgpack) {
      // Nil fills the gaps of an array.
      if (typeof key === "number" && bytes[0] === 0xc0) continue;
      add(
        fields.find((field) => (typeof key === "number" ? field.key : field.name) === key),
        key,
        bytes,
      );
    }
    for (const [number, bytes] of protobuf ? protobufFields(protobuf) : []) {
      add(
        fields.find((field) => field.number === number),
        number,
        bytes,
      );
    }
  }

  #holdsEnum(type: Type | Shape): boolean {
    const shape = this.#shapes.core(type);
    const item = shape.kind === "list" ? shape.item : shape.kind === "map" ? shape.value : shape;
    return this.#shapes.core(item).kind === "enum";
  }

  #union(union: Union): Search {
    const cases = new Map<unknown, Search | undefined>(
      union.cases.map((each) => [each.tag, this.of(this.#shapes.caseMessage(union, each))]),
    );
    return (value: Properties, found) => {
      const search = cases.get(value[union.discriminator]);
      if (search) return search(value as never, found);
      const { json, ...binary } = (value.$unknown ?? {}) as UnknownData;
      const stored = json ? json.find(([name]) => name === union.discriminator)?.[1] : binary;
      found.push({ kind: "unknown-value", path: "", reason: reasons.unionCase, value: stored });
    };
  }

  /** The reader took the branch with the least unknown data. */
  #alternatives(shape: Shape): Search | undefined {
    const branches = branchesOf(this.#shapes, shape);
    const searches = new Map(branches.map((branch) => [branch, this.of(branch)]));
    if (![...searches.values()].some(Boolean)) return undefined;
    return (value, found) => {
      const results = branchesHolding(this.#shapes, branches, value).map((branch) => {
        const own: Unknown[] = [];
        searches.get(branch)?.(value, own);
        return own;
      });
      for (const unknown of results.sort((left, right) => left.length - right.length)[0] ?? []) found.push(unknown);
    };
  }
}

function descend(search: Search | undefined, value: unknown, step: string, found: Unknown[]): void {
  if (!search || value === undefined || value === null) return;
  const before = found.length;
  search(value as never, found);
  for (let index = before; index < found.length; index++) {
    const unknown = found[index] as Unknown;
    unknown.path = step + unknown.path;
  }
}
