import { fstatSync } from "node:fs";
import { exitCodes } from "./exit.js";
import { printDiagnostics } from "./print-diagnostics.js";

/** Ends the command if its output cannot be written. The exit code must not read as a finding, nor hide one. */
export function guardStandardStreams(): void {
  process.stdout.on("error", ({ code, message }: NodeJS.ErrnoException) => {
    // A reader that has seen enough, such as `head`, is no failure.
    if (code !== "EPIPE") {
      printDiagnostics([{ severity: "error", message: `Cannot write to standard output: ${message}` }]);
      process.exitCode = exitCodes.usage;
    }
    process.exit();
  });
  // There is nowhere left to report this one, and the result still stands.
  process.stderr.on("error", () => {});
}

export function standardInput(): AsyncIterable<Uint8Array> {
  if (process.stdin.isTTY) {
    printDiagnostics([{ severity: "notice", message: "Reading from the keyboard, until Ctrl-D." }]);
  }
  return process.stdin;
}

/** How many bytes standard input holds, if it is a file. */
export function inputSize(): number | undefined {
  const stats = fstatSync(0);
  return stats.isFile() ? stats.size : undefined;
}

/** Waits until standard output has taken the bytes, so that a slow reader slows the input instead of filling memory. */
export function writeOut(bytes: Uint8Array | string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(bytes, () => resolve()));
}
