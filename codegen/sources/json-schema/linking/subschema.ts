import type { Keywords } from "../../../model/index.js";
import type { JsonObject } from "../json.js";
import type { Place } from "./place.js";

/** A node of the linked graph. Whatever it refers to comes first in its `allOf`. */
export interface Subschema {
  uri: string;
  place: Place;
  keywords: Keywords<Subschema>;
  /** Its keywords as written, for those that only annotate, such as `description`, `default` and `x-key`. */
  annotations: JsonObject;
  /** It is a root or a definition, and so gets a declaration whatever its type. */
  named: boolean;
  /** It stands for its place under other dynamic anchors than the place's own. */
  rebound: boolean;
  discriminator?: Discriminator;
  /** It was made to add only this tag to a branch of a union that has a discriminator. */
  tag?: string;
  /** It was made to give this name to the body of an operation. */
  title?: string[];
  /** It is what a root or a definition comes to in a request, or in a response. */
  form?: { of: Subschema; side: "request" | "response" };
  /** It stands for a property that a form leaves out. */
  omitted?: true;
}

/** OpenAPI's `discriminator`. */
export interface Discriminator {
  property: string;
  mapping: Map<string, Subschema>;
}

/** A subschema that is not written anywhere, and counts as standing at the place of `source`. */
export function derive(source: Subschema, role: string, keywords: Keywords<Subschema>): Subschema {
  const { uri, place, rebound } = source;
  return { uri: `${uri} ${role}`, place, keywords, annotations: {}, named: false, rebound };
}

/** `starts` and all that `next` leads to from them, at any depth. */
export function reachable(starts: Subschema[], next: (subschema: Subschema) => Subschema[]): Subschema[] {
  const found = new Set(starts);
  for (const subschema of found) for (const other of next(subschema)) found.add(other);
  return [...found];
}

export function includedBy({ keywords }: Subschema): Subschema[] {
  return keywords.allOf ?? [];
}

/** The subschemas that apply to the same value as this one, and not to a part of it. */
export function appliedInPlace({ keywords }: Subschema): Subschema[] {
  if (!(keywords.allOf ?? keywords.anyOf ?? keywords.oneOf ?? keywords.not ?? keywords.if ?? keywords.dependentSchemas))
    return [];
  const { allOf = [], anyOf = [], oneOf = [], dependentSchemas = {} } = keywords;
  const conditional = keywords.if ? [keywords.if, keywords.then, keywords.else] : [];
  return [...allOf, ...anyOf, ...oneOf, ...Object.values(dependentSchemas), keywords.not, ...conditional].filter(
    (subschema) => subschema !== undefined,
  );
}
