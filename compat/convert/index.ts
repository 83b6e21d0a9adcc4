import { Buffer } from "node:buffer";
import { buffer } from "node:stream/consumers";
import type { Config } from "../../codegen/config/index.js";
import { type Format, formats } from "../../codegen/model/index.js";
import { loadProject } from "../../codegen/project/index.js";
import { asProjectOptions, type ScriptOptions } from "../../codegen/project/script-options.js";
import { wireFormats } from "../../codegen/wire/index.js";
import { isBytes } from "../../src/bytes/reader.js";
import { DecodeError, EncodeError } from "../../src/index.js";
import { StreamError } from "../../src/streams/index.js";
import { chooseType } from "../payloads/choose-type.js";
import { PayloadError, usageError } from "../payloads/errors.js";
import { adviceOn, asUtf8 } from "../payloads/saved-json.js";
import { WireCodecs } from "../payloads/wire-codecs.js";
import { Conversion } from "./conversion.js";
import { type ConvertProgress, convertStream, type StreamListeners } from "./convert-stream.js";

export type { ConvertProgress };

export interface ConvertOptions extends ScriptOptions, StreamListeners {}

type Input = Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

/** The chunks that `everwire convert` writes. A bad payload ends them with a `PayloadError`. */
export async function* convert(
  input: Input,
  { onProgress, onBadRecord, ...options }: ConvertOptions = {},
): AsyncGenerator<Uint8Array, void> {
  const project = loadProject(asProjectOptions(options));
  const { config } = project;
  const [from, to] = [formatOf(config, "from"), formatOf(config, "to")];
  const codecs = new WireCodecs(project.schema);
  const type = chooseType(project, codecs.catalog);
  const { stream, dropUnknown, indent, maxDepth, maxValues, maxFrameSize } = config;
  const conversion = new Conversion(codecs.codec(type, from), codecs.codec(type, to), {
    types: codecs.types,
    unknown: dropUnknown ? "drop" : "reject",
    indent: stream ? undefined : indent,
    maxDepth,
    maxValues,
    maxFrameSize,
  });
  const chunks = wireFormats[from].isText ? asUtf8(chunksOf(input)) : chunksOf(input);
  try {
    if (stream) return yield* convertStream(chunks, conversion, { onProgress, onBadRecord });
    yield conversion.convert(await buffer(chunks), (value) => conversion.to.encode(value, conversion.options));
    if (wireFormats[to].isText) yield Buffer.from("\n");
  } catch (cause) {
    if (!(cause instanceof DecodeError || cause instanceof EncodeError)) throw cause;
    throw new PayloadError(cause.message, remedyFor(cause, conversion), { cause });
  }
}

async function* chunksOf(input: Input): AsyncGenerator<Uint8Array> {
  yield* isBytes(input) ? [input] : input;
}

function formatOf(config: Config, key: "from" | "to"): Format {
  const format = formats.find((name) => name === config[key]);
  if (format) return format;
  const message = `No format to convert ${key} was given.`;
  throw usageError(message, `Add --${key} and one of ${formats.join(", ")}.`);
}

function remedyFor(error: DecodeError | EncodeError, { from, to, options, refused }: Conversion): string | undefined {
  switch (error.code) {
    case "unknown_data":
      if (options.unknown === "drop") return "Convert it with a schema that declares it.";
      return `${wireFormats[to.format].title} would lose it. Use a schema that declares it, or add --drop-unknown.`;
    case "unresolved_type":
      return "Add the schema of that type to the paths.";
    case "too_deep":
      return "Raise --max-depth.";
    case "too_large":
      if (error.message.includes("maxValues")) return "Raise --max-values.";
      return error.message.includes("maxFrameSize") ? "Check --from, or raise --max-frame-size." : undefined;
  }
  if (error instanceof EncodeError) return undefined;
  const isStream = error instanceof StreamError;
  if (wireFormats[from.format].isText) return refused && adviceOn(refused, isStream, error.code);
  if (!isStream) return "Check --type and --from. If the input holds many records, add --stream.";
  return error.index > 0 ? undefined : "Check --type and --from. If the input is a single value, leave out --stream.";
}
