import type { Json } from "../../../model/index.js";
import { isObject } from "../json.js";

export type Draft = 4 | 6 | 7 | 2019 | 2020;

/** Which keywords a schema has, and what they mean. */
export interface Dialect {
  draft: Draft;
  /** No `$schema` named it, so the forms of older drafts are understood too. */
  assumed?: true;
  /** The vocabularies of a custom meta-schema, by their last path segment. Without it, the draft's usual ones. */
  vocabularies?: Set<string>;
}

export const defaultDialect: Dialect = { draft: 2020, assumed: true };

export const metaSchemaUris: Record<Draft, string> = {
  4: "http://json-schema.org/draft-04/schema",
  6: "http://json-schema.org/draft-06/schema",
  7: "http://json-schema.org/draft-07/schema",
  2019: "https://json-schema.org/draft/2019-09/schema",
  2020: "https://json-schema.org/draft/2020-12/schema",
};

/** The draft that a meta-schema's URI belongs to, however its scheme and fragment are spelled. */
export function draftOf(uri: string): Draft | undefined {
  const [, number, year] = /^https?:\/\/json-schema\.org\/draft(?:-0([467])|\/(2019-09|2020-12))\//.exec(uri) ?? [];
  if (number ?? year) return Number.parseInt(number ?? year ?? "", 10) as Draft;
  return /^https?:\/\/(json-schema\.org\/schema#?$|spec\.openapis\.org\/oas\/3\.\d\/dialect\/)/.test(uri)
    ? 2020
    : undefined;
}

/** The version of OpenAPI that a document declares, if it is such a document. */
export function openApiVersion(root: Json): string | undefined {
  const version = isObject(root) ? (root.openapi ?? root.swagger) : undefined;
  return typeof version === "string" || typeof version === "number" ? String(version) : undefined;
}

export function assertsFormats({ draft, vocabularies }: Dialect): boolean {
  return draft < 2019 || vocabularies?.has("format-assertion") === true;
}
