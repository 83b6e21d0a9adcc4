import { createRequire } from "node:module";
import type { Ajv, ErrorObject, Options } from "ajv";
import type { Json } from "../../../model/index.js";
import { type Draft, draftOf, metaSchemaUris } from "./dialect.js";

// Loaded on first use, so that a project without JSON Schema never waits for Ajv.
const load = createRequire(import.meta.url);

const packages: Record<Draft, string> = {
  4: "ajv-draft-04",
  6: "ajv",
  7: "ajv",
  2019: "ajv/dist/2019.js",
  2020: "ajv/dist/2020.js",
};

const instances = new Map<Draft, Ajv>();

function ajvFor(draft: Draft): Ajv {
  let ajv = instances.get(draft);
  if (!ajv) {
    const DraftAjv: new (options: Options) => Ajv = load(packages[draft]);
    // Each meta-schema is compiled in every run, where Ajv's optimizer costs more than it saves.
    const code = { optimize: false };
    ajv = new DraftAjv({ allErrors: true, strict: false, validateFormats: false, validateSchema: false, code });
    if (draft === 6) ajv.addMetaSchema(load("ajv/dist/refs/json-schema-draft-06.json"));
    instances.set(draft, ajv);
  }
  return ajv;
}

/** One of the official meta-schemas, which schemas may refer to without a ref map. */
export function metaSchemaAt(uri: string): Json | undefined {
  const draft = draftOf(uri);
  if (!draft) return undefined;
  const official = uri.replace(/^https?:/, draft < 2019 ? "http:" : "https:");
  return ajvFor(draft).schemas[official]?.schema as Json | undefined;
}

export function metaSchemaErrors(schema: Json, draft: Draft): ErrorObject[] {
  const ajv = ajvFor(draft);
  return ajv.validate(metaSchemaUris[draft], schema) ? [] : (ajv.errors ?? []);
}
