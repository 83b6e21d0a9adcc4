import { formats } from "../codegen/model/index.js";
import { loadConfig } from "../codegen/project/index.js";
import { asProjectOptions, type ScriptOptions } from "../codegen/project/script-options.js";
import { wireFormats } from "../codegen/wire/index.js";
import { type ConvertProgress, convert } from "../compat/convert/index.js";
import { CommandError } from "./exit.js";
import { inputSize, standardInput, writeOut } from "./standard-streams.js";
import { streamRejects } from "./stored/stream-rejects.js";
import { describeProgress, Progress } from "./terminal.js";

export async function runConvert(options: ScriptOptions): Promise<void> {
  if (process.stdout.isTTY) refuseBinary(options);
  const progress = new Progress();
  const total = inputSize();
  const onProgress = ({ records, bytes }: ConvertProgress): void => {
    if (!process.stdout.isTTY) progress.update(() => describeProgress(records, bytes, total));
  };
  const input = { [Symbol.asyncIterator]: () => standardInput()[Symbol.asyncIterator]() };
  const rejects = streamRejects(options);
  try {
    for await (const chunk of convert(input, { ...options, onProgress, onBadRecord: rejects?.take }))
      await writeOut(chunk);
  } finally {
    progress.clear();
  }
  rejects?.finish();
}

function refuseBinary(options: ScriptOptions): void {
  const { to } = loadConfig(asProjectOptions(options)).config;
  const format = formats.find((name) => name === to);
  if (!format || wireFormats[format].isText) return;
  const remedy = "Send it to a file, or pipe it to `everwire inspect`.";
  throw new CommandError("usage", `${wireFormats[format].title} is binary, and the output is a terminal.`, remedy);
}
