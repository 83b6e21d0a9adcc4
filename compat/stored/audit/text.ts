import picocolors from "picocolors";
import { plural } from "../../../codegen/output/words.js";
import { visible } from "../../reporting/outline.js";
import type { Group } from "../tally.js";
import { examplesOf, headlineOf, number, type PlaceOfLine, placeOf, share } from "./outline.js";
import { type AuditReport, fails } from "./report.js";

export function textReport(report: AuditReport, placeOfLine: PlaceOfLine, color: boolean): string {
  const colors = picocolors.createColors(color);
  const width = number(report.records).length;
  const manifests = report.manifests.map(
    ({ manifest, records }) =>
      `${number(records).padStart(width)}  ${share(records, report.records).padStart(5)}  ${visible(manifest)}`,
  );
  const groups = report.groups.map((group) => groupText(group, placeOfLine, fails(group) ? colors.red : colors.yellow));
  return [manifests.join("\n"), ...groups, (report.ok ? colors.green : colors.red)(headlineOf(report))]
    .filter(Boolean)
    .join("\n\n");
}

export function groupText(
  group: Group<string>,
  placeOfLine: PlaceOfLine,
  paint: (text: string) => string = String,
): string {
  const details = [
    group.message,
    `${plural(group.records, "record")}: ${examplesOf(group, placeOfLine)}`,
    ...(group.values ?? []),
  ];
  return [
    `${paint(group.kind)}  ${visible(placeOf(group))}`.trimEnd(),
    ...details.map((line) => `  ${visible(line)}`),
  ].join("\n");
}
