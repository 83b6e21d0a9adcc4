import type { JsonType } from "../../../model/index.js";
import type { Subschema } from "../linking/subschema.js";
import { branchLabels } from "./branch-labels.js";
import type { Context } from "./context.js";
import { kindOf } from "./kinds.js";
import { below } from "./names.js";
import { type Choice, type Shape, shapeOf } from "./shape.js";
import type { Member, Site } from "./site.js";
import { findTags, type Tagging } from "./tags.js";

/** One of the ways to be a value of a shape. */
export type Variant = Site &
  (
    | { form: "any" }
    | { form: JsonType; branch?: Subschema }
    | { form: "named"; target: Subschema; branch?: Subschema }
    | { form: "values"; members: Member[] }
    | ({ form: "union" } & Tagging)
  );

/** Choices that apply together multiply. Beyond this many combinations, the rest is left to the validator. */
const maxCombinations = 256;

/** Splits a shape into its variants, without looking inside any of them. `self` is the definition being declared. */
export function variantsOf(context: Context, site: Site, self?: Subschema): Variant[] {
  const variants = split(context, site, 1, (part) => part !== self);
  if (variants.some(({ form }) => form === "any")) return [{ ...site, form: "any" }];
  const [choice] = site.shape.choices;
  if (!choice || variants[0]?.shape === site.shape) return variants;
  return joinValues(site, joinObjects(context, site, choice, variants));
}

function split(context: Context, site: Site, combinations: number, mayName: (part: Subschema) => boolean): Variant[] {
  const { shape, name } = site;
  context.spend(name, shape.parts.length);
  if (shape.kinds.length === 0) return [];
  const target = shape.parts.findLast(
    (part) => context.isDeclared(part) && mayName(part) && shape.hasTypeOf(shapeOf(part)),
  );
  if (target) return [{ shape, name, form: "named", target }];
  if (shape.isAnything) return [{ ...site, form: "any" }];
  const { values, choices } = shape;
  if (values) {
    const members = values.flatMap((value): Member[] => (typeof value === "object" ? [] : [[value, shape]]));
    const others = new Set(values.filter((value) => typeof value === "object").map(kindOf));
    const rest = [...others].map((form): Variant => ({ ...site, form }));
    return members.length > 0 ? [{ shape, name, form: "values", members }, ...rest] : rest;
  }
  const [choice] = choices;
  const total = combinations * (choice?.branches.length ?? 1);
  if (choice && (combinations === 1 || total <= maxCombinations)) {
    return choice.branches.flatMap((branch, index) => {
      const chosen = { shape: shape.with(branch), name: below(name, branchLabels(choice)[index]) };
      return split(context, chosen, total, mayName).map((variant) => ({ branch, ...variant }));
    });
  }
  if (choice) {
    const message = `With the choices around it, this makes over ${maxCombinations} types, so only validators check it.`;
    context.noticeOnce(choice.owner.place, message, "Give the combinations that matter a definition each.");
  }
  return plainForms(shape).map((form) => ({ shape, name, form }));
}

/** One for each of a shape's kinds, but that numbers include the integers. */
export function plainForms({ kinds }: Shape): JsonType[] {
  return kinds.filter((kind) => kind !== "integer" || !kinds.includes("number"));
}

/** Makes one union of the variants that are objects, if a property tells them apart. */
function joinObjects(context: Context, site: Site, choice: Choice, variants: Variant[]): Variant[] {
  const objects = variants.filter(
    ({ form, shape }) => form === "object" || (form === "named" && shape.kinds.join() === "object"),
  );
  const leaves = objects.flatMap((variant) =>
    (variant.form === "object" && !variant.shape.values ? [variant] : split(context, variant, 1, () => false)).map(
      (leaf) => ({
        ...("branch" in variant && { branch: variant.branch }),
        ...leaf,
      }),
    ),
  );
  const isUnion = leaves.length > 1 || (choice.keyword === "oneOf" && choice.branches.length === 1);
  const tagging = isUnion ? findTags(leaves) : undefined;
  if (!tagging) return variants;
  const joined = new Set(objects);
  return [{ ...site, form: "union", ...tagging }, ...variants.filter((variant) => !joined.has(variant))];
}

/** Makes one list of the branches that list values, without the values that another branch allows anyway. */
function joinValues(site: Site, variants: Variant[]): Variant[] {
  const forms = new Set<string>(variants.map(({ form }) => form));
  if (forms.has("number")) forms.add("integer");
  const lists = variants.filter((variant) => variant.form === "values");
  const open = lists.flatMap(({ members }) => members).filter(([value]) => !forms.has(kindOf(value)));
  const members = [...new Map(open.map((member) => [member[0], member])).values()];
  const others = variants.filter(({ form }) => form !== "values");
  const [only] = lists;
  const home = only && lists.length === 1 ? only : site;
  return members.length > 0 ? [{ shape: home.shape, name: home.name, form: "values", members }, ...others] : others;
}
