import { type Keywords, mapSubschemas, type Rule, type SchemaDocument, subschemasOf } from "../../../model/index.js";
import { reachable, type Subschema } from "../linking/subschema.js";
import { moduleOf } from "./names.js";

export interface Rules {
  documents: SchemaDocument[];
  ruleOf(origin: Keywords<Subschema>): Rule;
}

/** The graph as plain data. A subschema that is used more than once is a document, and the others are written in place. */
export function rulesFor(origins: Keywords<Subschema>[]): Rules {
  const starts = origins.flatMap(subschemasOf);
  const all = reachable(starts, ({ keywords }) => subschemasOf(keywords));
  // Each other subschema is used once, by the one that it is written in.
  const [met, documented] = [new Set<Subschema>(), new Set(starts)];
  for (const parent of all) {
    for (const child of subschemasOf(parent.keywords)) {
      if (child.named || met.has(child) || !isWithin(child, parent)) documented.add(child);
      met.add(child);
    }
  }
  const isDocument = (subschema: Subschema): boolean => documented.has(subschema);
  const ruleOf = (keywords: Keywords<Subschema>): Rule => {
    const rule: Rule = mapSubschemas(keywords, (part) =>
      isDocument(part) ? { $ref: part.uri } : ruleOf(part.keywords),
    );
    return (Object.keys(rule).length === 1 && rule.allOf?.length === 1 && rule.allOf[0]) || rule;
  };
  const documents = all
    .filter(isDocument)
    .map(({ uri, place, keywords }) => ({ uri, module: moduleOf(place), content: ruleOf(keywords) }));
  return { documents, ruleOf };
}

/** Only these are written in place, so that no rule nests deeper than its file does. */
function isWithin({ place }: Subschema, parent: Subschema): boolean {
  return place === parent.place || place.parent === parent.place;
}
