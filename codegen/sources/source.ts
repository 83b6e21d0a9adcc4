import type { Declaration, Diagnostics, Operation, SchemaDocument, Service, Unread } from "../model/index.js";

export interface SourceFile {
  /** Its path below its import root, with forward slashes. Imports name it so, and the output mirrors it. */
  path: string;
  /** Its path as the user knows it, for positions. No two files share one. */
  location: string;
  text: string;
}

/** Finds the files that schemas refer to. Sources never touch the disk or the network themselves. */
export interface SourceHost {
  /** The file at `path` below the first import root that has one. */
  find(path: string): SourceFile | undefined;
  /** The file that `path` names when it is written in `from`, as in `../money.proto`. */
  findRelative(from: SourceFile, path: string): SourceFile | undefined;
  /** The file that stands for `url` under the ref map. */
  findUrl(url: string): SourceFile | undefined;
}

export interface SourceContext {
  host: SourceHost;
  diagnostics: Diagnostics;
  /** The locations of the entries that were named on their own, and not found in a folder or by a glob. */
  named?: Set<string> | undefined;
  /** A JSON Schema without a `type` has the one that its keywords are for. */
  impliedTypes?: boolean | undefined;
}

/** What one language adds to the schema. */
export interface SourceResult {
  declarations: Declaration[];
  services?: Service[];
  documents?: SchemaDocument[];
  operations?: Operation[];
  unread?: Unread[];
}

export type Language = "proto" | "keymap" | "json-schema";

export function languageOf(path: string): Language | undefined {
  if (/\.proto$/i.test(path)) return "proto";
  if (!/\.(jsonc?|ya?ml)$/i.test(path)) return undefined;
  return /\.keymap\.[^./]+$/i.test(path) ? "keymap" : "json-schema";
}
