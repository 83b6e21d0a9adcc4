import type { Json, JsonType } from "../../../model/index.js";
import { commonValues } from "../json.js";
import { appliedInPlace, reachable, type Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";
import { allKinds, kindOf, possibleKinds } from "./kinds.js";

/** One `anyOf` or `oneOf`. */
export interface Choice {
  owner: Subschema;
  keyword: "anyOf" | "oneOf";
  branches: Subschema[];
}

/** What a value must meet when several subschemas apply to it at once. */
export class Shape {
  /** The subschemas with everything in their `allOf`, each after those that it includes. */
  readonly parts: Subschema[];
  readonly kinds: JsonType[];
  /** The choices that none of the parts has made. */
  readonly choices: Choice[];
  /** The parts that a type depends on, beyond their kinds. The others only constrain or annotate. */
  readonly structural: Subschema[];
  /** Shapes that have the same structure and kinds have the same type. */
  readonly structure: string;

  constructor(parts: Subschema[]) {
    const included = new Set(parts);
    this.parts = [...included];
    this.kinds = allKinds;
    this.choices = [];
    for (const part of this.parts) {
      const allowed = possibleKinds(part);
      this.kinds = this.kinds === allKinds ? allowed : this.kinds.filter((kind) => allowed.includes(kind));
      for (const choice of choicesOf(part))
        if (!choice.branches.some((one) => included.has(one))) this.choices.push(choice);
    }
    this.structural = this.parts.filter(isStructural);
    const marks = this.structural.map(({ uri }) => uri);
    for (const { owner, keyword } of this.choices) marks.push(`${owner.uri} ${keyword}`);
    this.structure = marks.length > 1 ? marks.sort().join("\n") : (marks[0] ?? "");
  }

  get isAnything(): boolean {
    return this.structure === "" && this.kinds.length === allKinds.length;
  }

  /** Whether its kinds alone give its type, as they do for most properties. */
  get isScalar(): boolean {
    const { structure, kinds, parts } = this;
    return (
      structure === "" && !kinds.includes("object") && !kinds.includes("array") && !parts.some(({ named }) => named)
    );
  }

  /** The only values that it allows, if it lists them. */
  get values(): Json[] | undefined {
    const lists = this.parts.map(({ keywords }) => keywords.enum).filter((list) => list !== undefined);
    return lists.length > 0 ? commonValues(lists).filter((value) => this.kinds.includes(kindOf(value))) : undefined;
  }

  with(subschema: Subschema): Shape {
    return new Shape([...this.parts, ...shapeOf(subschema).parts]);
  }

  hasTypeOf(other: Shape): boolean {
    return this.structure === other.structure && this.kinds.join() === other.kinds.join();
  }
}

export const shapeOf: (subschema: Subschema) => Shape = memoize((subschema) => {
  const { allOf } = subschema.keywords;
  return new Shape(allOf ? [...allOf.flatMap((part) => shapeOf(part).parts), subschema] : [subschema]);
});

export function shapeOfAll(subschemas: Subschema[]): Shape {
  const [only] = subschemas;
  return only && subschemas.length === 1 ? shapeOf(only) : new Shape(subschemas.flatMap((one) => shapeOf(one).parts));
}

/** The choices of a subschema whose branches differ in type. */
export function choicesOf(subschema: Subschema): Choice[] {
  return subschema.keywords.oneOf || subschema.keywords.anyOf ? writtenChoices(subschema) : [];
}

const writtenChoices: (subschema: Subschema) => Choice[] = memoize((owner) =>
  (["oneOf", "anyOf"] as const).flatMap((keyword) => {
    const branches = owner.keywords[keyword];
    return branches && !onlyConstrain(branches) ? [{ owner, keyword, branches }] : [];
  }),
);

/** Branches such as "has a" or "has b" are a constraint on one type, and not a type each. */
function onlyConstrain(branches: Subschema[]): boolean {
  const shapes = branches.map(shapeOf);
  return shapes.every(
    ({ parts, kinds, choices }) =>
      choices.length === 0 &&
      !parts.some((part) => part.tag ?? declaresTypes(part)) &&
      `${kinds}` === `${shapes[0]?.kinds}`,
  );
}

function isStructural(subschema: Subschema): boolean {
  if (subschema.tag !== undefined) return false;
  return declaresTypes(subschema) || Boolean(subschema.keywords.required?.length) || mentionedBy(subschema).size > 0;
}

function declaresTypes({ keywords }: Subschema): boolean {
  const { properties, patternProperties, additionalProperties, unevaluatedProperties, format } = keywords;
  const { prefixItems, items, unevaluatedItems } = keywords;
  const ofObjects = properties ?? patternProperties ?? additionalProperties ?? unevaluatedProperties;
  return Boolean(ofObjects ?? prefixItems ?? items ?? unevaluatedItems ?? keywords.enum) || isWideFormat(format);
}

export function isWideFormat(format: string | undefined): format is "int64" | "uint64" {
  return format === "int64" || format === "uint64";
}

/** The properties that a subschema speaks of only under a condition, each with the first place that does. */
export function mentionedBy(subschema: Subschema): ReadonlyMap<string, Subschema> {
  const { anyOf, oneOf, if: condition, dependentRequired, dependentSchemas } = subschema.keywords;
  return (anyOf ?? oneOf ?? condition ?? dependentRequired ?? dependentSchemas)
    ? conditionalIn(subschema)
    : noProperties;
}

const noProperties = new Map<string, Subschema>();

const conditionalIn: (subschema: Subschema) => Map<string, Subschema> = memoize((subschema) => {
  const { allOf = [], not, dependentRequired = {} } = subschema.keywords;
  const others = new Set([...allOf, not, ...choicesOf(subschema).flatMap(({ branches }) => branches)]);
  const dependent = Object.entries(dependentRequired).flat(2);
  return new Map([
    ...dependent.map((name) => [name, subschema] as const),
    ...propertiesWithin(appliedInPlace(subschema).filter((other) => !others.has(other))),
  ]);
});

/** Every property that `subschemas` declare or require, under any condition. */
export function propertiesWithin(subschemas: Subschema[]): Map<string, Subschema> {
  const found = new Map<string, Subschema>();
  for (const part of reachable(subschemas, appliedInPlace)) {
    const { properties = {}, required = [] } = part.keywords;
    for (const name of [...Object.keys(properties), ...required]) if (!found.has(name)) found.set(name, part);
  }
  return found;
}
