import { plural } from "../../../codegen/output/words.js";
import { span } from "../../reporting/markup.js";
import { examplesOf, headlineOf, number, type PlaceOfLine, share } from "./outline.js";
import { type AuditReport, fails } from "./report.js";

/** A comment on a pull request has little room, and nobody reads more. */
const mostRows = 100;

/** All text from schemas and rows is inside code, where no markup, link or mention works. */
export function markdownReport(report: AuditReport, placeOfLine: PlaceOfLine): string {
  const manifests = report.manifests.map(({ manifest, records }) => [
    span(manifest),
    number(records),
    share(records, report.records),
  ]);
  const groups = report.groups.map((group) => [
    `${fails(group) ? "❌" : "⚠️"} ${group.kind}`,
    [group.manifest, group.path].filter(Boolean).map(span).join(" "),
    number(group.records),
    [group.message, ...(group.values ?? [])].map(span).join("<br>"),
    span(examplesOf(group, placeOfLine)),
  ]);
  return [
    `## Everwire audit: ${report.ok ? "passed" : "failed"}`,
    headlineOf(report),
    ...table(["Problem", "Where", "Records", "Why", "Examples"], groups),
    ...table(["Manifest", "Records", "Share"], manifests),
  ].join("\n\n");
}

function table(heads: string[], rows: string[][]): string[] {
  if (rows.length === 0) return [];
  const lines = [heads, heads.map((head) => (/Records|Share/.test(head) ? "---:" : "---")), ...rows.slice(0, mostRows)];
  const text = lines
    .map((entries) => `| ${entries.map((entry) => entry.replaceAll("|", "\\|")).join(" | ")} |`)
    .join("\n");
  return rows.length > mostRows ? [text, `${plural(rows.length - mostRows, "more row")} did not fit.`] : [text];
}
