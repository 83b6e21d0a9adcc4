import { type Declaration, type Described, type Keywords, typeIdentifier } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { moduleOf, type Name } from "./names.js";

type Identity = "id" | "fullName" | "name" | "module" | "position";

/** A declaration without what its name and its place decide. */
export type Body = Declaration extends infer Each ? (Each extends Declaration ? Omit<Each, Identity> : never) : never;

export interface Heading extends Described {
  name: Name;
  /** The subschemas that a value must meet. */
  origin: Keywords<Subschema>;
}

/** Hands out ids at once and builds declarations later, so that cycles and long chains need no recursion. */
export class Register {
  readonly origins = new Map<string, Keywords<Subschema>>();
  readonly names = new Map<string, Name>();
  readonly #ownNames: Set<Name>;
  readonly #taken: Set<string>;
  readonly #idByKey = new Map<string, string>();
  readonly #pending: (() => Declaration)[] = [];

  /** `ownNames` are those of roots and definitions, which no other type may take. */
  constructor(ownNames: Name[]) {
    this.#ownNames = new Set(ownNames);
    this.#taken = new Set(ownNames.map((name) => idOf(name, name.segments)));
  }

  /** The id of the one declaration that `key` stands for. */
  declare(key: string, head: () => Heading, build: () => Body): string {
    const known = this.#idByKey.get(key);
    if (known) return known;
    const { name, origin, ...described } = head();
    const segments = this.#ownNames.has(name) ? name.segments : this.#freeSegments(name);
    const id = idOf(name, segments);
    const { place, title } = name.owner;
    this.#idByKey.set(key, id);
    this.#taken.add(id);
    this.origins.set(id, origin);
    this.names.set(id, name);
    this.#pending.push(() => ({
      id,
      fullName: segments.join("."),
      name: typeIdentifier(segments),
      module: moduleOf(place),
      ...described,
      ...(!place.resource.document.entry && !title && { imported: true }),
      ...build(),
    }));
    return id;
  }

  isTaken(name: Name): boolean {
    return this.#taken.has(idOf(name, name.segments));
  }

  /** Builds what was declared since the last call, and all that it needs. */
  buildPending(): Declaration[] {
    const declarations: Declaration[] = [];
    for (const build of this.#pending) declarations.push(build());
    this.#pending.length = 0;
    return declarations;
  }

  #freeSegments(name: Name): string[] {
    let { segments } = name;
    for (let count = 2; this.#taken.has(idOf(name, segments)); count++) {
      segments = name.segments.with(-1, `${name.segments.at(-1)}$${count}`);
    }
    return segments;
  }
}

export function idOf({ owner }: Name, segments: string[]): string {
  return `${moduleOf(owner.place)}#${segments.join(".")}`;
}
