import { Command, Option } from "commander";
import { formats } from "../../codegen/model/index.js";
import { maxValuesOption, type ProjectFlags, scriptOptions, wholeNumber, withProjectOptions } from "../options.js";

export function convertCommand(): Command {
  const command = new Command("convert")
    .description("convert payloads between formats, from standard input to standard output")
    .argument("[paths...]", "schema files, folders or globs")
    .option("-t, --type <name>", "the type of the payloads")
    .addOption(new Option("--from <format>", "the format to read").choices(formats))
    .addOption(new Option("--to <format>", "the format to write").choices(formats))
    .option("--stream", "many records: length-delimited Protobuf, concatenated MessagePack or JSON Lines")
    .option("--drop-unknown", "leave out the data that the schema does not declare")
    .option("--rejects <file>", "with --stream: go on past a bad record, and write it to this file")
    .addOption(
      new Option("--indent <spaces>", "lay out one JSON value").argParser(wholeNumber(0, 10)).conflicts("stream"),
    )
    .option("--max-frame-size <bytes>", "the largest record in a stream (default: 16 MiB)", wholeNumber(1, 2 ** 31))
    .option("--max-depth <levels>", "how deeply values may nest (default: 100)", wholeNumber(1, 2 ** 31))
    .addOption(maxValuesOption());
  return withProjectOptions(command).action(convert);
}

async function convert(paths: string[], flags: ProjectFlags): Promise<void> {
  const { runConvert } = await import("../run-convert.js");
  await runConvert(scriptOptions(paths, flags));
}
