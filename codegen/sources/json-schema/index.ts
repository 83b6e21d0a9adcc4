import { subschemasOf } from "../../model/index.js";
import type { SourceContext, SourceFile, SourceResult } from "../source.js";
import { checkCycles } from "./linking/cycles.js";
import { openApiVersion } from "./linking/dialect.js";
import { applyDiscriminators } from "./linking/discriminators.js";
import { Library } from "./linking/library.js";
import { Linker } from "./linking/linker.js";
import { type Document, isNamed, type Place, positionOf } from "./linking/place.js";
import { reachable, type Subschema } from "./linking/subschema.js";
import { lower } from "./lowering/index.js";
import { Runaway } from "./runaway.js";

/** Reads JSON Schemas and OpenAPI documents. `imports` are those that schemas in other languages refer to. */
export function readJsonSchemas(
  entries: SourceFile[],
  context: SourceContext,
  imports: SourceFile[] = [],
): SourceResult {
  const { diagnostics } = context;
  const errorCount = (): number => diagnostics.all.filter(({ severity }) => severity === "error").length;
  const earlierErrors = errorCount();
  try {
    const library = new Library(entries, imports, context);
    const wanted = new Linker(library, diagnostics).link(library.documents.flatMap(namedPlaces));
    applyDiscriminators(reachable(wanted, neighboursOf));
    const subschemas = reachable(wanted, neighboursOf);
    checkCycles(subschemas, diagnostics);
    if (errorCount() === earlierErrors) return lower(wanted, subschemas, diagnostics);
  } catch (error) {
    if (!(error instanceof Runaway)) throw error;
    diagnostics.error(positionOf(error.place), error.message, "Simplify the references that start here.");
  }
  return { declarations: [] };
}

function namedPlaces({ places, parsed }: Document): Place[] {
  const isOpenApi = openApiVersion(parsed.value) !== undefined;
  return [...places.values()].filter((place) => isNamed(place) && (place.parent || !isOpenApi));
}

function neighboursOf({ keywords, discriminator }: Subschema): Subschema[] {
  return [...subschemasOf(keywords), ...(discriminator?.mapping.values() ?? [])];
}
