import { shortened } from "../support/failure.js";
import { maxIssues, maxStepLength } from "./validation.js";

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
  /** How many faults its list has up to here, with their causes. */
  total?: number;
  [detail: string]: unknown;
}

export type Check = (data: Unchecked) => Fault[];

/** Unions inside unions would check one object again and again. A small value is done before remembering pays. */
const callsBeforeRemembering = 64;

/** Outside `run`, as when another copy of the runtime checks a type from this one, nothing may be remembered. */
let calls = Number.NEGATIVE_INFINITY;
let results: Map<Check, Map<object, Fault[]>> | undefined;

export function run(check: Check, data: unknown): Fault[] {
  try {
    calls = 0;
    return check(data);
  } finally {
    calls = Number.NEGATIVE_INFINITY;
    results = undefined;
  }
}

const none: Fault[] = [];

/** Calls one check from another. */
export function follow(check: Check, data: unknown): Fault[] {
  if (typeof data !== "object" || data === null || ++calls < callsBeforeRemembering) return check(data);
  results ??= new Map();
  const known = results.get(check) ?? new Map<object, Fault[]>();
  results.set(check, known);
  const faults = known.get(data) ?? check(data);
  known.set(data, faults.length > 0 ? faults : none);
  return faults;
}

/**
 * Whether a loop, which began with `start` faults, has found more than will be reported. It goes on for longer than
 * that, since the faults of a union's branches make one issue.
 */
export function hasEnough(faults: Fault[], start: number): boolean {
  return faults.length > start && totalOf(faults, faults.length) - totalOf(faults, start) >= 10 * maxIssues;
}

/** Faults leave a list only from its end, so a total stays right. */
function totalOf(faults: Fault[], length: number): number {
  let counted = length;
  while (counted > 0 && faults[counted - 1]?.total === undefined) counted--;
  let total = faults[counted - 1]?.total ?? 0;
  for (; counted < length; counted++) {
    const fault = faults[counted] as Fault;
    // Causes are shared, so their sum could grow with each level of unions.
    total += fault.causes ? Math.min(totalOf(fault.causes, fault.causes.length), 10 * maxIssues) : 1;
    fault.total = total;
  }
  return total;
}

/** A key as a step of a JSON Pointer. */
export function stepOf(key: string): string {
  return shortened(key, maxStepLength).replaceAll("~", "~0").replaceAll("/", "~1");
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
