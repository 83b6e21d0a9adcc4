import { applicators, type Json } from "../../model/index.js";
import type { Gaps } from "../gaps.js";
import type { SourceContext } from "../source.js";
import { isObject } from "./json.js";
import { apiOf, draftOf, wrappedDialect } from "./linking/dialect.js";
import { isAnnotation, isAssertion } from "./linking/keywords.js";
import { type Document, isNamed, type Place } from "./linking/place.js";

// A folder of schemas holds other JSON and YAML too, and every object is a valid schema: that of anything.

const structuralKeywords = new Set<string>([
  ...Object.values(applicators).flat(),
  ..."$ref $dynamicRef $recursiveRef $defs definitions dependencies format $vocabulary".split(" "),
]);

function holdsSchema(root: Json): boolean {
  if (!isObject(root)) return typeof root === "boolean";
  if (apiOf(root) || (typeof root.$schema === "string" && draftOf(root.$schema))) return true;
  const keywords = Object.keys(root);
  return keywords.every(isAnnotation) || keywords.some((one) => isAssertion(one) || structuralKeywords.has(one));
}

/** The roots and definitions of a document, which get a type each. */
export function namedPlaces({ places, parsed, isFragment }: Document): Place[] {
  const isSchema = !isFragment && !apiOf(parsed.value) && holdsSchema(parsed.value);
  return [...places.values()].filter(
    (place) => isNamed(place) && (place.parent ? wrappedDialect(place.value) !== null : isSchema),
  );
}

/** Reports the entries that are neither schemas nor referred to. */
export function reportIdleEntries(documents: Document[], { diagnostics, named }: SourceContext, gaps: Gaps): void {
  for (const { entry, isReferredTo, file, parsed } of documents) {
    if (!entry || isReferredTo || holdsSchema(parsed.value)) continue;
    const position = parsed.positionOf([]);
    if (named?.has(file.location)) {
      const remedy = 'A JSON Schema has "$schema", "type" or another keyword at its top level.';
      diagnostics.error(position, "This file holds no schema.", remedy);
    } else {
      gaps.announce(
        position,
        file.location,
        "It holds no schema.",
        'To leave it out, add its path after a "!" to the inputs.',
      );
    }
  }
}
