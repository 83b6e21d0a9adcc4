import { Buffer } from "node:buffer";
import { fstatSync } from "node:fs";
import { printDiagnostics } from "../print-diagnostics.js";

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

export async function readAll(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const read: Uint8Array[] = [];
  for await (const chunk of chunks) read.push(chunk);
  return Buffer.concat(read);
}

/** Waits until standard output has taken the bytes, so that a slow reader slows the input instead of filling memory. */
export function writeOut(bytes: Uint8Array | string): Promise<void> {
  return new Promise((resolve) => process.stdout.write(bytes, () => resolve()));
}
