import { Command, Option } from "commander";
import { CommandError } from "../exit.js";
import { formatsOption, listOption, type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";

export function generateCommand(): Command {
  const command = new Command("generate")
    .description("write types and codecs for the schemas")
    .argument("[paths...]", "schema files, folders or globs")
    .option("-o, --out <dir>", "the folder for generated code")
    .addOption(formatsOption())
    .addOption(listOption("--emit <list>", "further outputs", ["validate", "zod", "grpc", "equality", "patch", "bind"]))
    .addOption(
      new Option("--optimize <goal>", "what the codecs are made for (default: speed)").choices(["speed", "size"]),
    )
    .option("-w, --watch", "generate again whenever an input changes")
    .option("--check", "write nothing, and fail if the output is out of date")
    .addOption(new Option("--language <name>", "js writes .js with .d.ts").choices(["ts", "js"]))
    .addOption(new Option("--import-extension <ending>", "what imports end in").choices(["js", "ts", "none"]))
    .addOption(new Option("--int64 <type>", "64-bit integers").choices(["bigint", "number", "string"]))
    .addOption(new Option("--timestamp <type>", "timestamps").choices(["object", "date"]))
    .option("--readonly", "make the types read-only")
    .option("--assert-formats", 'have validators check JSON Schema\'s "format"');
  return withProjectOptions(command).action(generate);
}

async function generate(paths: string[], flags: ProjectFlags): Promise<void> {
  if (flags.watch && flags.check) throw new CommandError("usage", "--watch and --check do not go together.");
  const [{ loadConfig }, { generateOnce, generateOnChange }] = await Promise.all([
    import("../../codegen/project/index.js"),
    import("../generate/run-generate.js"),
  ]);
  // Either flag overrules the other's twin in the config.
  const options = projectOptions(paths, { ...flags, ...(flags.watch && { check: false }) });
  const { watch, check } = flags.watch ? flags : loadConfig(options).config;
  await (watch && !check ? generateOnChange(options) : generateOnce(options));
}
