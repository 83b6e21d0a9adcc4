import { describePosition } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { type Cell, type Finding, fails, isError, type Report } from "../report.js";
import { escapeMarkup, nameOf, reachLines, witnessLine } from "./outline.js";
import { asideLine, sectionsOf } from "./sections.js";

/** A suite for each writer and reader, and a case for each cell that counts. */
export function junitReport(report: Report): string {
  const cells = report.cells.filter(({ counts }) => counts);
  const suites = [...groupBy(cells, ({ writer, reader }) => `${writer} → ${reader}`)].flatMap(([name, group]) => [
    `  <testsuite name="${escapeMarkup(name)}" ${totals(group)}>`,
    ...group.flatMap((cell) => testCase(name, cell)),
    "  </testsuite>",
  ]);
  const asides = sectionsOf(report).flatMap(({ heading, level, asides: list }) => {
    const name = escapeMarkup(heading);
    const lines = list.map((aside) => escapeMarkup(asideLine(aside)));
    const failures = level === "error" ? lines.length : 0;
    const body =
      level === "error"
        ? lines.map(
            (line) =>
              `    <testcase classname="${name}" name="${line}"><failure type="note" message="${line}"/></testcase>`,
          )
        : [`    <system-out>${lines.join("\n")}</system-out>`];
    return [`  <testsuite name="${name}" ${totals([], failures)}>`, ...body, "  </testsuite>"];
  });
  const head = `<testsuites name="everwire check" ${totals(cells, [...report.constraints, ...report.notes].filter(isError).length)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', head, ...suites, ...asides, "</testsuites>"].join("\n");
}

function totals(cells: Cell[], failedNotes = 0): string {
  return `tests="${cells.length + failedNotes}" failures="${cells.filter(fails).length + failedNotes}" errors="0"`;
}

function testCase(suite: string, cell: Cell): string[] {
  const head = `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(`${cell.root} (${[cell.format, cell.manifest ?? []].flat().join(", ")})`)}"`;
  if (cell.findings.length === 0) return [`${head}/>`];
  const details = cell.findings.map((finding) => linesOf(finding).map(escapeMarkup).join("\n")).join("\n\n");
  const first = cell.findings.find(({ accepted }) => accepted === undefined);
  const body = first
    ? `<failure type="${first.verdict}" message="${escapeMarkup(`${nameOf(first)}: ${first.message}`)}">${details}</failure>`
    : `<system-out>${details}</system-out>`;
  return [`${head}>`, `      ${body}`, "    </testcase>"];
}

function linesOf(finding: Finding): string[] {
  const { position, verdict, rule, message, remedy, accepted } = finding;
  return [
    `${describePosition(position)}: ${verdict}: ${nameOf(finding)} [${rule}]`,
    message,
    witnessLine(finding),
    ...reachLines(finding),
    accepted === undefined ? `Safe way: ${remedy}` : `Accepted: ${accepted}`,
  ];
}
