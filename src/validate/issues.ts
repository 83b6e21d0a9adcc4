import { shortened } from "../support/failure.js";
import type { Fault } from "./check.js";
import { isRecord } from "./kinds.js";
import { messageOf } from "./messages.js";
import { type Issue, maxIssues, maxStepLength } from "./validation.js";

/** The faults that Ajv lists one after another, as issues that a person can act on. */
export function issuesOf(faults: Fault[], instance: unknown): Issue[] {
  return simplify(faults, new Map()).map((fault) => {
    const named = fault.missingProperty ?? fault.additionalProperty ?? fault.propertyName;
    const path = pathOf(fault.at, instance);
    return {
      path: typeof named === "string" ? [...path, shortened(named, maxStepLength)] : path,
      keyword: fault.keyword,
      message: messageOf(fault),
    };
  });
}

interface Finding {
  rule: string;
  faults: Fault[];
}

/** Spells out what other checks found, and keeps of a failed union only the branch that came closest. */
function simplify(faults: Fault[], known: Map<Fault[], Fault[]>): Fault[] {
  const earlier = known.get(faults);
  if (earlier) return earlier;
  const findings: Finding[] = [];
  for (const fault of faults) {
    const { at, rule = "", keyword, causes } = fault;
    if (causes) {
      findings.push({ rule, faults: simplify(causes, known).map((cause) => ({ ...cause, at: at + cause.at })) });
    } else if (keyword !== "if") {
      // The faults inside a keyword come right before its own.
      let start = findings.length;
      while (findings[start - 1]?.rule.startsWith(`${rule}/`) && rule !== "") start--;
      const inner = findings.splice(start);
      const isChoice = keyword === "anyOf" || (keyword === "oneOf" && !fault.passingSchemas);
      findings.push({ rule, faults: isChoice ? closestBranch(fault, inner) : [fault] });
    }
  }
  const simplified = findings.flatMap((finding) => finding.faults).slice(0, maxIssues);
  known.set(faults, simplified);
  return simplified;
}

function closestBranch(choice: Fault, findings: Finding[]): Fault[] {
  const byBranch = new Map<number, Fault[]>();
  for (const { rule, faults } of findings) {
    const index = Number.parseInt(rule.slice((choice.rule as string).length + 1), 10);
    const branch = byBranch.get(index) ?? [];
    if (branch.length < maxIssues) byBranch.set(index, [...branch, ...faults]);
  }
  const branches = [...byBranch.values()];
  const isTag = ({ at, keyword }: Fault): boolean => keyword === "enum" && !at.includes("/", choice.at.length + 1);
  const isMisfit = ({ at, keyword }: Fault): boolean => at === choice.at && (keyword === "type" || keyword === "false");
  const fitting = branches.filter((faults) => !faults.some(isMisfit));
  if (fitting.length === 0) return [merged(branches, "type", "type", choice.at) ?? choice];
  // A property that every branch wants another value for is the tag, and it alone is at fault.
  const tags = fitting.length > 1 ? (fitting[0] as Fault[]).filter(isTag) : [];
  const wrongTag = tags.map(({ at }) => merged(fitting, "enum", "allowedValues", at)).find(Boolean);
  const distance = (faults: Fault[]): number => faults.filter(isTag).length * 2 * maxIssues + faults.length;
  return wrongTag ? [wrongTag] : fitting.reduce((best, faults) => (distance(faults) < distance(best) ? faults : best));
}

/** One fault that allows all that the branches do, if each has such a fault at that place. */
function merged(branches: Fault[][], keyword: string, detail: string, at: string): Fault | undefined {
  const found = branches.map((faults) => faults.find((fault) => fault.at === at && fault.keyword === keyword));
  if (found.length === 0 || found.includes(undefined)) return undefined;
  return { at, keyword, [detail]: [...new Set(found.flatMap((fault) => fault?.[detail]))] };
}

/** A pointer does not tell an index from a name, but the value does. */
function pathOf(pointer: string, instance: unknown): (string | number)[] {
  let value = instance;
  const [, ...steps] = pointer.split("/");
  return steps.map((escaped) => {
    const name = escaped.replaceAll("~1", "/").replaceAll("~0", "~");
    const step = Array.isArray(value) ? Number(name) : name;
    value = Array.isArray(value) || isRecord(value) ? (value as Record<string, unknown>)[step] : undefined;
    return step;
  });
}
