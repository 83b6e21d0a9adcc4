import { memberOf } from "../json.js";
import type { Subschema } from "../linking/subschema.js";
import { propertyShape, requiredBy } from "./members.js";
import { mentionedBy, Shape, shapeOf } from "./shape.js";
import type { Primitive, Site } from "./site.js";

/** An object that a union allows. */
export interface Leaf extends Site {
  /** The branch of the `oneOf` or `anyOf` that leads to it. */
  branch?: Subschema | undefined;
}

export interface Tagging {
  discriminator: string;
  cases: (Leaf & { tags: Primitive[] })[];
}

/** Finds a property that every leaf requires, and whose values tell each from the others. */
export function findTags(leaves: Leaf[]): Tagging | undefined {
  const parts = leaves.flatMap(({ shape }) => shape.parts);
  const declared = parts.flatMap(({ tag }) => tag ?? []);
  const required = leaves.map(({ shape }) => requiredBy(shape.parts));
  const taggings = [...new Set([...declared, ...(required[0] ?? [])])]
    .filter((name) => required.every((names) => names.has(name)))
    .flatMap((name) => tagBy(name, leaves) ?? []);
  return (
    taggings.find(({ discriminator }) => declared.includes(discriminator)) ??
    taggings.find(({ cases }) => cases.every(({ tags }) => tags.length === 1)) ??
    (leaves.length > 1 ? taggings[0] : undefined)
  );
}

function tagBy(discriminator: string, leaves: Leaf[]): Tagging | undefined {
  const lists = leaves.map(({ shape }) => propertyShape(shape.parts, discriminator).values);
  const all = lists.flatMap((tags) => tags ?? [null]);
  const [first = null] = all;
  const areAlike = typeof first !== "object" && all.every((tag) => typeof tag === typeof first && tag !== "$unknown");
  if (!areAlike || new Set(all).size < all.length) return undefined;
  const cases = leaves.map((leaf, index) => ({
    ...leaf,
    shape: withoutTagOnlyParts(leaf, discriminator),
    tags: lists[index] as Primitive[],
  }));
  return { discriminator, cases: cases.filter(({ tags }) => tags.length > 0) };
}

/** The union itself holds the tag, so a case keeps its own type if nothing else is declared around it. */
function withoutTagOnlyParts({ shape, branch }: Leaf, discriminator: string): Shape {
  const own = branch && shapeOf(branch).parts.findLast(({ named }) => named);
  if (!own) return shape;
  const kept = new Set(shapeOf(own).parts);
  const isTagOnly = (part: Subschema): boolean => {
    const { properties = {}, required = [], ...keywords } = part.keywords;
    const names = [...Object.keys(properties), ...required, ...mentionedBy(part).keys()];
    const others = keywords.patternProperties ?? keywords.additionalProperties ?? keywords.enum;
    return (
      Boolean(memberOf(properties, discriminator) ?? required[0]) &&
      !others &&
      names.every((name) => name === discriminator)
    );
  };
  return new Shape(shape.parts.filter((part) => kept.has(part) || part.tag !== undefined || !isTagOnly(part)));
}
