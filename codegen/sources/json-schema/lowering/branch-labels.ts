import { capitalize } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { memoize } from "../memoize.js";
import { propertyShape, requiredBy } from "./members.js";
import { type Choice, shapeOf } from "./shape.js";
import type { Primitive } from "./site.js";
import { countEach, pascalSpelling } from "./spelling.js";

/**
 * What each branch adds to the name of its union: the first thing about it that no other branch shares. A position
 * is the last resort, since it changes when a branch is inserted. A value that is merely nullable adds nothing.
 */
export const branchLabels = memoize(({ branches }: Choice): (string | undefined)[] => {
  const values = branches.filter((branch) => shapeOf(branch).kinds.some((kind) => kind !== "null"));
  if (values.length === 1 && branches.length > 1) return branches.map(() => undefined);
  const candidates = branches.map((branch) => [...new Set(traitsOf(branch).map(pascalSpelling))].filter(Boolean));
  const counts = countEach(candidates.flat());
  return candidates.map((labels, index) => labels.find((label) => counts.get(label) === 1) ?? `Option${index + 1}`);
});

/** The name that a branch's tag gives it, where only its union requires that tag, as in the exports of .NET. */
export function tagLabel(branch: Subschema, discriminator: string, [tag, ...others]: Primitive[]): string | undefined {
  const { parts } = shapeOf(branch);
  const hasOwnName = branch.annotations.title !== undefined || parts.some(({ named }) => named);
  if (hasOwnName || others.length > 0 || requiredBy(parts).has(discriminator)) return undefined;
  return pascalSpelling(typeof tag === "string" ? tag : `${discriminator} ${tag}`);
}

function traitsOf(branch: Subschema): string[] {
  const { parts, kinds } = shapeOf(branch);
  const required = [...requiredBy(parts)];
  const tags = required.flatMap((name) => {
    const [tag, ...others] = propertyShape(parts, name).values ?? [];
    if (tag === undefined || typeof tag === "object" || others.length > 0) return [];
    return typeof tag === "string" ? tag : `${name} ${tag}`;
  });
  const target = parts.findLast(({ named }) => named)?.place.path.at(-1);
  const { title } = branch.annotations;
  return [
    ...(typeof title === "string" ? [title] : []),
    ...tags,
    ...(target === undefined ? [] : [target]),
    ...required.map((name) => `With ${pascalSpelling(name)}`),
    ...kinds.slice(0, 1).map(capitalize),
  ];
}
