import { plural } from "../../../codegen/output/words.js";
import type { Group } from "../tally.js";
import { type AuditReport, fails } from "./report.js";

// What the forms of the report say alike.

/** Says where a line of the run is. */
export type PlaceOfLine = (line: number) => string;

export const byNumber: PlaceOfLine = (line) => `line ${line}`;

export function number(count: number): string {
  return count.toLocaleString("en-US");
}

export function headlineOf({ ok, records, groups }: AuditReport): string {
  const all = plural(records, "record");
  if (records === 0) return "There were no records to read.";
  if (!ok) return `${plural(groups.filter(fails).length, "problem")} in ${all}.`;
  return `Read ${all}${groups.length > 0 ? ", some with fields that the schemas lack" : " without a problem"}.`;
}

export function share(part: number, whole: number): string {
  const percent = (100 * part) / whole;
  if (part === 0 || part === whole) return part === 0 ? "0%" : "100%";
  return percent < 0.1 ? "<0.1%" : `${Math.min(percent, 99.9).toFixed(1)}%`;
}

export function placeOf({ manifest, path }: Group<string>): string {
  return [manifest, path].filter(Boolean).join("  ");
}

export function examplesOf({ ids, lines = [], records }: Group<string>, placeOfLine: PlaceOfLine): string {
  const own = ids.slice(0, ids.length - lines.length);
  const named = [
    ...(own.length > 0 ? [`${own.length > 1 ? "ids" : "id"} ${own.join(", ")}`] : []),
    ...lines.map(placeOfLine),
  ];
  return named.join(", ") + (records > ids.length ? ", …" : "");
}
