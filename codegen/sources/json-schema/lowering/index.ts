import { Catalog, type Declaration, type Diagnostics, type Keywords } from "../../../model/index.js";
import type { SourceResult } from "../../source.js";
import type { Subschema } from "../linking/subschema.js";
import { Context } from "./context.js";
import { dropUnfitDefaults } from "./defaults.js";
import { Lowering } from "./lowering.js";
import { rulesFor } from "./rules.js";

/** Declares `wanted` and all that they need. `subschemas` is the whole graph, which has no faults. */
export function lower(wanted: Subschema[], subschemas: Subschema[], diagnostics: Diagnostics): SourceResult {
  const context = new Context(subschemas, diagnostics);
  const lowering = new Lowering(context);
  const ids = new Map(wanted.filter((one) => context.isDeclared(one)).map((one) => [one, lowering.declareNamed(one)]));
  const all = lowering.register.buildAll();
  const catalog = new Catalog({ declarations: all, services: [], contracts: [], documents: [], views: [] });
  fixTags(catalog);
  dropUnfitDefaults(catalog, diagnostics);
  for (const root of wanted.filter(({ place }) => !place.parent)) {
    const id = ids.get(root) ?? ids.get(root.keywords.allOf?.[0] ?? root);
    if (id) catalog.get(id).document = true;
  }

  const used = catalog.reachable(ids.values());
  const declarations = all.filter(({ id }) => used.has(id)).sort(inSourceOrder);
  // An enum inside another type has no validator, and so needs no rules of its own.
  const own = new Set(ids.values());
  const validated = declarations.filter(({ id, kind }) => kind !== "enum" || own.has(id));
  const originOf = ({ id }: Declaration): Keywords<Subschema> => lowering.register.origins.get(id) ?? {};
  const { documents, ruleOf } = rulesFor(validated.map(originOf));
  for (const declaration of validated) declaration.origin = ruleOf(originOf(declaration));
  return { declarations, documents };
}

/** An `enum` of one value that serves as a tag will never grow, and is a literal like `const`. */
function fixTags(catalog: Catalog): void {
  for (const union of catalog.schema.declarations.filter((declaration) => declaration.kind === "union")) {
    for (const { message, tag } of union.cases) {
      const field = catalog.message(message).fields.find(({ name }) => name === union.discriminator);
      const type = field && catalog.declarationOf(field.type);
      if (field && type?.kind === "enum" && type.values.length === 1) field.type = { kind: "literal", value: tag };
    }
  }
}

function inSourceOrder({ position: left }: Declaration, { position: right }: Declaration): number {
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}
