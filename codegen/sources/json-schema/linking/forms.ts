import { mapSubschemas, subschemasOf } from "../../../model/index.js";
import { memoize } from "../memoize.js";
import { appliedInPlace, derive, includedBy, reachable, type Subschema } from "./subschema.js";

const hidingKeywords = { request: "readOnly", response: "writeOnly" } as const;

export type Side = keyof typeof hidingKeywords;

/**
 * Subschemas as they apply to requests, without their `readOnly` properties, or to responses, without their
 * `writeOnly` ones. One that has no such property at any depth is its own form.
 */
export class Forms {
  readonly #side: Side;
  readonly #affected: Set<Subschema>;
  /** A tag stays in both forms, since nothing could be read without it. */
  readonly #tags = new Map<Subschema, string[]>();
  readonly #byUri = new Map<string, Subschema>();
  readonly #unfilled: (() => void)[] = [];

  constructor(side: Side, subschemas: Subschema[]) {
    this.#side = side;
    const users = new Map<Subschema, Subschema[]>(subschemas.map((subschema) => [subschema, []]));
    for (const subschema of subschemas) {
      for (const part of subschemasOf(subschema.keywords)) users.get(part)?.push(subschema);
      const { tag, discriminator } = subschema;
      const name = tag ?? discriminator?.property;
      if (name === undefined) continue;
      for (const part of reachable([subschema], appliedInPlace)) {
        this.#tags.set(part, [...new Set(this.#tags.get(part)).add(name)]);
      }
    }
    const hiding = subschemas.filter((subschema) => this.#hiddenIn(subschema).length > 0);
    this.#affected = new Set(reachable(hiding, (subschema) => users.get(subschema) ?? []));
  }

  of(subschema: Subschema): Subschema {
    const form = this.#formOf(subschema, []);
    for (const fill of this.#unfilled) fill();
    this.#unfilled.length = 0;
    return form;
  }

  readonly #hiddenIn = memoize((subschema: Subschema): string[] => {
    const isHidden = (property: Subschema): boolean =>
      reachable([property], includedBy).some(({ annotations }) => annotations[hidingKeywords[this.#side]] === true);
    const parts = reachable([subschema], includedBy);
    const tags = parts.flatMap((part) => this.#tags.get(part) ?? []);
    return parts
      .flatMap(({ keywords }) => Object.entries(keywords.properties ?? {}))
      .flatMap(([name, property]) => (isHidden(property) && !tags.includes(name) ? name : []));
  });

  /** `around` are the names that other subschemas of the same value hide, and that this one may well require. */
  #formOf(subschema: Subschema, around: string[]): Subschema {
    const own = this.#hiddenIn(subschema);
    const inherited = [...new Set(around)].filter((name) => !own.includes(name) && mentions(subschema, name)).sort();
    if (inherited.length === 0 && !this.#affected.has(subschema)) return subschema;
    const uri = `${subschema.uri} in a ${this.#side}${inherited.length > 0 ? ` without ${JSON.stringify(inherited)}` : ""}`;
    const known = this.#byUri.get(uri);
    if (known) return known;
    const named = subschema.named && inherited.length === 0;
    const form: Subschema = { ...subschema, uri, named, ...(named && { form: { of: subschema, side: this.#side } }) };
    this.#byUri.set(uri, form);
    this.#unfilled.push(() => {
      form.keywords = this.#keywordsWithout(subschema, [...own, ...inherited]);
    });
    return form;
  }

  #keywordsWithout(subschema: Subschema, hidden: string[]): Subschema["keywords"] {
    const inPlace = new Set(appliedInPlace(subschema));
    const keywords = mapSubschemas(subschema.keywords, (part, keyword, name = "") => {
      if (keyword === "if" || keyword === "not") return part;
      if (keyword !== "properties" || !hidden.includes(name))
        return this.#formOf(part, inPlace.has(part) ? hidden : []);
      // It stays declared, so that `additionalProperties: false` does not refuse a peer that sends it all the same.
      const uri = `${part.uri} left out of a ${this.#side}`;
      if (!this.#byUri.has(uri)) this.#byUri.set(uri, { ...derive(part, "", {}), uri, omitted: true });
      return this.#byUri.get(uri) as Subschema;
    });
    if (keywords.required) keywords.required = keywords.required.filter((name) => !hidden.includes(name));
    return keywords;
  }
}

function mentions(subschema: Subschema, name: string): boolean {
  return reachable([subschema], appliedInPlace).some(
    ({ keywords: { required = [], properties = {} } }) => required.includes(name) || Object.hasOwn(properties, name),
  );
}
