import { describePosition } from "../../codegen/model/index.js";
import { plural } from "../../codegen/output/words.js";
import { currentLabel, type Report } from "../report.js";
import { block, span } from "./markup.js";
import {
  countedProblems,
  evidenceLines,
  formatsOf,
  headlineOf,
  type Problem,
  type Square,
  squaresOf,
  titleOf,
} from "./outline.js";
import { type Section, sectionsOf, shortLines } from "./sections.js";

/** GitHub refuses a comment of more than 65,536 characters. */
const mostCharacters = 60_000;

/** For a pull request. All schema text is inside code, where no markup, link or mention works. */
export function markdownReport(report: Report): string {
  const details = [
    ...countedProblems(report).map(problemSection),
    ...sectionsOf(report).map((section) => `### ${section.heading}\n\n${bodyOf(section)}`),
  ];
  const sections = [`## Everwire: ${titleOf(report)}`, span(headlineOf(report)), ...table(report)];
  let room = mostCharacters - sections.join("").length;
  for (const [index, section] of details.entries()) {
    room -= section.length + 2;
    sections.push(
      room > 0
        ? section
        : `${plural(details.length - index, "more section")} did not fit. Run \`everwire check\` to see all.`,
    );
    if (room <= 0) break;
  }
  return sections.join("\n\n");
}

function table(report: Report): string[] {
  const squareAt = squaresOf(report);
  const formats = formatsOf(report);
  const rows = report.revisions
    .slice(0, -1)
    .toReversed()
    .flatMap(({ label }): [string, string][] => [
      [label, currentLabel],
      [currentLabel, label],
    ])
    .flatMap(([writer, reader]) => {
      const squares = formats.map((format) => squareAt(writer, reader, format));
      return squares.some(Boolean) ? row([span(writer), span(reader), ...squares.map(entryOf)]) : [];
    });
  return rows.length === 0 ? [] : [tableOf(["Writer", "Reader", ...formats], rows)];
}

function bodyOf(section: Section): string {
  const [heads, ...rows] = section.table ?? [];
  return heads
    ? tableOf(
        heads,
        rows.map((entries) => row(entries.map((entry) => span(entry)))),
      )
    : block(shortLines(section));
}

function tableOf(heads: string[], rows: string[]): string {
  return [row(heads), row(heads.map(() => "---")), ...rows].join("\n");
}

function row(entries: string[]): string {
  return `| ${entries.map((entry) => entry.replaceAll("|", "\\|")).join(" | ")} |`;
}

function entryOf(square: Square | undefined): string {
  if (!square) return "";
  if (square.standing === "fails") return `❌ **${square.verdict}**`;
  if (square.standing === "past") return `${square.verdict} (not live)`;
  return square.standing ? `⚠️ ${square.verdict} (accepted)` : "✅ safe";
}

function problemSection(problem: Problem): string {
  const { position, verdict, name, rule, remedy, accepted, entries } = problem;
  return [
    `### ${accepted === undefined ? "❌" : "⚠️"} ${span(name)} ${verdict}`,
    `${span(describePosition(position))}, ${rule}`,
    block(evidenceLines(problem)),
    accepted === undefined ? `**Safe way:** ${remedy}` : `**Accepted:** ${span(accepted)}`,
    ...entries.map((entry) => `**To accept it:** ${span(entry)}`),
  ].join("\n\n");
}
