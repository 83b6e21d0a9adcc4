import assert from "node:assert/strict";
import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { everwire } from "../everwire.js";

// The project that the sample makes, in a folder that git does not hold.

const folder = new URL("generated/", import.meta.url);

export function startProject(): void {
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder);
}

export function read(path: string): string {
  return readFileSync(new URL(path, folder), "utf8");
}

export function write(path: string, text: string): void {
  writeFileSync(new URL(path, folder), text);
}

// biome-ignore lint/suspicious/noExplicitAny: the sample edits JSON files as a person would
export function edit(path: string, change: (json: any) => void): void {
  const json = JSON.parse(read(path));
  change(json);
  write(path, `${JSON.stringify(json, null, 2)}\n`);
}

/** Runs a command, which must end as expected and print each of `shows`. With `>`, its standard output goes to a file. */
export function run(commandLine: string, expected: "passes" | "fails", ...shows: RegExp[]): void {
  const [command = "", file] = commandLine.split(" > ");
  const { status, output, stdout } = everwire(folder, ...command.split(" "));
  if (file) write(file, stdout);
  const printed = file ? output.slice(stdout.length) : output;
  console.log(`$ everwire ${commandLine}\n${printed.trimEnd().replace(/^(?=.)/gm, "  ")}\n`);
  assert.equal(status, expected === "passes" ? 0 : 1);
  // biome-ignore lint/suspicious/noControlCharactersInRegex: the colours of a terminal
  for (const pattern of shows) assert.match(printed.replace(/\x1b\[\d+m/g, ""), pattern);
}

/** Quietly, since it notes each JSON Schema that has no keys for Protobuf. */
export function generate(): void {
  const { status, output } = everwire(folder, "generate");
  assert.equal(status, 0, output);
  console.log("$ everwire generate\n");
}
