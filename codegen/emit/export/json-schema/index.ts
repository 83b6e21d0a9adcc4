import { Catalog, type Declaration, hasCodec, referencesOf, type Schema } from "../../../model/index.js";
import type { GeneratedFile } from "../../output.js";
import { banner } from "../banner.js";
import { Bundle, type Documents } from "./bundle.js";

/** A file for each module that was not merely imported. */
export function exportJsonSchema(schema: Schema): GeneratedFile[] {
  const catalog = Catalog.of(schema);
  const owners = new Map(schema.declarations.toReversed().map(({ id, origin }) => [origin?.$ref, id]));
  const documents: Documents = new Map(
    schema.documents.map(({ uri, content }) => [uri, { rule: content, declaredAs: owners.get(uri) }]),
  );
  const modules = new Map<string, Declaration[]>();
  for (const declaration of schema.declarations.filter(({ imported }) => !imported)) {
    if (!modules.has(declaration.module)) modules.set(declaration.module, []);
    modules.get(declaration.module)?.push(declaration);
  }
  return [...modules].map(([module, declarations]) => {
    const bundle = new Bundle(catalog, documents);
    // A part of a type with exact rules is described by those.
    const parts = new Set(declarations.filter(({ origin }) => origin).flatMap(referencesOf));
    for (const { id, origin } of declarations) if (origin || !parts.has(id)) bundle.refer(id);
    const root = rootOf(declarations);
    const content = {
      $comment: banner,
      $schema: "https://json-schema.org/draft/2020-12/schema",
      ...(root && { title: root.name, ...bundle.refer(root.id) }),
      $defs: bundle.definitions(),
    };
    return { path: `${module}.schema.json`, text: `${JSON.stringify(content, null, 2)}\n` };
  });
}

/** The type that stands for the whole file, or else the only one that no other refers to. */
function rootOf(declarations: Declaration[]): Declaration | undefined {
  const used = new Set(declarations.flatMap((one) => referencesOf(one).filter((id) => id !== one.id)));
  const documents = declarations.filter(({ document }) => document);
  const roots = documents.length > 0 ? documents : declarations.filter((one) => hasCodec(one) && !used.has(one.id));
  return roots.length === 1 ? roots[0] : undefined;
}
