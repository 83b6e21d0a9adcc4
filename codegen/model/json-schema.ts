import type { Json } from "./type.js";

/** What validators check and readers do not. The names and meanings are those of JSON Schema 2020-12. */
export interface Constraints {
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  multipleOf?: number;
  minLength?: number;
  maxLength?: number;
  pattern?: string;
  format?: string;
  minItems?: number;
  maxItems?: number;
  uniqueItems?: true;
  minProperties?: number;
  maxProperties?: number;
  /** Keywords with no place above, such as `not` and `if`, as written. */
  other?: { [keyword: string]: Json };
}

/** A JSON Schema as written, kept because only the whole document says exactly what is valid. */
export interface SchemaDocument {
  uri: string;
  draft: "4" | "6" | "7" | "2019-09" | "2020-12" | "openapi-3.0" | "openapi-3.1";
  content: Json;
}

/** The subschema that a declaration was made from. */
export interface SchemaOrigin {
  uri: string;
  pointer: string;
}
