import { checkDocument, type ParsedDocument, parseDocument } from "../document/index.js";
import { findBundled } from "../proto/index.js";
import { languageOf, type SourceContext, type SourceFile } from "../source.js";
import { salvage } from "./salvage.js";
import { type KeyMapEntry, keyMapShape } from "./shape.js";

export interface KeyMapFile {
  source: SourceFile;
  document: ParsedDocument;
  content: KeyMapEntry;
  /** The files that its imports name. */
  imports: SourceFile[];
  /** Parts of it were in error, and are not in `content`. */
  isPartial: boolean;
  /** An import was not found. */
  lacksImport: boolean;
}

export interface KeyMaps {
  files: KeyMapFile[];
  /** The files, of any language, that are not entries but that a key map imports. */
  imported: SourceFile[];
}

/** Parses the key maps among `entries`, and those that they import. Key maps may import each other. */
export function loadKeyMaps(entries: SourceFile[], context: SourceContext): KeyMaps {
  const sources = new Map(entries.map((entry) => [entry.location, entry]));
  const entryCount = sources.size;
  const files: KeyMapFile[] = [];
  for (const source of sources.values()) {
    const file = languageOf(source.path) === "keymap" ? loadFile(source, context) : undefined;
    if (!file) continue;
    files.push(file);
    for (const found of file.imports) if (!sources.has(found.location)) sources.set(found.location, found);
  }
  return { files, imported: [...sources.values()].slice(entryCount) };
}

function loadFile(source: SourceFile, { host, diagnostics }: SourceContext): KeyMapFile | undefined {
  const document = parseDocument(source, diagnostics);
  if (!document) return undefined;
  const checked = checkDocument(document, keyMapShape, diagnostics);
  const content = checked ?? salvage(document.value);
  const imports = (content.imports ?? []).flatMap((written, index) => {
    const path = written.replaceAll("\\", "/");
    const position = document.valuePositionOf(["imports", index]);
    if (!languageOf(path)) {
      const remedy = "Import a .proto file, a JSON Schema or a key map, with its extension.";
      diagnostics.error(position, `${JSON.stringify(written)} is not a schema file.`, remedy);
      return [];
    }
    const found =
      host.findRelative(source, path) ?? (path.startsWith(".") ? undefined : (host.find(path) ?? findBundled(path)));
    if (found) return [found];
    const remedy = "Give its path from this file, or from an import root (-I).";
    diagnostics.error(position, `Cannot find ${JSON.stringify(written)}.`, remedy);
    return [];
  });
  const lacksImport = imports.length < (content.imports?.length ?? 0);
  return { source, document, content, imports, isPartial: !checked, lacksImport };
}
