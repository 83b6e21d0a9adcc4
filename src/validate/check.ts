// biome-ignore lint/suspicious/noExplicitAny: the code that Ajv writes tests a value in ways that TypeScript cannot follow
export type Unchecked = any;

/** A keyword that failed, with whatever its message needs. */
export interface Fault {
  /** A JSON Pointer from the value that was checked. */
  at: string;
  /** A JSON Pointer into the rule, for a fault that is, or is inside, a choice. */
  rule?: string;
  keyword: string;
  /** The faults that another check found in the value. */
  causes?: Fault[];
  [detail: string]: unknown;
}

export type Check = (data: Unchecked) => Fault[];

/** Unions inside unions would check one object again and again. A small value is done before remembering pays. */
const callsBeforeRemembering = 64;

let calls = 0;
let results: Map<Check, Map<object, Fault[]>> | undefined;

export function run(check: Check, data: unknown): Fault[] {
  try {
    return check(data);
  } finally {
    calls = 0;
    results = undefined;
  }
}

/** Calls one check from another. */
export function follow(check: Check, data: unknown): Fault[] {
  if (typeof data !== "object" || data === null || ++calls < callsBeforeRemembering) return check(data);
  results ??= new Map();
  const known = results.get(check) ?? new Map<object, Fault[]>();
  results.set(check, known);
  const faults = known.get(data) ?? check(data);
  known.set(data, faults);
  return faults;
}

export function passes(data: unknown, check: Check): boolean {
  return follow(check, data).length === 0;
}

/** For a union that is too wide to write out. Its faults are listed as Ajv would list them. */
export function choose(data: unknown, keyword: "anyOf" | "oneOf", branches: Check[]): Fault[] {
  const outcomes = branches.map((check) => follow(check, data));
  const passing = outcomes.filter(({ length }) => length === 0).length;
  if (passing === 1 || (passing > 1 && keyword === "anyOf")) return [];
  const rule = `#/${keyword}`;
  const inner = outcomes.map((causes, index) => ({ at: "", rule: `${rule}/${index}`, keyword: "$ref", causes }));
  return [...inner, { at: "", rule, keyword, passingSchemas: passing > 1 }];
}
