import { shortened } from "../../support/failure.js";
import type { Unchecked } from "../check.js";
import { type Issue, maxIssues, maxStepLength } from "../validation.js";

/** Checks protovalidate's rules in a value that is known to be of its type. */
export type RuleCheck = (value: Unchecked, report: Report) => void;

/** Gathers the rules that a value breaks. Paths start at the value that is being checked. */
export class Report {
  readonly issues: Issue[] = [];
  readonly #path: Issue["path"] = [];

  /** Throws the report itself once it is full. */
  add(path: Issue["path"], keyword: string, message: string): void {
    const steps = [...this.#path, ...path].map((step) =>
      typeof step === "string" ? shortened(step, maxStepLength) : step,
    );
    if (this.issues.push({ path: steps, keyword, message }) >= maxIssues) throw this;
  }

  enter(path: Issue["path"], check: RuleCheck, value: unknown): void {
    const { length } = this.#path;
    this.#path.push(...path);
    check(value, this);
    this.#path.length = length;
  }
}

export function brokenRules(check: RuleCheck, value: unknown): Issue[] {
  const report = new Report();
  try {
    check(value, report);
  } catch (thrown) {
    if (thrown !== report) throw thrown;
  }
  return report.issues;
}
