import { remember } from "../../maps.js";
import { type ExactJson, ExactObject } from "../input/exact-json.js";
import { type Kind, kindOf } from "./kinds.js";

// Finds tagged unions: a property whose few values each go with other properties of their own.

/** The outline of the values that came with one tag. */
export interface Profile {
  count: number;
  objects: number;
  kinds: Set<Kind>;
  /** Undefined where it is too deep or too wide to follow. */
  properties: Map<string, Profile> | undefined;
}

/** For each property that may still be the discriminator, the objects by their tag. */
export type Tags = Map<string, Map<string, Profile>>;

const mostCandidates = 12;
const mostTags = 32;
const mostProperties = 100;
const levels = 2;

/** Such as `card`, `order.placed` or `IN_TRANSIT`, and unlike an id or a sentence. */
export function isTagName(text: string): boolean {
  return /^[A-Za-z][\w./:+-]{0,63}$/.test(text) && !/\d{3}/.test(text);
}

function isUsualName(name: string): boolean {
  return /^[$@_]*(type|typename|kind|action|method|tag|op|event|event_?type)$/i.test(name);
}

export function observeTags(known: Tags | undefined, object: ExactObject): Tags {
  const tags = known ?? candidatesIn(object);
  for (const [name, profiles] of tags) {
    const tag = object.members.find((member) => member[0] === name)?.[1];
    if (typeof tag === "string" && (profiles.has(tag) || (profiles.size < mostTags && isTagName(tag)))) {
      observeProfile(remember(profiles, tag, createProfile), object, levels);
    } else {
      tags.delete(name);
    }
  }
  return tags;
}

function candidatesIn({ members }: ExactObject): Tags {
  const names = members.flatMap(([name, value]) => (typeof value === "string" && isTagName(value) ? name : []));
  names.sort((left, right) => Number(isUsualName(right)) - Number(isUsualName(left)));
  return new Map(names.slice(0, mostCandidates).map((name) => [name, new Map()]));
}

function createProfile(): Profile {
  return { count: 0, objects: 0, kinds: new Set(), properties: new Map() };
}

function observeProfile(profile: Profile, json: ExactJson, depth: number): void {
  profile.count++;
  profile.kinds.add(kindOf(json));
  if (!(json instanceof ExactObject)) return;
  profile.objects++;
  const { properties } = profile;
  if (!properties || depth === 0 || properties.size > mostProperties) profile.properties = undefined;
  else
    for (const [name, value] of json.members)
      observeProfile(remember(properties, name, createProfile), value, depth - 1);
}

export function mergeTags(tags: Tags, others: Tags): Tags {
  for (const [name, profiles] of tags) {
    for (const [tag, profile] of others.get(name) ?? []) mergeProfiles(remember(profiles, tag, createProfile), profile);
    if (!others.has(name) || profiles.size > mostTags) tags.delete(name);
  }
  return tags;
}

function mergeProfiles(profile: Profile, other: Profile): void {
  profile.count += other.count;
  profile.objects += other.objects;
  for (const kind of other.kinds) profile.kinds.add(kind);
  const { properties } = profile;
  if (!properties || !other.properties || properties.size > mostProperties) profile.properties = undefined;
  else
    for (const [name, property] of other.properties) mergeProfiles(remember(properties, name, createProfile), property);
}

/** The discriminator that explains most, if the evidence is good enough for any. */
export function chooseTag(tags: Tags | undefined): [name: string, cases: Map<string, Profile>] | undefined {
  const scored = [...(tags ?? [])].map(([name, cases]) => {
    const profiles = [...cases.values()];
    const total = profiles.reduce((sum, { count }) => sum + count, 0);
    // With few objects for each value, any id would explain them all.
    const least = isUsualName(name) ? 1 : 10;
    const isFit = total >= least * cases.size && profiles.every(({ properties }) => properties);
    const score = isFit ? explained(profiles, least) : 0;
    return { name, cases, score: score > 0 && isUsualName(name) ? score + 0.5 : score };
  });
  const [best] = scored.sort((left, right) => right.score - left.score || left.cases.size - right.cases.size);
  return best && best.score > 0 ? [best.name, best.cases] : undefined;
}

/** How many properties a tag decides: at least `least` objects always have it, as many never do, and no tag has both. */
function explained(profiles: Profile[], least: number): number {
  const objectsOf = (some: Profile[]): number => some.reduce((sum, { objects }) => sum + objects, 0);
  let score = 0;
  for (const name of new Set(profiles.flatMap(({ properties }) => [...(properties?.keys() ?? [])]))) {
    const having = profiles.filter(({ properties, objects }) => properties?.get(name)?.count === objects);
    const lacking = profiles.filter(({ properties }) => !properties?.has(name));
    if (having.length + lacking.length < profiles.length) continue;
    if (lacking.length > 0) {
      score += Number(objectsOf(having) >= least && objectsOf(lacking) >= least);
      continue;
    }
    const inner = having.map(({ properties }) => properties?.get(name) as Profile);
    const kinds = inner.map((profile) =>
      [...profile.kinds].map((kind) => kind.replace("integer", "number")).filter((kind) => kind !== "null"),
    );
    const isOneKindEach = kinds.every((each) => new Set(each).size === 1);
    if (isOneKindEach && new Set(kinds.flat()).size > 1)
      score += Number(having.every(({ objects }) => objects >= least));
    else if (inner.every(({ count, objects, properties }) => properties && objects === count))
      score += Math.min(explained(inner, least), 1);
  }
  return score;
}
