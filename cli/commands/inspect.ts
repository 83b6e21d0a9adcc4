import { Command, Option } from "commander";
import { formats } from "../../codegen/model/index.js";
import { collect, maxValuesOption, type ProjectFlags, scriptOptions, withProjectOptions } from "../options.js";

export function inspectCommand(): Command {
  const command = new Command("inspect")
    .description("explain a payload, byte by byte, with or without its schema")
    .argument("[file]", "the payload (default: standard input)")
    .option("-t, --type <name>", "the payload's type; without it, a best guess")
    .addOption(new Option("--from <format>", "its format (default: a guess)").choices(formats))
    .addOption(
      new Option("--encoding <name>", "how it is spelled (default: a guess)").choices(["bytes", "hex", "base64"]),
    )
    .addOption(maxValuesOption())
    .optionsGroup("Schemas:")
    .option("-s, --schema <path>", "a schema file, folder or glob; repeatable", collect);
  return withProjectOptions(command).action(inspect);
}

async function inspect(file: string | undefined, flags: ProjectFlags & { schema?: string[] }): Promise<void> {
  const { schema = [], ...rest } = flags;
  const { runInspect } = await import("../run-inspect.js");
  await runInspect(file, scriptOptions(schema, rest));
}
