import { Buffer } from "node:buffer";
import { join } from "node:path";
import { Diagnostics, type Position } from "../../../codegen/model/index.js";
import { writeFileAtomically } from "../../../codegen/output/write-file.js";
import { decodeText } from "../../../codegen/project/decode-text.js";
import { disk } from "../../../codegen/project/index.js";
import { displayPath } from "../../../codegen/project/paths.js";
import { wireFormats } from "../../../codegen/wire/index.js";
import { DecodeError, EncodeError } from "../../../src/index.js";
import { revisionsFolder, type Workplace } from "../../history/releases.js";
import { asBuffer } from "../../payloads/as-buffer.js";
import { usageError } from "../../payloads/errors.js";
import { showValue } from "../../running/show.js";
import { Batcher, forEachRow } from "../input/batches.js";
import type { StoredRecord } from "../input/row-line.js";
import { syntaxProblem } from "../input/syntax-problem.js";
import { Readers, type VersionReader } from "../reading/readers.js";
import type { Store } from "../store.js";
import { redact, redactContext } from "./redact.js";
import type { ShapeEntry, ShapeTable } from "./shape-table.js";

// Kept records are rows, each with the number of stored `records` that it stands for.

export interface KeptRecord extends StoredRecord {
  records: number;
  position: Position;
}

export interface Keeping {
  file: string;
  shapes: number;
  /** How many stored records have one of those shapes. */
  records: number;
}

/** Replaces the file, unless there is nothing to keep. */
export function saveKeptRecords({ project, setup }: Store, shapes: ShapeTable): Keeping {
  if (setup.schema !== project.schema) {
    throw usageError(
      "Only the records of a contract can be kept.",
      'Give the type a version under "contracts" in the config.',
    );
  }
  const readers = new Readers(setup.schema);
  const kept = shapes.chosen().flatMap((entry) => {
    const line = lineOf(readers.of(entry.manifest) as VersionReader, entry);
    return line === undefined ? [] : { line, records: entry.records };
  });
  const file = join(revisionsFolder(project), "kept.jsonl");
  if (kept.length > 0) writeFileAtomically(file, kept.map(({ line }) => `${line}\n`).join(""));
  return { file, shapes: kept.length, records: kept.reduce((sum, { records }) => sum + records, 0) };
}

/** Undefined if the reader does not take the filler as it took the record. */
function lineOf(reader: VersionReader, { manifest, records, bytes: stored, context }: ShapeEntry): string | undefined {
  try {
    const bytes = Buffer.from(redact(reader, stored));
    const value = reader.decode(bytes);
    reader.application?.decode(bytes, reader.options);
    if (reader.unknownIn(value).some(({ kind }) => kind === "unknown-value")) return undefined;
    const head = { manifest, records, context: redactContext(context) };
    if (wireFormats[reader.format].isText) return `${JSON.stringify(head).slice(0, -1)},"payload":${bytes}}`;
    // `shown` is for whoever reviews the file.
    const shown = showValue(reader.shapes, reader.type, value).replaceAll('"', "'");
    return JSON.stringify({ ...head, shown, base64: bytes.toString("base64") });
  } catch (error) {
    if (error instanceof DecodeError || error instanceof EncodeError) return undefined;
    throw error;
  }
}

/** The records of every `kept*.jsonl` beside the revisions. */
export function readKeptRecords({ project, cwd }: Workplace): KeptRecord[] {
  const folder = revisionsFolder(project);
  const names =
    disk.kindOf(folder) === "folder" ? disk.list(folder).filter((name) => /^kept.*\.jsonl$/i.test(name)) : [];
  const diagnostics = new Diagnostics();
  const kept: KeptRecord[] = [];
  for (const name of names.sort()) {
    const file = displayPath(cwd, join(folder, name));
    const batcher = new Batcher();
    const text = decodeText(disk.read(join(folder, name)), file, diagnostics);
    for (const batch of [...batcher.add(Buffer.from(text)), ...batcher.end()]) {
      forEachRow(batch, (row) => {
        const position = { file, line: row.line, column: 1 };
        const problem = "problem" in row ? row.problem : syntaxProblem(row.text);
        if (problem)
          return diagnostics.error(
            position,
            `This is not a kept record: ${problem}.`,
            "Run `everwire audit --keep` again.",
          );
        const { records } = JSON.parse(asBuffer(row.text).toString());
        const { line, text, id, manifest, bytes, isPayload, context } = row as StoredRecord;
        kept.push({
          line,
          text,
          id,
          manifest,
          bytes,
          isPayload,
          context,
          position,
          records: Number.isSafeInteger(records) && records > 0 ? records : 1,
        });
      });
    }
  }
  diagnostics.throwIfFailed();
  return kept;
}
