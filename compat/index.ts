export { SchemaError } from "../codegen/model/index.js";
export { type CheckOptions, check } from "./check.js";
export type { CheckProgress } from "./matrix.js";
export type { Rule } from "./remedies.js";
export type { Cell, Direction, Finding, Note, Report, Verdict, Witness } from "./report.js";
export { type ReportForm, renderReport } from "./reporting/index.js";
