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
  /** `discriminator` is the name of a property, as in AsyncAPI. */
  namesDiscriminator?: true;
}

export const defaultDialect: Dialect = { draft: 2020, assumed: true };

export const asyncApiDialect: Dialect = { draft: 7, assumed: true, namesDiscriminator: true };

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

export interface ApiVersion {
  kind: "OpenAPI" | "AsyncAPI";
  version: string;
  isSupported: boolean;
}

/** What a document declares itself to be, if it describes an API. */
export function apiOf(root: Json): ApiVersion | undefined {
  if (!isObject(root)) return undefined;
  const version = root.openapi ?? root.swagger ?? root.asyncapi;
  if (typeof version !== "string" && typeof version !== "number") return undefined;
  const kind = version === root.asyncapi ? "AsyncAPI" : "OpenAPI";
  const isSupported = (kind === "OpenAPI" ? /^3(\.|$)/ : /^[23](\.|$)/).test(String(version));
  return { kind, version: String(version), isSupported };
}

/** The dialect that one of AsyncAPI's schema formats stands for, if it is JSON Schema at all. */
export function dialectOfFormat(schemaFormat: string): Dialect | undefined {
  if (/^application\/vnd\.aai\.asyncapi/i.test(schemaFormat)) return asyncApiDialect;
  if (/^application\/vnd\.oai\.openapi/i.test(schemaFormat))
    return { draft: /=3\.[1-9]/.test(schemaFormat) ? 2020 : 4 };
  if (!/^application\/(schema\+)?(json|yaml)\b/i.test(schemaFormat)) return undefined;
  const [, number, year] = /draft-0([46])|(2019|2020)-/.exec(schemaFormat) ?? [];
  return { draft: Number(number ?? year ?? 7) as Draft };
}

/** For AsyncAPI's `{ schemaFormat, schema }`, the dialect of that schema, or null if it is not JSON Schema. */
export function wrappedDialect(value: Json): Dialect | null | undefined {
  if (!isObject(value) || typeof value.schemaFormat !== "string" || value.schema === undefined) return undefined;
  return dialectOfFormat(value.schemaFormat) ?? null;
}

export function assertsFormats({ draft, vocabularies }: Dialect): boolean {
  return draft < 2019 || vocabularies?.has("format-assertion") === true;
}
