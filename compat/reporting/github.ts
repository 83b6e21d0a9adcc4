import type { Position } from "../../codegen/model/index.js";
import type { Report } from "../report.js";
import { asidesOf, countedProblems, evidenceLines, headlineOf, visible } from "./outline.js";

/** Workflow commands, which GitHub Actions shows beside the lines of a pull request. */
export function githubReport(report: Report): string {
  const problems = countedProblems(report).map((problem) => {
    const { position, verdict, name, rule, remedy, accepted } = problem;
    const title = `${verdict}: ${name} [${rule}]`;
    if (accepted !== undefined) return command("notice", position, title, [`Accepted: ${accepted}`]);
    return command("error", position, title, [...evidenceLines(problem), `Safe way: ${remedy}`]);
  });
  const asides = asidesOf(report).flatMap(([heading, list]) =>
    list.map(({ position, text }) => command("warning", position, heading, [text])),
  );
  // The runner also takes "##[" as a command, anywhere in a line that is not one already.
  return [...problems, ...asides, visible(headlineOf(report)).replaceAll("##[", "## [")].join("\n");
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
