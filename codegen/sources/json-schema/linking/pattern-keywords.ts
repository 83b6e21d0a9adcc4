import type { Gaps } from "../../gaps.js";
import { translatePattern } from "./patterns.js";
import { positionOf } from "./place.js";
import type { Subschema } from "./subschema.js";

/** Puts a subschema's patterns in the terms of ECMAScript, and drops each that cannot be, with a notice. */
export function translatePatterns({ keywords, place }: Subschema, gaps: Gaps): void {
  const translate = (written: string, ...steps: string[]): string | undefined => {
    const translation = translatePattern(written);
    const remedy = "Write it as an ECMAScript regular expression.";
    const doubt = "obstacle" in translation ? `It is not applied, as ${translation.obstacle}` : translation.caveat;
    if (doubt)
      gaps.announce(positionOf(place, ...steps), `The pattern ${JSON.stringify(written)}`, `${doubt}.`, remedy);
    return "pattern" in translation ? translation.pattern : undefined;
  };
  const pattern = keywords.pattern === undefined ? undefined : translate(keywords.pattern, "pattern");
  if (pattern === undefined) delete keywords.pattern;
  else keywords.pattern = pattern;
  if (!keywords.patternProperties) return;
  const written = Object.entries(keywords.patternProperties);
  const kept = written.flatMap(([name, subschema]) => {
    const translated = translate(name, "patternProperties", name);
    return translated === undefined ? [] : [[translated, subschema] as const];
  });
  keywords.patternProperties = Object.fromEntries(kept);
  if (kept.length === written.length) return;
  // Nothing tells any more which properties are the others.
  delete keywords.additionalProperties;
  delete keywords.unevaluatedProperties;
}
