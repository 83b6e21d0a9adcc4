import { dirname, join } from "node:path";
import { decodeText } from "../../codegen/project/decode-text.js";
import type { LoadContext } from "../../codegen/project/load-config.js";
import { displayPath } from "../../codegen/project/paths.js";
import { parseDocument } from "../../codegen/sources/document/index.js";

// The files of other tools are theirs to check. A member of the wrong kind is read as if it were not there.

export type Members = { readonly [name: string]: unknown };

/** A JSON or YAML file, or undefined if there is none. One that cannot be parsed stops the command. */
export function readMembers(path: string, { cwd, files, diagnostics }: LoadContext): Members | undefined {
  if (files.kindOf(path) !== "file") return undefined;
  const location = displayPath(cwd, path);
  const text = decodeText(files.read(path), location, diagnostics);
  diagnostics.throwIfFailed();
  if (text.trim() === "") return {};
  const document = parseDocument({ path: location, location, text }, diagnostics);
  diagnostics.throwIfFailed();
  return membersOf(document?.value);
}

export function membersOf(value: unknown): Members {
  return typeof value === "object" && value !== null && !Array.isArray(value) ? (value as Members) : {};
}

export function stringsOf(value: unknown): string[] {
  return [value].flat().filter((item) => typeof item === "string");
}

/** The folder of an installed package, as Node.js would find it from `folder`. */
export function findPackage(name: string, folder: string, context: LoadContext): string | undefined {
  const candidate = join(folder, "node_modules", name);
  if (context.files.kindOf(candidate) === "folder") return candidate;
  return dirname(folder) === folder ? undefined : findPackage(name, dirname(folder), context);
}

export function dependenciesOf(manifest: Members): string[] {
  const kinds = ["dependencies", "devDependencies", "peerDependencies"];
  return [...new Set(kinds.flatMap((kind) => Object.keys(membersOf(manifest[kind]))))];
}
