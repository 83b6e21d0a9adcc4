import type { Position } from "../../codegen/model/index.js";
import { plural } from "../../codegen/output/words.js";
import type { Report } from "../report.js";
import { countedProblems, evidenceLines, headlineOf, visible } from "./outline.js";
import { sectionsOf, shortLines } from "./sections.js";

const shownOfALevel = 10;

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function githubReport(report: Report): string {
  const problems = countedProblems(report).map((problem) => {
    const { position, verdict, name, rule, remedy, accepted, entries } = problem;
    const title = `${verdict}: ${name} [${rule}]`;
    if (accepted !== undefined) return command("notice", position, title, [`Accepted: ${accepted}`]);
    return command("error", position, title, [
      ...evidenceLines(problem),
      `Safe way: ${remedy}`,
      ...entries.map((entry) => `To accept it: ${entry}`),
    ]);
  });
  const asides = sectionsOf(report).flatMap((section) => {
    const { heading, level } = section;
    if (level === "information") return command("notice", undefined, heading, shortLines(section));
    return section.asides.map(({ position, text }) => command(level, position, heading, [text]));
  });
  const all = [...problems, ...asides];
  const totals = ["error", "warning"].flatMap((level) => {
    const count = all.filter((line) => line.startsWith(`::${level} `)).length;
    const lines = [
      headlineOf(report),
      `GitHub shows only ${shownOfALevel} annotations of a step. The log has all ${count}.`,
    ];
    return count > shownOfALevel ? command(level, undefined, `Everwire: ${plural(count, level)}`, lines) : [];
  });
  // The runner also takes "##[" as a command, anywhere in a line that is not one already.
  return [...totals, ...all, visible(headlineOf(report)).replaceAll("##[", "## [")].join("\n");
}

function command(level: string, position: Position | undefined, title: string, lines: string[]): string {
  const properties = Object.entries({
    ...(position && { file: position.file, line: position.line, col: position.column }),
    title,
  });
  const encode = (text: unknown, special: RegExp): string => visible(String(text)).replace(special, encodeURIComponent);
  const head = properties.map(([name, value]) => `${name}=${encode(value, /[%:,]/g)}`).join(",");
  return `::${level} ${head}::${lines.map((line) => encode(line, /%/g)).join("%0A")}`;
}
