import { compilePattern, subschemasOf } from "../../../model/index.js";
import { memberOf } from "../json.js";
import { reachable, type Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";
import { mentionedBy, propertiesWithin, type Shape, shapeOf, shapeOfAll } from "./shape.js";

// Which subschemas apply to each property and item of a shape.

/** Every property that gets a field, with the part that first speaks of it. */
export function propertiesOf({ structural, choices }: Shape): Map<string, Subschema> {
  const found = new Map<string, Subschema>();
  const add = (name: string, part: Subschema): void => void found.set(name, found.get(name) ?? part);
  for (const part of structural) for (const name of Object.keys(part.keywords.properties ?? {})) add(name, part);
  for (const part of structural) for (const name of part.keywords.required ?? []) add(name, part);
  for (const part of structural) for (const [name, place] of mentionedBy(part)) add(name, place);
  for (const [name, place] of propertiesWithin(choices.flatMap(({ branches }) => branches))) add(name, place);
  return found;
}

export function requiredBy(parts: Subschema[]): Set<string> {
  return new Set(parts.flatMap(({ keywords }) => keywords.required ?? []));
}

export function propertyShape(parts: Subschema[], name: string): Shape {
  const unapplied = unappliedPatterns(parts, name);
  const applied: Subschema[] = [];
  for (const part of parts) {
    const own = subschemasFor(part, name);
    for (const subschema of own) if (!unapplied.includes(subschema)) applied.push(subschema);
    const other = own.length === 0 && subschemaForOther(part, name);
    if (other) applied.push(other);
  }
  return shapeOfAll(applied);
}

/** What a part applies to a property that it neither declares nor matches. */
function subschemaForOther(part: Subschema, name: string): Subschema | undefined {
  const { additionalProperties, unevaluatedProperties } = part.keywords;
  if (additionalProperties || !unevaluatedProperties) return additionalProperties;
  const isLeft = leavesRest(part) && shapeOf(part).parts.every((inner) => subschemasFor(inner, name).length === 0);
  return isLeft ? unevaluatedProperties : undefined;
}

/**
 * The recursive patterns that are left to validators for a property with a structure of its own, in an object made of
 * several parts. Each type that they made would hold that property again, in yet another combination.
 */
export function unappliedPatterns(parts: Subschema[], name: string): Subschema[] {
  if (!parts.some(({ keywords }) => keywords.patternProperties)) return [];
  const recursive = parts.flatMap((part) => recursivePatternsOf(part).filter(([pattern]) => pattern.test(name)));
  if (recursive.length === 0 || parts.filter(({ keywords }) => keywords.properties).length < 2) return [];
  const declared = shapeOfAll(parts.flatMap(({ keywords }) => memberOf(keywords.properties, name) ?? []));
  const isStructured =
    declared.structure !== "" && declared.kinds.some((kind) => kind === "object" || kind === "array");
  return isStructured ? recursive.map(([, subschema]) => subschema) : [];
}

const recursivePatternsOf = memoize((part: Subschema) =>
  patternsOf(part).filter(([, values]) => reachable([values], ({ keywords }) => subschemasOf(keywords)).includes(part)),
);

function subschemasFor(part: Subschema, name: string): Subschema[] {
  const declared = memberOf(part.keywords.properties, name);
  if (!part.keywords.patternProperties) return declared ? [declared] : [];
  const matching = patternsOf(part).flatMap(([pattern, subschema]) => (pattern.test(name) ? subschema : []));
  return declared ? [declared, ...matching] : matching;
}

const patternsOf = memoize(({ keywords }: Subschema) =>
  Object.entries(keywords.patternProperties ?? {}).map(([pattern, value]) => [compilePattern(pattern), value] as const),
);

/** What applies to the properties that no part declares or matches. */
export function otherProperties({ structural }: Shape): Subschema[] {
  return structural.flatMap((part) => {
    const { additionalProperties, unevaluatedProperties } = part.keywords;
    return additionalProperties ?? (unevaluatedProperties && leavesRest(part) ? unevaluatedProperties : []);
  });
}

export function patternShapes({ structural }: Shape): [pattern: string, shape: Shape][] {
  const patterns = new Set(structural.flatMap(({ keywords }) => Object.keys(keywords.patternProperties ?? {})));
  return [...patterns].map((pattern) => [
    pattern,
    shapeOfAll(structural.flatMap(({ keywords }) => memberOf(keywords.patternProperties, pattern) ?? [])),
  ]);
}

/** The shape of an object's values, if it is a dictionary: it names no property, and treats all alike. */
export function dictionaryValues(shape: Shape): Shape | undefined {
  const isClosed = (rest: Shape): boolean => rest.kinds.length === 0;
  if (shape.structural.some(({ keywords }) => keywords.required?.length) || propertiesOf(shape).size > 0)
    return undefined;
  const others = otherProperties(shape);
  const rest = shapeOfAll(others);
  const [first, ...more] = patternShapes(shape);
  if (first) return more.length === 0 && isClosed(rest) ? first[1] : undefined;
  const isBlankRecord = !others.some(isWrittenOut) && shape.structural.some(({ keywords }) => keywords.properties);
  return isBlankRecord || isClosed(rest) ? undefined : rest;
}

/** Whether a subschema is more than `true` or `false`. */
export function isWrittenOut({ place }: Subschema): boolean {
  return typeof place.value !== "boolean";
}

export function prefixLength({ structural }: Shape): number {
  return structural.reduce((length, { keywords }) => Math.max(length, keywords.prefixItems?.length ?? 0), 0);
}

export function itemShape({ structural }: Shape, index: number): Shape {
  return shapeOfAll(
    structural.flatMap((part) => {
      const { prefixItems, items, unevaluatedItems } = part.keywords;
      const isLeft = unevaluatedItems && leavesRest(part) && index >= prefixLength(shapeOf(part));
      return prefixItems?.[index] ?? items ?? (isLeft ? unevaluatedItems : []);
    }),
  );
}

/** Whether a part's `unevaluated` keywords are sure to apply to every member that its `allOf` does not name. */
function leavesRest(part: Subschema): boolean {
  return shapeOf(part).parts.every((inner) => {
    const { anyOf, oneOf, dependentSchemas, additionalProperties, items, contains } = inner.keywords;
    const nested = inner !== part && (inner.keywords.unevaluatedProperties ?? inner.keywords.unevaluatedItems);
    return !(
      anyOf ??
      oneOf ??
      inner.keywords.if ??
      dependentSchemas ??
      additionalProperties ??
      items ??
      contains ??
      nested
    );
  });
}
