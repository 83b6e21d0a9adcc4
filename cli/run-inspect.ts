import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { disk } from "../codegen/project/file-system.js";
import { resolvePath } from "../codegen/project/paths.js";
import type { ScriptOptions } from "../codegen/project/script-options.js";
import { wireFormats } from "../codegen/wire/index.js";
import { inspect } from "../compat/inspect/index.js";
import { CommandError } from "./exit.js";
import { printRows } from "./print-rows.js";
import { standardInput } from "./standard-streams.js";
import { plural, printLine } from "./terminal.js";

export async function runInspect(file: string | undefined, options: ScriptOptions): Promise<void> {
  const { encoding, format, isGuess, typeName = "no schema", parts } = await inspect(await readInput(file), options);
  const source = encoding === "bytes" ? "" : ` from ${encoding}`;
  let about = `${source}, ${wireFormats[format].title}${isGuess ? " (a guess)" : ""}, ${typeName}`;
  for (const part of parts) {
    printLine(plural(part.bytes.length, "byte") + about);
    await printRows(part);
    about = " once expanded";
  }
}

async function readInput(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined || file === "-") return buffer(standardInput());
  const path = resolvePath(".", file);
  if (disk.kindOf(path) === "file") return readFileSync(path);
  throw new CommandError("usage", `There is no file at ${file}.`, "Hex or base64 can be piped to standard input.");
}
