import { remember } from "../../maps.js";
import { type ExactJson, ExactNumber, ExactObject, fitsDouble } from "../input/exact-json.js";
import { looksLikeName } from "../reading/paths.js";
import { textForms } from "./formats.js";
import { type Kind, kindOf, kinds } from "./kinds.js";
import { isTagName, mergeTags, observeTags, type Tags } from "./tags.js";

/** What was seen at one place in the payloads. It is plain data of bounded size, and two can be joined. */
export interface Survey {
  count: number;
  counts: Record<Kind, number>;
  numbers: Set<NumberTrait>;
  /** A bit for each of `textForms` that every string has. */
  forms: number;
  /** How often each string came, while they are few and look like names. */
  words: Map<string, number> | undefined;
  item?: Survey;
  properties: Map<string, Survey>;
  /** All the values of objects whose keys proved to be data. It replaces `properties`. */
  entries?: Survey;
  tags?: Tags;
  /** The number of the latest object that had this property, which shows a repeat. */
  latestOwner: number;
}

type NumberTrait = "negative" | "past 53 bits" | "past 63 bits" | "past 64 bits" | "too precise";

/** Deeper than this, data is taken as it comes. */
const deepest = 32;
const mostWords = 32;
const mostProperties = 512;
/** Enough keys to trust what they look like. */
const tellingKeys = 32;

export function createSurvey(): Survey {
  const counts = Object.fromEntries(kinds.map((kind) => [kind, 0])) as Survey["counts"];
  return { count: 0, counts, numbers: new Set(), forms: -1, words: new Map(), properties: new Map(), latestOwner: 0 };
}

/** `troubles` gets the reasons why no schema would read the value. */
export function observe(survey: Survey, json: ExactJson, troubles: string[], depth = 0): void {
  survey.count++;
  if (depth > deepest) return;
  survey.counts[kindOf(json)]++;
  if (typeof json === "string") observeText(survey, json);
  else if (json instanceof ExactNumber) observeNumber(survey, json.text, troubles);
  else if (json instanceof ExactObject) observeObject(survey, json, troubles, depth);
  else if (Array.isArray(json)) {
    survey.item ??= createSurvey();
    for (const item of json) observe(survey.item, item, troubles, depth + 1);
  }
}

function observeText(survey: Survey, text: string): void {
  for (let index = 0; index < textForms.length; index++) {
    if (survey.forms & (1 << index) && !textForms[index]?.[1](text)) survey.forms &= ~(1 << index);
  }
  countWord(survey, text, 1);
}

function countWord(survey: Survey, word: string, count: number): void {
  const { words } = survey;
  const before = words?.get(word);
  if (before !== undefined || (words && words.size < mostWords && isTagName(word)))
    words?.set(word, (before ?? 0) + count);
  else survey.words = undefined;
}

function observeNumber({ numbers }: Survey, text: string, troubles: string[]): void {
  if (text.startsWith("-")) numbers.add("negative");
  const value = Number(text);
  if (!Number.isFinite(value) && !/^-?\d{1,1000}$/.test(text))
    troubles.push("a number is beyond the range of a double");
  if (text.length < 16) return;
  if (/^-?\d+$/.test(text)) {
    const integer = BigInt(text.slice(0, 30));
    if (!Number.isSafeInteger(value)) numbers.add("past 53 bits");
    if (integer >= 2n ** 63n) numbers.add("past 63 bits");
    if (integer >= 2n ** 64n || integer < -(2n ** 63n)) numbers.add("past 64 bits");
    return;
  }
  if (!fitsDouble(text)) numbers.add("too precise");
}

function observeObject(survey: Survey, object: ExactObject, troubles: string[], depth: number): void {
  const owner = survey.counts.object;
  if (!survey.entries) survey.tags = observeTags(survey.tags, object);
  for (const [name, value] of object.members) {
    const property = survey.entries ?? remember(survey.properties, name, createSurvey);
    if (property.latestOwner === owner && !survey.entries) {
      troubles.push("an object has a property twice");
      continue;
    }
    property.latestOwner = owner;
    observe(property, value, troubles, depth + 1);
    if (property.count === 1) boundKeys(survey);
  }
}

function boundKeys(survey: Survey): void {
  const { size } = survey.properties;
  if (size > mostProperties || (size > 0 && size % tellingKeys === 0 && keysAreData(survey))) makeDictionary(survey);
}

export function keysAreData({ properties }: Survey): boolean {
  // Names such as `+1` and `content-type` stand among others that are plain.
  return [...properties.keys()].filter((key) => !looksLikeName(key)).length > properties.size / 2;
}

export function makeDictionary(survey: Survey): void {
  survey.entries ??= createSurvey();
  for (const property of survey.properties.values()) mergeSurveys(survey.entries, property);
  survey.properties = new Map();
  delete survey.tags;
}

/** Adds `other` to `survey`, and takes over its parts. */
export function mergeSurveys(survey: Survey, other: Survey): void {
  survey.count += other.count;
  survey.forms &= other.forms;
  for (const kind of kinds) survey.counts[kind] += other.counts[kind];
  for (const trait of other.numbers) survey.numbers.add(trait);
  if (!other.words) survey.words = undefined;
  for (const [word, count] of other.words ?? []) countWord(survey, word, count);
  if (other.item) {
    survey.item ??= createSurvey();
    mergeSurveys(survey.item, other.item);
  }
  if (survey.entries || other.entries) {
    makeDictionary(survey);
    makeDictionary(other);
    mergeSurveys(survey.entries as Survey, other.entries as Survey);
    return;
  }
  if (other.tags) survey.tags = survey.tags ? mergeTags(survey.tags, other.tags) : other.tags;
  for (const [name, property] of other.properties)
    mergeSurveys(remember(survey.properties, name, createSurvey), property);
  if (survey.properties.size >= tellingKeys && (survey.properties.size > mostProperties || keysAreData(survey)))
    makeDictionary(survey);
}
