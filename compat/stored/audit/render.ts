import { htmlReport } from "./html.js";
import { markdownReport } from "./markdown.js";
import { byNumber, type PlaceOfLine } from "./outline.js";
import type { AuditReport } from "./report.js";
import { textReport } from "./text.js";

export type AuditForm = "text" | "json" | "markdown" | "html";

const renderers: Record<AuditForm, (report: AuditReport, placeOfLine: PlaceOfLine, color: boolean) => string> = {
  text: textReport,
  json: (report) => JSON.stringify(report, null, 2),
  markdown: markdownReport,
  html: htmlReport,
};

/** The report as `everwire audit --report` prints it. `color` is for the text form on a terminal. */
export function renderAudit(
  report: AuditReport,
  form: AuditForm = "text",
  { color = false, placeOfLine = byNumber } = {},
): string {
  return `${renderers[form](report, placeOfLine, color)}\n`;
}
