import { describePosition } from "../../codegen/model/index.js";
import { groupBy } from "../maps.js";
import { type Cell, type Finding, fails, type Report } from "../report.js";
import { asideLine, asidesOf, escapeMarkup, nameOf, witnessLine } from "./outline.js";

/** A suite for each writer and reader, and a case for each cell that counts. */
export function junitReport(report: Report): string {
  const cells = report.cells.filter(({ counts }) => counts);
  const suites = [...groupBy(cells, ({ writer, reader }) => `${writer} → ${reader}`)].flatMap(([name, group]) => [
    `  <testsuite name="${escapeMarkup(name)}" ${totals(group)}>`,
    ...group.flatMap((cell) => testCase(name, cell)),
    "  </testsuite>",
  ]);
  const asides = asidesOf(report).flatMap(([heading, list]) => [
    `  <testsuite name="${heading}" ${totals([])}>`,
    `    <system-out>${list.map((aside) => escapeMarkup(asideLine(aside))).join("\n")}</system-out>`,
    "  </testsuite>",
  ]);
  const head = `<testsuites name="everwire check" ${totals(cells)}>`;
  return ['<?xml version="1.0" encoding="UTF-8"?>', head, ...suites, ...asides, "</testsuites>"].join("\n");
}

function totals(cells: Cell[]): string {
  return `tests="${cells.length}" failures="${cells.filter(fails).length}" errors="0"`;
}

function testCase(suite: string, cell: Cell): string[] {
  const head = `    <testcase classname="${escapeMarkup(suite)}" name="${escapeMarkup(`${cell.root} (${cell.format})`)}"`;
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
    accepted === undefined ? `Safe way: ${remedy}` : `Accepted: ${accepted}`,
  ];
}
