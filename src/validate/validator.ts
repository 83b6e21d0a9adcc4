import { type Check, run } from "./check.js";
import { Instance } from "./instance.js";
import { issuesOf } from "./issues.js";
import type { Mapping } from "./mappings.js";
import { brokenRules, type RuleCheck } from "./protovalidate/report.js";
import { Halt, type Issue, type Validation, type Validator } from "./validation.js";

export function validator<Value>(check: Check, toWire?: Mapping, rules?: RuleCheck): Validator<Value> {
  const validate = (value: unknown): Validation => {
    let issues = findIssues(value, check, toWire);
    if (rules && issues.length === 0) issues = brokenRules(rules, value);
    return { ok: issues.length === 0, issues };
  };
  const standard: Validator<Value>["~standard"] = {
    version: 1,
    vendor: "everwire",
    validate(value) {
      const { ok, issues } = validate(value);
      return ok ? { value: value as Value } : { issues };
    },
  };
  return Object.assign(validate, { "~standard": standard });
}

function findIssues(value: unknown, check: Check, toWire: Mapping | undefined): Issue[] {
  try {
    const wire = toWire ? toWire(value) : value;
    const issuesIn = (instance: Instance): Issue[] => {
      const data = instance.of(wire);
      const faults = run(check, data);
      return faults.length > 0 ? issuesOf(faults, data) : [];
    };
    const whole = new Instance(true);
    const issues = issuesIn(whole);
    if (issues.length > 0 || !whole.metUnknown) return issues;
    // Anyone can write `$unknown` into a request body, so it must never stand in for a required property.
    return issuesIn(new Instance(false)).filter(({ keyword }) => keyword === "required");
  } catch (error) {
    if (error instanceof Halt) return [error.issue];
    if (error instanceof RangeError)
      return [{ path: [], keyword: "maxDepth", message: "is too deep or too large to check" }];
    throw error;
  }
}
