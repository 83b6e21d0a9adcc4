import { type Json, words } from "../../../codegen/model/index.js";
import { nameStep } from "../reading/paths.js";
import { compare } from "../tally.js";
import { textForms } from "./formats.js";
import { type Kind, kinds } from "./kinds.js";
import { keysAreData, makeDictionary, type Survey } from "./survey.js";
import { chooseTag, type Profile } from "./tags.js";

export type JsonSchema = { [keyword: string]: Json };

/** A place in the payloads. In a case of a union, `profile` narrows what the survey saw under every tag. */
interface Site {
  survey: Survey;
  profile?: Profile | undefined;
  path: string;
  /** Gets the paths of the numbers that have more digits than a double. */
  rounded: string[];
}

/** What holds one of these is open to new values, however few were seen. */
const openNames =
  /^(id|ids|name|names|login|user|username|title|label|sku|code|city|country|email|note|text|message|description|by|ref|key|token|version|branch|host|author|owner|customer|tenant|tags)$/i;

/** The JSON Schema that reads all that a survey saw. */
export function describe(site: Site): JsonSchema {
  const { survey, profile } = site;
  const seen = kinds.filter((kind) => survey.counts[kind] > 0 && (profile?.kinds.has(kind) ?? true));
  const present = seen.filter((kind) => kind !== "null" && (kind !== "integer" || !seen.includes("number")));
  if (survey.numbers.has("too precise")) site.rounded.push(site.path);
  if (present.length === 0)
    return seen.length === 0
      ? {}
      : profile && survey.counts.null < survey.count
        ? { type: "null" }
        : { description: "Only null was seen." };
  if (needsFreeForm(survey, seen))
    return { description: "It holds numbers that neither a double nor 64 bits would all keep." };
  const branches = present.map((kind) => describeKind(site, kind, present));
  const drift = present.length > 1 && !profile && { description: driftOf(survey, present) };
  return { ...drift, ...either(branches, seen.includes("null")) };
}

function needsFreeForm({ numbers }: Survey, seen: Kind[]): boolean {
  if (!seen.includes("integer")) return false;
  const isTooWide = numbers.has("past 64 bits") || (numbers.has("past 63 bits") && numbers.has("negative"));
  return isTooWide || (numbers.has("past 53 bits") && seen.includes("number"));
}

function driftOf({ counts }: Survey, present: Kind[]): string {
  const countOf = (kind: Kind): number => counts[kind] + (kind === "number" ? counts.integer : 0);
  return `Its type drifted: ${present.map((kind) => `${countOf(kind)} × ${kind}`).join(", ")}.`;
}

function either(branches: JsonSchema[], isNullable: boolean): JsonSchema {
  const [first = {}] = branches;
  const nullBranch = isNullable ? [{ type: "null" }] : [];
  if (branches.length === 1 && !isNullable) return first;
  if (branches.some(({ oneOf }) => oneOf) || branches.filter(({ format }) => format).length > 1) {
    return { anyOf: [...branches, ...nullBranch] };
  }
  // A keyword applies only to its own type, so one schema can hold them all.
  const type = [...branches, ...nullBranch].map((branch) => branch.type as Json);
  return Object.assign({ type }, ...branches, { type }, Array.isArray(first.enum) && { enum: [...first.enum, null] });
}

function describeKind(site: Site, kind: Kind, present: Kind[]): JsonSchema {
  const { survey, path } = site;
  if (kind === "object") return describeObject(site);
  if (kind === "string") return { type: kind, ...describeText(site, present) };
  if (kind === "array" && survey.item?.count) {
    return { type: kind, items: describe({ ...site, survey: survey.item, profile: undefined, path: `${path}[]` }) };
  }
  if (kind !== "integer" || !survey.numbers.has("past 53 bits")) return { type: kind };
  return { type: kind, format: survey.numbers.has("past 63 bits") ? "uint64" : "int64" };
}

function describeText({ survey, path }: Site, present: Kind[]): JsonSchema {
  const [form] = textForms.find((_, index) => survey.forms & (1 << index)) ?? [];
  // Digits in a string are worth a word only beside numbers, where a step will have to parse them.
  if (form && ("format" in form || present.includes("number") || present.includes("integer"))) return form;
  const isEnum = present.length === 1 && isClosed(survey) && !openNames.test(words(path).at(-1) ?? "");
  return isEnum ? { enum: [...(survey.words?.keys() ?? [])].sort(compare) } : {};
}

function isClosed(survey: Survey): boolean {
  const counts = [...(survey.words?.values() ?? [])];
  const total = survey.counts.string;
  if (counts.length < 2 || counts.length > 16 || total < Math.max(50, 15 * counts.length)) return false;
  // The values that came once show how likely the next is to be new.
  return counts.filter((count) => count === 1).length <= total / 200;
}

function describeObject(site: Site): JsonSchema {
  const { survey } = site;
  const union = chooseTag(survey.tags);
  if (survey.properties.has("$unknown") || (!union && isDictionary(survey))) makeDictionary(survey);
  if (survey.entries) {
    const additionalProperties = describe({
      ...site,
      survey: survey.entries,
      profile: undefined,
      path: `${site.path}[*]`,
    });
    return { type: "object", additionalProperties };
  }
  if (!union) return describeMembers(site);
  const [name, cases] = union;
  const oneOf = [...cases]
    .sort(([left], [right]) => compare(left, right))
    .map(([tag, profile]) => {
      const { properties, ...rest } = describeMembers({ ...site, profile });
      const { [name]: _, ...others } = properties as JsonSchema;
      return { ...rest, properties: { [name]: { const: tag }, ...others } };
    });
  return { oneOf };
}

function describeMembers(site: Site): JsonSchema {
  const { survey, profile } = site;
  const own = profile?.properties;
  const members = [...survey.properties].filter(([name]) => own?.has(name) ?? true);
  if (members.length === 0) return { type: "object" };
  const required = members.flatMap(([name, { count }]) =>
    (own ? own.get(name)?.count === profile.objects : count === survey.counts.object) ? name : [],
  );
  const properties = members.map(([name, property]) => {
    const narrower = narrowed(property, own?.get(name));
    return [name, describe({ ...site, survey: property, profile: narrower, path: site.path + nameStep(name) })];
  });
  return { type: "object", ...(required.length > 0 && { required }), properties: Object.fromEntries(properties) };
}

/** An object in a case is the one that all cases share, unless it lacks a good part of that one's properties. */
function narrowed(survey: Survey, profile: Profile | undefined): Profile | undefined {
  if (!profile || profile.count === survey.count) return undefined;
  const isOwn = profile.properties && profile.properties.size <= (survey.properties.size * 3) / 4;
  return isOwn ? profile : { ...profile, properties: undefined };
}

/** Whether the keys are data: they look like it, or they come and go while their values are all alike. */
function isDictionary(survey: Survey): boolean {
  const { properties, counts } = survey;
  const all = [...properties.values()];
  if (all.length === 0 || (all.length > 1 && new Set(all.map(mainKindOf)).size > 1 && !keysAreData(survey)))
    return false;
  const isFixed = all.every(({ count }) => count === counts.object);
  const keys = [...properties.keys()];
  if (keysAreData(survey)) return !isFixed || keys.every((key) => /\d/.test(key));
  if (isFixed) return false;
  const areCodes =
    keys.every((key) => /^[A-Z]{2,3}$/.test(key)) ||
    keys.every((key) => /^[a-z]{2}([-_][A-Z]{2})?$/.test(key) && key !== "id");
  if (areCodes && keys.length > 2) return true;
  // A patch has fields that come and go too, but they are few, and often named with several words.
  const mayBeFields = keys.some((key) => words(key).length > 1) || new Set(all.map(({ forms }) => forms)).size > 1;
  const share = all.reduce((sum, { count }) => sum + count, 0) / all.length / counts.object;
  return keys.length >= (mayBeFields ? 24 : 8) && share < 0.35 && all.every(({ count }) => count < counts.object);
}

function mainKindOf({ counts }: Survey): string | undefined {
  return kinds.find((kind) => counts[kind] > 0)?.replace("integer", "number");
}
