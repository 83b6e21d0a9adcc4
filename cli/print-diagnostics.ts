import { readFileSync } from "node:fs";
import { CommanderError } from "commander";
import { type Diagnostic, Diagnostics, describePosition, type Position, SchemaError } from "../codegen/model/index.js";
import { decodeText } from "../codegen/project/decode-text.js";
import { PayloadError } from "../compat/payloads/errors.js";
import { CommandError, exitCodes } from "./exit.js";
import { type Colors, colorsFor, plural, printable } from "./terminal.js";

/** How much of a long line is shown on each side of the place. */
const excerptReach = 80;

/** Prints to standard error, each with its source line and remedy. */
export function printDiagnostics(diagnostics: Diagnostic[]): void {
  const colors = colorsFor(process.stderr);
  const linesByFile = new Map<string, string[]>();
  for (const { severity, position, message, remedy } of diagnostics) {
    const label = severity === "error" ? colors.red("error:") : colors.yellow("note:");
    const place = position ? `${colors.bold(printable(describePosition(position)))}: ` : "";
    const lines = [`${place}${label} ${printable(message)}`];
    if (position) {
      const fileLines = linesByFile.get(position.file) ?? readLines(position.file);
      linesByFile.set(position.file, fileLines);
      lines.push(...excerpt(fileLines, position, colors));
    }
    if (remedy) lines.push(`  ${colors.cyan(printable(remedy))}`);
    process.stderr.write(`${lines.join("\n")}\n`);
  }
}

/** Prints whatever ended a command, and returns the exit code for it. */
export function printFailure(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : exitCodes.usage;
  if (error instanceof SchemaError) {
    printDiagnostics(error.diagnostics.toSorted(byPlace));
    if (error.diagnostics.length > 1) process.stderr.write(`${plural(error.diagnostics.length, "error")}\n`);
  } else if (error instanceof CommandError || error instanceof PayloadError) {
    printDiagnostics([{ severity: "error", message: error.message, ...(error.remedy && { remedy: error.remedy }) }]);
    return error instanceof CommandError ? error.exitCode : exitCodes.finding;
  } else if (error instanceof Error && "syscall" in error) {
    printDiagnostics([{ severity: "error", message: error.message }]);
  } else {
    const detail = error instanceof Error ? error.stack : String(error);
    printDiagnostics([
      { severity: "error", message: `${detail}`, remedy: "This is a bug in Everwire. Please report it." },
    ]);
  }
  return exitCodes.usage;
}

function byPlace({ position: left }: Diagnostic, { position: right }: Diagnostic): number {
  if (!left || !right) return Number(Boolean(left)) - Number(Boolean(right));
  if (left.file !== right.file) return left.file < right.file ? -1 : 1;
  return left.line - right.line || left.column - right.column;
}

function readLines(file: string): string[] {
  try {
    return decodeText(readFileSync(file), file, new Diagnostics()).split("\n");
  } catch {
    // Built-in definitions and the files in a descriptor set are not on the disk.
    return [];
  }
}

function excerpt(lines: string[], { line, column }: Position, colors: Colors): string[] {
  const text = lines[line - 1];
  if (!text?.trim()) return [];
  const start = Math.max(0, column - 1 - excerptReach);
  const shown = printable(text.slice(start, column - 1 + excerptReach));
  const indent = shown.slice(0, column - 1 - start).replace(/[^\t]/g, " ");
  const gutter = (label: string): string => colors.dim(`  ${label.padStart(String(line).length)} |`);
  return [`${gutter(String(line))} ${shown}`, `${gutter("")} ${indent}${colors.red("^")}`];
}
