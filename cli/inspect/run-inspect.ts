import { readFileSync } from "node:fs";
import { Catalog, type Declaration, type Format, reference } from "../../codegen/model/index.js";
import { disk, loadConfig, loadProject, type ProjectOptions, resolvePath } from "../../codegen/project/index.js";
import { DecodeError } from "../../src/index.js";
import { CommandError } from "../exit.js";
import { type ProjectFlags, projectOptions } from "../options.js";
import { chooseType } from "../payloads/choose-type.js";
import { readAll, standardInput, writeOut } from "../payloads/standard-streams.js";
import { WireCodecs } from "../payloads/wire-codecs.js";
import { colorsFor, formatNames, plural, printLine } from "../terminal.js";
import { explain, explainByGuess } from "./explain.js";
import { decodePayload, guessEncoding } from "./payload-text.js";
import { printRows } from "./print-rows.js";

const noTypes = new Catalog({ declarations: [], services: [], contracts: [], documents: [], views: [] });

interface Known {
  codecs: WireCodecs;
  type: Declaration;
}

export async function runInspect(file: string | undefined, schemas: string[], flags: ProjectFlags): Promise<void> {
  const options = projectOptions(schemas, flags);
  const { config } = loadConfig(options);
  const known = config.type !== undefined || schemas.length > 0 ? loadType(options) : undefined;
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

  const catalog = known?.codecs.catalog ?? noTypes;
  const root = known && reference(known.type.id);
  const { format, rows, damage } = config.from
    ? explain(bytes, config.from, catalog, root)
    : explainByGuess(bytes, catalog, root);
  const source = encoding === "bytes" ? "" : ` from ${encoding}`;
  const reading = `${formatNames[format]}${config.from ? "" : " (a guess)"}`;
  printLine(`${plural(bytes.length, "byte")}${source}, ${reading}, ${known?.type.fullName ?? "no schema"}`);
  await writeOut(printRows(bytes, rows, colorsFor(process.stdout)));
  if (damage) {
    const remedy = config.from ? undefined : "If it is in another format, set --from.";
    throw new CommandError("finding", `The payload is damaged at byte ${damage.offset}. ${damage.message}`, remedy);
  }
  if (known) checkReadable(bytes, format, known);
}

function loadType(options: ProjectOptions): Known {
  const project = loadProject(options);
  const codecs = new WireCodecs(project.schema);
  return { codecs, type: chooseType(project, codecs.catalog) };
}

async function readInput(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined || file === "-") return readAll(standardInput());
  const path = resolvePath(".", file);
  if (disk.kindOf(path) === "file") return readFileSync(path);
  throw new CommandError("usage", `There is no file at ${file}.`, "Hex or base64 can be piped to standard input.");
}

/** Well-formed bytes may still not be a value of the type, and only the real reader can say. */
function checkReadable(bytes: Uint8Array, format: Format, { codecs, type }: Known): void {
  try {
    codecs.codec(type, format).decode(bytes, { types: codecs.types });
  } catch (error) {
    throw error instanceof DecodeError ? new CommandError("finding", `A reader refuses it. ${error.message}`) : error;
  }
}
