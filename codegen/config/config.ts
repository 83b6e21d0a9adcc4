import { z } from "zod";
import { type Diagnostics, formats, type Position, requestedOutputs } from "../model/index.js";
import { checkDocument, type DocumentPath, parseDocument } from "../sources/document/index.js";
import type { SourceFile } from "../sources/source.js";
import { consumers } from "./consumers.js";
import { contract } from "./contracts.js";
import { listOf, text } from "./lists.js";
import { packaging } from "./packaging.js";
import { payloads } from "./payloads.js";
import { policy } from "./policy.js";
import { fieldSettings, registry, schemaSettings, typeSettings, view } from "./settings.js";
import { stored } from "./stored.js";

export const configSchema = z
  .strictObject({
    $schema: z.string(),
    input: listOf(text).describe("The schemas: files, folders or globs."),
    out: text.describe("The folder for generated code."),
    include: listOf(text).describe("Further folders that imports are looked up in."),
    formats: listOf(z.enum(formats)).describe("The wire formats. The default is each that a type can have."),
    emit: listOf(z.enum(requestedOutputs)).describe("What to generate besides types and codecs."),
    refMap: z.record(text, text).describe("For each URL prefix in a $ref, the folder that stands for it."),
    impliedTypes: z
      .boolean()
      .describe('A JSON Schema with "properties" or "items" and no "type" is an object or an array.'),
    roots: listOf(text).describe("Keeps only these types and services, and what they refer to."),
    watch: z.boolean().describe("Generates again whenever an input changes."),
    check: z.boolean().describe("Fails if the generated code is out of date, and writes nothing."),
    importExtension: z.enum(["js", "ts", "none"]).describe("What the paths of generated imports end in."),
    language: z.enum(["ts", "js"]).describe('"js" writes .js with .d.ts.'),
    optimize: z.enum(["speed", "size"]).describe('What the codecs are made for. The default is "speed".'),
    ...schemaSettings,
    ...packaging,
    assertFormats: z.boolean().describe('Whether validators check JSON Schema\'s "format", whatever the draft says.'),
    fields: z.record(text, fieldSettings).describe("Settings for fields and enum values, by full name or glob."),
    types: z.record(text, typeSettings).describe("Settings for types, by full name or glob."),
    views: z.record(text, view).describe("Named allow-lists for copies that are safe to log."),
    registries: z.record(text, registry).describe("Named registries of types."),
    contracts: z.record(text, contract).describe("Versioned messages, by name."),
    ...consumers,
    ...policy,
    ...payloads,
    ...stored,
  })
  .partial()
  .meta({ title: "Everwire config" });

export interface Config extends z.output<typeof configSchema> {
  /** Where a key is in the config file. Only a config that was read from one has it. */
  positionOf?: (path: DocumentPath) => Position | undefined;
  /** Passes over settings that fit nothing, as today's config must when it is applied to older schemas. */
  skipUnmatched?: boolean;
}

export function parseConfig(file: SourceFile, diagnostics: Diagnostics): Config | undefined {
  const document = parseDocument(file, diagnostics);
  const config = document && checkDocument(document, configSchema, diagnostics);
  return config && { ...config, positionOf: document.positionOf };
}
