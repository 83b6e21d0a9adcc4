import type { Described, Diagnostics, Json, Position } from "../../../model/index.js";
import { type Place, positionOf } from "../linking/place.js";
import type { Subschema } from "../linking/subschema.js";

/** Later parts overrule earlier ones. */
export function describe(place: Place, parts: Subschema[]): Described {
  const described: Described = { position: positionOf(place) };
  const description = parts.findLast(({ annotations }) => typeof annotations.description === "string");
  if (description?.annotations.description) described.description = description.annotations.description as string;
  if (parts.some(({ annotations }) => annotations.deprecated === true)) described.deprecated = true;
  return described;
}

/** The last declared default. An integer that a double would round is given as its digits. */
export function defaultOf(parts: Subschema[]): { value: Json; digits?: string | undefined } | undefined {
  const part = parts.findLast(({ annotations }) => annotations.default !== undefined);
  if (!part) return undefined;
  const { resource, path } = part.place;
  const digits = resource.document.parsed.bigIntegerAt([...path, "default"])?.toString();
  return { value: part.annotations.default as Json, digits };
}

/** Protobuf numbers end at 2^29 - 1 and leave out 19000 to 19999; each is its key plus one. */
function isKey(key: Json): key is number {
  return (
    typeof key === "number" && Number.isInteger(key) && key >= 0 && key < 2 ** 29 - 1 && (key < 18999 || key > 19998)
  );
}

/** Hands out the `x-key` of each member of one type. */
export class Keys {
  readonly #diagnostics: Diagnostics;
  readonly #holders = new Map<number, string>();

  constructor(diagnostics: Diagnostics) {
    this.#diagnostics = diagnostics;
  }

  of(member: string, parts: Subschema[]): number | undefined {
    let found: number | undefined;
    for (const { annotations, place } of parts) {
      const key = annotations["x-key"];
      if (key === undefined || key === found) continue;
      const position = positionOf(place, "x-key");
      const holder = typeof key === "number" ? this.#holders.get(key) : undefined;
      if (!isKey(key)) {
        this.#report(position, "This is not a key.", "Use a whole number from 0 to 536870910, outside 18999 to 19998.");
      } else if (holder !== undefined) {
        const both = `${JSON.stringify(holder)} and ${JSON.stringify(member)}`;
        this.#report(position, `${both} both have the key ${key}.`, "Give the newer one a key that was never used.");
      } else if (found !== undefined) {
        this.#report(position, `${JSON.stringify(member)} already has the key ${found}.`, "Keep the one in use.");
      } else {
        found = key;
        this.#holders.set(key, member);
      }
    }
    return found;
  }

  /** A subschema can be part of many types, and its fault is still one. */
  #report(position: Position, message: string, remedy: string): void {
    const text = JSON.stringify([position, message]);
    const isKnown = this.#diagnostics.all.some((other) => JSON.stringify([other.position, other.message]) === text);
    if (!isKnown) this.#diagnostics.error(position, message, remedy);
  }
}
