import { Command, InvalidArgumentError, Option } from "commander";
import { requestedOutputs } from "../../codegen/model/index.js";
import { CommandError } from "../exit.js";
import { formatsOption, listOption, type ProjectFlags, projectOptions, withProjectOptions } from "../options.js";

export function generateCommand(): Command {
  const command = new Command("generate")
    .description("write types and codecs for the schemas")
    .argument("[paths...]", "schema files, folders or globs")
    .option("-o, --out <dir>", "the folder for generated code")
    .addOption(formatsOption())
    .addOption(listOption("--emit <list>", "further outputs", requestedOutputs))
    .addOption(
      new Option("--optimize <goal>", "what the codecs are made for (default: speed)").choices(["speed", "size"]),
    )
    .option("-w, --watch", "generate again whenever an input changes")
    .option("--check", "write nothing, and fail if the output is out of date")
    .addOption(new Option("--language <name>", "js writes .js with .d.ts").choices(["ts", "js"]))
    .addOption(new Option("--import-extension <ending>", "what imports end in").choices(["js", "ts", "none"]))
    .addOption(new Option("--module <kind>", "the modules that js writes").choices(["esm", "commonjs"]))
    .addOption(
      new Option("--runtime <place>", "inline copies what is used into the output").choices(["package", "inline"]),
    )
    .option(
      "--import-map <prefix=module>",
      "import the schemas below a prefix from a module; repeatable",
      collectImportMap,
    )
    .addOption(new Option("--well-known <form>", "wrappers, Struct and Value").choices(["messages", "plain"]))
    .addOption(new Option("--int64 <type>", "64-bit integers").choices(["bigint", "number", "string"]))
    .addOption(new Option("--timestamp <type>", "timestamps").choices(["object", "date"]))
    .addOption(new Option("--date-time <type>", 'strings of the format "date-time"').choices(["string", "date"]))
    .option("--readonly", "make the types read-only")
    .option("--assert-formats", 'have validators check JSON Schema\'s "format"');
  return withProjectOptions(command).action(generate);
}

function collectImportMap(text: string, previous: Record<string, string> = {}): Record<string, string> {
  const [, prefix, module] = /^(.+?)=(.+)$/.exec(text) ?? [];
  if (!prefix || !module) throw new InvalidArgumentError("Write it as PREFIX=MODULE, as in acme/money=@acme/money.");
  return { ...previous, [prefix]: module };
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
