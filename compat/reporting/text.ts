import picocolors from "picocolors";
import { describePosition, type Format } from "../../codegen/model/index.js";
import { currentLabel, historyReach, type Report } from "../report.js";
import {
  countedProblems,
  evidenceLines,
  formatsOf,
  headlineOf,
  type Problem,
  type Square,
  squaresOf,
  visible,
} from "./outline.js";
import { sectionsOf, shortLines } from "./sections.js";

type Colors = ReturnType<typeof picocolors.createColors>;
type Entry = [text: string, paint?: (text: string) => string];

export function textReport(report: Report, color: boolean): string {
  const colors = picocolors.createColors(color);
  const problems = countedProblems(report);
  const sections = [
    ...problems.map((problem) => problemLines(problem, colors)),
    ...(problems.some(({ standing }) => standing === "fails") ? matrices(report, colors) : []),
    ...sectionsOf(report).map((section) => [
      colors.bold(visible(section.heading)),
      ...(section.table
        ? table(section.table.map((row) => row.map((text): Entry => [text])))
        : shortLines(section).map(visible)
      ).map((line) => `  ${line}`),
    ]),
    [colors.bold((report.ok ? colors.green : colors.red)(visible(headlineOf(report))))],
  ];
  return sections.map((lines) => lines.join("\n")).join("\n\n");
}

function matrices(report: Report, colors: Colors): string[][] {
  const squareAt = squaresOf(report);
  const formats = formatsOf(report);
  const labels = report.revisions.map(({ label }) => label);
  const standings = new Set<Square["standing"]>();
  const entry = (writer: string, reader: string, format: Format): Entry => {
    const square = squareAt(writer, reader, format);
    standings.add(square?.standing);
    if (!square) return ["·", colors.dim];
    if (square.standing === "past") return [`(${square.verdict})`, colors.dim];
    if (square.standing === "accepted") return [`${square.verdict}*`, colors.yellow];
    return [square.verdict, square.standing ? colors.red : colors.green];
  };
  const heads = (texts: string[]): Entry[] => texts.map((text) => [text, colors.bold]);
  const older = labels.slice(0, -1);
  const grids: Entry[][][] =
    older.length <= historyReach
      ? formats.map((format) => [
          heads([`${format}: writer ↓ reader →`.padEnd("protobuf: writer ↓ reader →".length), ...labels]),
          ...labels.map((writer): Entry[] => [[writer], ...labels.map((reader) => entry(writer, reader, format))]),
        ])
      : [
          [
            heads([
              "",
              ...formats.map((_, index) => (index ? "" : "backward")),
              ...formats.map((_, index) => (index ? "" : "forward")),
            ]),
            heads(["", ...formats, ...formats]),
            ...older.map((label): Entry[] => [
              [label],
              ...formats.map((format) => entry(label, currentLabel, format)),
              ...formats.map((format) => entry(currentLabel, label, format)),
            ]),
          ],
        ];
  const legend = [
    standings.has("accepted") && "* accepted",
    standings.has("past") && "( ) does not count: not live, or between two older revisions",
  ].filter(Boolean);
  return [...grids.map(table), ...(legend.length > 0 ? [[colors.dim(legend.join("   "))]] : [])];
}

function table(rows: Entry[][]): string[] {
  const leastWidth = "corrupts".length;
  const widthOf = (column: number): number =>
    Math.max(leastWidth, ...rows.map((row) => visible(row[column]?.[0] ?? "").length));
  return rows.map((row) =>
    row
      .map(
        ([text, paint = String], column) => paint(visible(text)) + " ".repeat(widthOf(column) - visible(text).length),
      )
      .join("  ")
      .trimEnd(),
  );
}

function problemLines(problem: Problem, colors: Colors): string[] {
  const { position, verdict, name, rule, remedy, accepted, entries } = problem;
  const place = `${visible(describePosition(position))}:`;
  if (accepted !== undefined) {
    return [`${place} ${colors.yellow(`accepted (${verdict}):`)} ${visible(name)} [${rule}]`, `  ${visible(accepted)}`];
  }
  return [
    `${colors.bold(place)} ${colors.red(`${verdict}:`)} ${colors.bold(visible(name))} ${colors.dim(`[${rule}]`)}`,
    ...evidenceLines(problem).map((line) => `  ${visible(line)}`),
    `  ${colors.cyan(`Safe way: ${remedy}`)}`,
    ...entries.map((entry) => `  ${colors.dim(`To accept it: ${visible(entry)}`)}`),
  ];
}
