import type { z } from "zod";
import type { Diagnostics, Position } from "../../model/index.js";
import { didYouMean } from "./nearest-name.js";
import type { DocumentPath } from "./parse-document.js";

type Issue = z.core.$ZodIssue;

/** An issue in plain words. `part` says whether a member's name or its value is at fault. */
interface Problem {
  path: DocumentPath;
  part: "name" | "value";
  message: string;
  remedy?: string | undefined;
}

/** For the `keys` of each issue about unknown keys, the keys that its object does take. */
type KnownKeys = WeakMap<string[], string[]>;

/** A parsed document, or a value that is in no file. */
interface Checkable {
  value: unknown;
  positionOf(path: DocumentPath): Position | undefined;
  valuePositionOf(path: DocumentPath): Position | undefined;
}

/** The document as `schema` parses it, or undefined once every issue is reported at its place. */
export function checkDocument<Schema extends z.ZodType>(
  document: Checkable,
  schema: Schema,
  diagnostics: Diagnostics,
): z.output<Schema> | undefined {
  const knownKeys: KnownKeys = new WeakMap();
  const result = schema.safeParse(renameKeys(document.value, escapeKey), {
    reportInput: true,
    error(issue) {
      if (issue.code !== "unrecognized_keys") return undefined;
      knownKeys.set(issue.keys, Object.keys((issue.inst as z.ZodObject).shape ?? {}));
      return undefined;
    },
  });
  if (result.success) return renameKeys(result.data, unescapeKey) as z.output<Schema>;
  for (const { path, part, message, remedy } of result.error.issues.flatMap((issue) => explain(issue, [], knownKeys))) {
    diagnostics.error(part === "name" ? document.positionOf(path) : document.valuePositionOf(path), message, remedy);
  }
  return undefined;
}

export function conforms(value: unknown, schema: z.ZodType | undefined): boolean {
  return schema?.safeParse(renameKeys(value, escapeKey)).success ?? false;
}

// Zod passes over a key named `__proto__`, so it is shown one with a further underscore.
const escapeKey = (key: string): string => (/^__proto__+$/.test(key) ? `${key}_` : key);
const unescapeKey = (key: string): string => (/^__proto___+$/.test(key) ? key.slice(0, -1) : key);

function renameKeys(value: unknown, rename: (key: string) => string): unknown {
  if (Array.isArray(value)) return value.map((item) => renameKeys(item, rename));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [rename(key), renameKeys(member, rename)]));
}

function explain(issue: Issue, parent: DocumentPath, knownKeys: KnownKeys): Problem[] {
  const path = [...parent, ...issue.path.map((step) => (typeof step === "number" ? step : unescapeKey(String(step))))];
  const subject = subjectOf(path);
  if (issue.input === undefined && issue.code !== "custom") {
    return [{ path, part: "name", message: `${subject} is missing.`, remedy: "Add it." }];
  }
  switch (issue.code) {
    case "unrecognized_keys":
      return issue.keys.map((key) => unknownKey(path, unescapeKey(key), knownKeys.get(issue.keys) ?? []));
    case "invalid_key":
      return [{ path, part: "name", message: `${subject}: ${sentence(issue.issues[0]?.message ?? issue.message)}` }];
    case "invalid_type":
    case "invalid_value":
      return [mismatch(path, issue.input, [issue])];
    case "invalid_union": {
      // A branch for the right kind of value says more than the union as a whole can.
      const [likely] = issue.errors.filter((issues) => !issues.some(isMismatch)).sort((a, b) => a.length - b.length);
      if (likely) return likely.flatMap((inner) => explain(inner, path, knownKeys));
      if (issue.errors.length > 0) return [mismatch(path, issue.input, issue.errors.flat().filter(isMismatch))];
    }
  }
  return [{ path, part: "value", message: `${subject}: ${sentence(issue.message)}` }];
}

function isMismatch({ code, path }: Issue): boolean {
  return path.length === 0 && (code === "invalid_type" || code === "invalid_value");
}

function unknownKey(path: DocumentPath, key: string, known: string[]): Problem {
  const remedy = didYouMean(key, known) ?? (known.length > 0 ? `The keys here are ${known.join(", ")}.` : "Remove it.");
  return { path: [...path, key], part: "name", message: `Unknown key ${JSON.stringify(key)}.`, remedy };
}

const typeNames = new Map([
  ["array", "a list"],
  ["tuple", "a list"],
  ["object", "an object"],
  ["record", "an object"],
  ["int", "a whole number"],
  ["boolean", "true or false"],
]);

function mismatch(path: DocumentPath, input: unknown, issues: Issue[]): Problem {
  const values = issues.flatMap((issue) => (issue.code === "invalid_value" ? issue.values : []));
  const types = issues.flatMap((issue) => (issue.code === "invalid_type" ? [issue.expected] : []));
  const choices = new Set([...values.map(describe), ...types.map((type) => typeNames.get(type) ?? `a ${type}`)]);
  const expected = [...choices].join(", ").replace(/, (?=[^,]*$)/, " or ");
  return {
    path,
    part: "value",
    message: `${subjectOf(path)} must be ${expected}, not ${describe(input)}.`,
    remedy: typeof input === "string" ? didYouMean(input, values.map(String)) : undefined,
  };
}

function subjectOf(path: DocumentPath): string {
  const last = path.at(-1);
  if (last === undefined) return "The document";
  return typeof last === "string" ? JSON.stringify(last) : `${subjectOf(path.slice(0, -1))}[${last}]`;
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  return value && typeof value === "object" ? "an object" : JSON.stringify(value);
}

function sentence(text: string): string {
  return /[.?]$/.test(text) ? text : `${text}.`;
}
