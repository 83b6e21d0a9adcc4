import { isDeepStrictEqual } from "node:util";
import type { Declaration, Json, Rule } from "../../../codegen/model/index.js";
import { remember } from "../../maps.js";
import { isProperties } from "../../values/shapes.js";
import { Instances } from "./instances.js";
import { type Judge, propertyRules, type Refusal, type Step } from "./refusals.js";

/** One way in which the reader's rules seem to refuse what the writer's take. */
export interface Tightening extends Pick<Refusal, "path" | "keyword"> {
  /** Values of the declaration that should show it. */
  values: Json[];
  /** It changes a property's type, or whether it is required, under a tag that the writer knows. */
  isInCase: boolean;
}

/** A place where the rules differ, and no value could settle whether that matters. */
export interface Gap {
  path: Step[];
  reason: string;
}

const valuesKept = 3;
const mostValues = 20_000;

/** Looks for values that one declaration's rules take and another's refuse. */
export function searchRules(
  [writing, writer]: [Judge, Declaration],
  [reading, reader]: [Judge, Declaration],
): { tightenings: Tightening[]; gaps: Gap[] } {
  const [written, expected] = [writing.origins.of(writer), reading.origins.of(reader)];
  if (!written || !expected || writing.origins.surfaceOf(writer) === reading.origins.surfaceOf(reader))
    return { tightenings: [], gaps: [] };
  const found = new Map<string, Tightening>();
  const gaps = new Map<string, Gap>();
  const [explored, shown] = [new Set<string>(), new Set<string | undefined>()];
  const untested = new Map<string, Step[]>();
  const visit = (path: Step[], patterns: string[], hasValues: boolean): void => {
    for (const pattern of patterns) untested.set(pattern, path);
    if (hasValues) explored.add(String(path));
    else
      gaps.set(String(path), {
        path,
        reason: "Its constraints changed, and no value was found that meets the older ones.",
      });
  };
  const isOwn = writer.kind === "message" && reader.kind === "message";
  const aim = { judge: reading, rules: [expected], written: [written], path: [], isOwn, visit };
  let count = 0;
  for (const value of Instances.of(writing).of([written], aim)) {
    if (++count > mostValues) {
      gaps.set("", {
        path: [],
        reason: `Its constraints changed, and only the first ${mostValues} values were tried.`,
      });
      explored.delete("");
      break;
    }
    for (const { path, keyword, rule, isNested, condition } of reading.refusals(expected, value, isOwn)) {
      if (keyword === "pattern") shown.add(rule.pattern);
      if ((isNested && !condition) || !writing.takes(written, value)) continue;
      const isOfType = keyword === "type" || keyword === "required";
      const isInCase = isOfType && condition !== undefined && knowsTags(writing, written, reading, condition, value);
      const place = path.map((step) => (typeof step === "number" ? 0 : step));
      const { values } = remember(found, JSON.stringify([place, keyword, isInCase]), () => ({
        path,
        keyword,
        isInCase,
        values: [],
      }));
      if (values.length < valuesKept) values.push(value);
    }
  }
  const patterns = [...untested]
    .filter(([pattern]) => !shown.has(pattern))
    .map(([pattern, path]) => ({
      path,
      reason: `The pattern ${pattern} took every text that was tried, which does not prove that it takes all that were valid.`,
    }));
  return {
    tightenings: [...found.values()],
    gaps: [...[...gaps].flatMap(([key, gap]) => (explored.has(key) ? [] : gap)), ...patterns],
  };
}

/** A condition on a tag that the writer's rules never name is a new case, and so no change to one of the writer's. */
function knowsTags(writing: Judge, written: Rule, reading: Judge, condition: Rule, value: Json): boolean {
  if (!isProperties(value)) return true;
  const parts = [...writing.origins.inPlace([written]).keys()];
  const tags = [...reading.origins.inPlace([condition]).keys()].flatMap(({ properties = {} }) =>
    Object.keys(properties),
  );
  if (!reading.takes(condition, value)) return true;
  return tags.every((name) => {
    const rules = [...writing.origins.inPlace(parts.flatMap((rule) => propertyRules(rule, name))).keys()];
    const tag = value[name];
    return (
      tag === undefined ||
      typeof tag === "object" ||
      rules.some((rule) => rule.enum?.some((member) => isDeepStrictEqual(member, tag)))
    );
  });
}
