import type { Report } from "../report.js";
import { githubReport } from "./github.js";
import { htmlReport } from "./html.js";
import { junitReport } from "./junit.js";
import { markdownReport } from "./markdown.js";
import { textReport } from "./text.js";

export type ReportForm = "text" | "json" | "junit" | "github" | "markdown" | "html";

const renderers: Record<ReportForm, (report: Report, color: boolean) => string> = {
  text: textReport,
  json: (report) => JSON.stringify(report, null, 2),
  junit: junitReport,
  github: githubReport,
  markdown: markdownReport,
  html: htmlReport,
};

/** The report as `everwire check --report` prints it. `color` is for the text form on a terminal. */
export function renderReport(report: Report, form: ReportForm = "text", { color = false } = {}): string {
  return `${renderers[form](report, color)}\n`;
}
