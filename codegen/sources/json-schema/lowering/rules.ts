import { type Keywords, mapSubschemas, type Rule, type SchemaDocument, subschemasOf } from "../../../model/index.js";
import { reachable, type Subschema } from "../linking/subschema.js";
import { moduleOf } from "./names.js";
import { countEach } from "./spelling.js";

export interface Rules {
  documents: SchemaDocument[];
  ruleOf(origin: Keywords<Subschema>): Rule;
}

/** The graph as plain data. A subschema that is used more than once is a document, and the others are written in place. */
export function rulesFor(origins: Keywords<Subschema>[]): Rules {
  const starts = origins.flatMap(subschemasOf);
  const all = reachable(starts, ({ keywords }) => subschemasOf(keywords));
  const uses = countEach([...starts, ...starts, ...all.flatMap(({ keywords }) => subschemasOf(keywords))]);
  const isDocument = (subschema: Subschema): boolean =>
    subschema.named || uses.get(subschema) !== 1 || isFar(subschema);
  const written = new Set(
    all.flatMap((parent) => subschemasOf(parent.keywords).filter((child) => isWithin(child, parent))),
  );
  const isFar = (subschema: Subschema): boolean => !written.has(subschema);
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
