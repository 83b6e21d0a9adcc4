import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Diagnostics, describeDiagnostic } from "../../../../../codegen/model/index.js";
import { memoryHost } from "../../../../../codegen/sources/memory-host.js";
import { readProtoFiles } from "../../../../../codegen/sources/proto/index.js";

function readWith(entries, host, sets) {
  const diagnostics = new Diagnostics();
  const { declarations, services, descriptors } = readProtoFiles(
    entries.map(host.find),
    { host, diagnostics },
    sets,
    true,
  );
  const { all } = diagnostics;
  const named = (name) => declarations.find(({ id }) => id === name);
  return {
    ok: !diagnostics.failed,
    declarations,
    services,
    descriptors,
    named,
    diagnostics: all,
    errors: all.map(describeDiagnostic),
  };
}

/** `sources` are texts by path, or just the text of a.proto. */
export function read(sources, entries = ["a.proto"], sets = []) {
  const byPath = typeof sources === "string" ? { "a.proto": sources } : sources;
  const files = Object.entries(byPath).map(([path, text]) => ({ path, location: path, text }));
  return readWith(entries, memoryHost(files), sets);
}

export const readSet = (bytes, only) => read({}, [], [{ bytes, location: "set.binpb", only }]);

export function folderHost(root) {
  const find = (path) =>
    existsSync(join(root, path)) ? { path, location: path, text: readFileSync(join(root, path), "utf8") } : undefined;
  return { find };
}

export const readFolder = (root, entries) => readWith(entries, folderHost(root));
