import { readFileSync } from "node:fs";
import type { Config } from "../../codegen/config/index.js";
import { Catalog, type Format, reference } from "../../codegen/model/index.js";
import { disk } from "../../codegen/project/file-system.js";
import { loadConfig, type ProjectOptions } from "../../codegen/project/load-config.js";
import { resolvePath } from "../../codegen/project/paths.js";
import { reasonOf } from "../../src/bytes/framing.js";
import { decode } from "../../src/bytes/reader.js";
import { DecodeError } from "../../src/errors.js";
import { isCompressed, readCompressed } from "../../src/msgpack/read/lz4.js";
import { CommandError } from "../exit.js";
import { readAll, standardInput, writeOut } from "../payloads/standard-streams.js";
import { colorsFor, formatNames, plural, printLine } from "../terminal.js";
import { explain, explainByGuess } from "./explain.js";
import type { Known } from "./known-type.js";
import { decodePayload, guessEncoding } from "./payload-text.js";
import { printRows } from "./print-rows.js";

const noTypes = new Catalog({ declarations: [], services: [], contracts: [], documents: [], views: [] });

export async function runInspect(file: string | undefined, options: ProjectOptions): Promise<void> {
  const { config } = loadConfig(options);
  const input = await readInput(file);
  const encoding = config.encoding ?? guessEncoding(input);
  const bytes = decodePayload(input, encoding);
  if (!bytes) {
    const rule = encoding === "hex" ? ", which has two digits for each byte" : "";
    throw new CommandError(
      "finding",
      `The input is not ${encoding}${rule}.`,
      "If it is not meant to be, set --encoding.",
    );
  }

  const guess = explainByGuess(bytes, noTypes);
  const known = await consultSchemas(guess.manifest, config, options);
  const given = config.from ?? known?.format;
  const format = given ?? guess.format;
  const size = plural(bytes.length, "byte") + (encoding === "bytes" ? "" : ` from ${encoding}`);
  printLine(`${size}, ${formatNames[format]}${given ? "" : " (a guess)"}, ${known?.type.fullName ?? "no schema"}`);
  const remedy = given ? undefined : "If it is in another format, set --from.";

  const payload = bytes.subarray(guess.payloadStart);
  if (format !== "msgpack" || !isCompressed(payload)) return show(bytes, format, known, remedy);
  await show(bytes, format, undefined, remedy);
  const plain = refusing(guess.payloadStart, () => decode("LZ4", readCompressed, payload));
  printLine(`${plural(plain.length, "byte")} once expanded`);
  await show(plain, format, known);
}

async function show(bytes: Uint8Array, format: Format, known: Known | undefined, remedy?: string): Promise<void> {
  const root = known && reference(known.type.id);
  const { rows, damage, payloadStart } = explain(bytes, format, known?.codecs.catalog ?? noTypes, root);
  await writeOut(printRows(bytes, rows, colorsFor(process.stdout)));
  if (damage) {
    throw new CommandError("finding", `The payload is damaged at byte ${damage.offset}. ${damage.message}`, remedy);
  }
  if (!known) return;
  // Well-formed bytes may still not be a value of the type, and only the real reader can say.
  const { codecs, type } = known;
  const codec = codecs.codec(type, format);
  refusing(payloadStart, () => codec.decode(bytes.subarray(payloadStart), { types: codecs.types }));
}

async function readInput(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined || file === "-") return readAll(standardInput());
  const path = resolvePath(".", file);
  if (disk.kindOf(path) === "file") return readFileSync(path);
  throw new CommandError("usage", `There is no file at ${file}.`, "Hex or base64 can be piped to standard input.");
}

/** The schemas are read only when they are asked for, or when a contract may know the envelope's manifest. */
async function consultSchemas(
  manifest: string | undefined,
  config: Config,
  options: ProjectOptions,
): Promise<Known | undefined> {
  const isAsked = config.type !== undefined || options.overrides?.input !== undefined;
  if (!isAsked && !(manifest !== undefined && config.contracts)) return undefined;
  const { findKnown } = await import("./known-type.js");
  return findKnown(manifest, isAsked, options);
}

/** Runs a reader on the bytes from `start`, and makes a finding of its refusal. */
function refusing<Result>(start: number, read: () => Result): Result {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof DecodeError)) throw error;
    const offset = start + error.offset;
    throw new CommandError("finding", `A reader refuses it at byte ${offset}. ${error.path}: ${reasonOf(error)}.`);
  }
}
