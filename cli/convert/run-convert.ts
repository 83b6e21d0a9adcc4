import type { Config } from "../../codegen/config/index.js";
import { type Format, formats } from "../../codegen/model/index.js";
import { loadProject, type ProjectOptions } from "../../codegen/project/index.js";
import { DecodeError, EncodeError } from "../../src/index.js";
import { StreamError } from "../../src/streams/index.js";
import { CommandError } from "../exit.js";
import { chooseType } from "../payloads/choose-type.js";
import { readAll, standardInput, writeOut } from "../payloads/standard-streams.js";
import { WireCodecs } from "../payloads/wire-codecs.js";
import { formatNames } from "../terminal.js";
import { type Conversion, convertPayload } from "./conversion.js";
import { convertStream } from "./convert-stream.js";
import { asUtf8 } from "./saved-json.js";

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
  const conversion: Conversion = {
    from: codecs.codec(type, from),
    to: codecs.codec(type, to),
    options: {
      types: codecs.types,
      unknown: dropUnknown ? "drop" : "reject",
      indent: stream ? undefined : indent,
      maxDepth,
      maxFrameSize,
    },
  };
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
  await writeOut(convertPayload(await readAll(input), conversion, (value) => to.encode(value, options)));
  if (to.format === "json") await writeOut("\n");
}

function remedyFor(error: DecodeError | EncodeError, { from, to, options }: Conversion): string | undefined {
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
    case "malformed":
    case "truncated":
      if (from.format === "json" && error.message.includes("UTF-8")) {
        return "The input seems to be in a legacy code page. Save it as UTF-8.";
      }
      if (!(error instanceof StreamError)) return "Check --from. If the input holds many records, add --stream.";
      if (error.index > 0) return undefined;
      return from.format === "json"
        ? "With --stream, each value is on a line of its own. Leave it out for a single value."
        : "Check --from. If the input is a single value, leave out --stream.";
    default:
      return undefined;
  }
}
