import type { Config } from "../../codegen/config/index.js";
import { type Format, formats } from "../../codegen/model/index.js";
import { loadProject, type ProjectOptions } from "../../codegen/project/index.js";
import { WireCodecs } from "../../compat/payloads/wire-codecs.js";
import { DecodeError, EncodeError } from "../../src/index.js";
import { StreamError } from "../../src/streams/index.js";
import { CommandError } from "../exit.js";
import { chooseType } from "../payloads/choose-type.js";
import { readAll, standardInput, writeOut } from "../payloads/standard-streams.js";
import { formatNames } from "../terminal.js";
import { Conversion } from "./conversion.js";
import { convertStream } from "./convert-stream.js";
import { adviceOn, asUtf8 } from "./saved-json.js";

export async function runConvert(projectOptions: ProjectOptions): Promise<void> {
  const project = loadProject(projectOptions);
  const { config } = project;
  const [from, to] = [formatOf(config, "from"), formatOf(config, "to")];
  if (to !== "json" && process.stdout.isTTY) {
    const remedy = "Send it to a file, or pipe it to `everwire inspect`.";
    throw new CommandError("usage", `${formatNames[to]} is binary, and the output is a terminal.`, remedy);
  }
  const codecs = new WireCodecs(project.schema);
  const type = chooseType(project, codecs.catalog);
  const { stream, dropUnknown, indent, maxDepth, maxFrameSize } = config;
  const conversion = new Conversion(codecs.codec(type, from), codecs.codec(type, to), {
    types: codecs.types,
    unknown: dropUnknown ? "drop" : "reject",
    indent: stream ? undefined : indent,
    maxDepth,
    maxFrameSize,
  });
  const input = from === "json" ? asUtf8(standardInput()) : standardInput();
  try {
    await (stream ? convertStream(input, conversion) : convertOne(input, conversion));
  } catch (error) {
    if (!(error instanceof DecodeError || error instanceof EncodeError)) throw error;
    throw new CommandError("finding", error.message, remedyFor(error, conversion));
  }
}

function formatOf(config: Config, key: "from" | "to"): Format {
  const format = formats.find((name) => name === config[key]);
  if (format) return format;
  const message = `No format to convert ${key} was given.`;
  throw new CommandError("usage", message, `Add --${key} and one of ${formats.join(", ")}.`);
}

async function convertOne(input: AsyncIterable<Uint8Array>, conversion: Conversion): Promise<void> {
  const { to, options } = conversion;
  await writeOut(conversion.convert(await readAll(input), (value) => to.encode(value, options)));
  if (to.format === "json") await writeOut("\n");
}

function remedyFor(error: DecodeError | EncodeError, { from, to, options, refused }: Conversion): string | undefined {
  switch (error.code) {
    case "unknown_data":
      if (options.unknown === "drop") return "Convert it with a schema that declares it.";
      return `${formatNames[to.format]} would lose it. Use a schema that declares it, or add --drop-unknown.`;
    case "unresolved_type":
      return "Add the schema of that type to the paths.";
    case "too_deep":
      return "Raise --max-depth.";
    case "too_large":
      return error.message.includes("maxFrameSize") ? "Check --from, or raise --max-frame-size." : undefined;
  }
  if (error instanceof EncodeError) return undefined;
  const isStream = error instanceof StreamError;
  if (from.format === "json") return refused && adviceOn(refused, isStream, error.code);
  if (!isStream) return "Check --type and --from. If the input holds many records, add --stream.";
  return error.index > 0 ? undefined : "Check --type and --from. If the input is a single value, leave out --stream.";
}
