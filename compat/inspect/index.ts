import { type Declaration, type Format, reference } from "../../codegen/model/index.js";
import { plural } from "../../codegen/output/words.js";
import { loadConfig } from "../../codegen/project/load-config.js";
import { asProjectOptions, type ScriptOptions } from "../../codegen/project/script-options.js";
import { reasonOf } from "../../src/bytes/framing.js";
import { decode } from "../../src/bytes/reader.js";
import { DecodeError } from "../../src/errors.js";
import { defaultMaxValues } from "../../src/limits.js";
import { isCompressed, readCompressed } from "../../src/msgpack/read/lz4.js";
import { PayloadError } from "../payloads/errors.js";
import type { WireCodecs } from "../payloads/wire-codecs.js";
import { explain, guessFormat } from "./explain.js";
import { decodePayload, type Encoding, guessEncoding } from "./payload-text.js";
import { Damage, type Row, type Rows } from "./rows.js";
import { soundWrappingOf } from "./wrapping.js";

export type { Row as InspectedRow };

export interface Inspection {
  /** How the input spelled the payload. */
  encoding: Encoding;
  format: Format;
  /** Neither the options nor a contract gave the format. */
  isGuess: boolean;
  typeName: string | undefined;
  /** The payload, and after a compressed one what it expands to. */
  parts: Iterable<InspectedPart>;
}

export interface InspectedPart {
  bytes: Uint8Array;
  /** Made as they are asked for. If the payload is damaged, or its type's reader refuses it, a `PayloadError` ends them. */
  rows: Iterable<Row>;
}

/** What the schemas say of a payload. */
interface Known {
  codecs: WireCodecs;
  type: Declaration;
  format?: Format;
}

/** What `everwire inspect` shows. */
export async function inspect(input: Uint8Array, options: ScriptOptions = {}): Promise<Inspection> {
  const { config } = loadConfig(asProjectOptions(options));
  const encoding = config.encoding ?? guessEncoding(input);
  const bytes = decodePayload(input, encoding);
  if (!bytes) {
    const rule = encoding === "hex" ? ", which has two digits for each byte" : "";
    throw new PayloadError(`The input is not ${encoding}${rule}.`, "If it is not meant to be, set --encoding.");
  }
  const { manifest } = soundWrappingOf(bytes);
  // The schemas are read only when they are asked for, or when a contract may know the envelope's manifest.
  const isAsked = config.type !== undefined || options.input !== undefined;
  const mayKnow = isAsked || (manifest !== undefined && config.contracts);
  const known = mayKnow ? await findKnown(manifest, isAsked, options) : undefined;
  const given = config.from ?? known?.format;
  const format = given ?? guessFormat(bytes);
  const remedy = given ? undefined : "If it is in another format, set --from.";
  const { maxDepth, maxValues = defaultMaxValues } = config;

  function* rowsOf(part: Uint8Array, as: Known | undefined): Rows {
    try {
      yield* explain(part, format, as?.codecs.catalog, as && reference(as.type.id));
    } catch (error) {
      if (!(error instanceof Damage)) throw error;
      throw new PayloadError(`The payload is damaged at byte ${error.offset}. ${error.message}`, remedy);
    }
    if (!as) return;
    // Well-formed bytes may still not be a value of the type, and only the real reader can say.
    const { codecs, type } = as;
    const limits = { types: codecs.types, maxDepth, maxValues };
    try {
      read(part, format, (payload) => codecs.codec(type, format).decode(payload, limits));
    } catch (error) {
      if (!(error instanceof PayloadError && error.message.endsWith("maxValues."))) throw error;
      const value = `it has more than ${plural(maxValues, "value")}. Raise --max-values to have a reader try it.`;
      yield { start: part.length, end: part.length, depth: 0, label: "not checked", value };
    }
  }

  function* parts(whole: Uint8Array): Generator<InspectedPart> {
    const isPacked = format === "msgpack" && isCompressed(whole.subarray(soundWrappingOf(whole, format).payloadStart));
    yield { bytes: whole, rows: rowsOf(whole, isPacked ? undefined : known) };
    if (!isPacked) return;
    const plain = read(whole, format, (payload) => decode("LZ4", readCompressed, payload));
    yield { bytes: plain, rows: rowsOf(plain, known) };
  }

  const typeName = known?.type.fullName;
  return { encoding, format, isGuess: !given, typeName, parts: { [Symbol.iterator]: () => parts(bytes) } };
}

/** `type` as an option goes before the manifest's contract, and that before the config's `type`. */
async function findKnown(
  manifest: string | undefined,
  isAsked: boolean,
  options: ScriptOptions,
): Promise<Known | undefined> {
  // These are slow to load, and many payloads are looked at without a schema.
  const [{ loadProject }, { WireCodecs }, { chooseType }] = await Promise.all([
    import("../../codegen/project/index.js"),
    import("../payloads/wire-codecs.js"),
    import("../payloads/choose-type.js"),
  ]);
  const project = loadProject(asProjectOptions(options));
  const codecs = new WireCodecs(project.schema);
  const version = project.schema.contracts
    .flatMap(({ versions }) => versions)
    .find((candidate) => candidate.manifest === manifest);
  if (version && options.type === undefined) {
    return { codecs, type: codecs.catalog.get(version.type), format: version.format };
  }
  return isAsked ? { codecs, type: chooseType(project, codecs.catalog) } : undefined;
}

/** Runs a reader on what follows any envelope or header. */
function read<Result>(bytes: Uint8Array, format: Format, reader: (payload: Uint8Array) => Result): Result {
  const { payloadStart } = soundWrappingOf(bytes, format);
  try {
    return reader(bytes.subarray(payloadStart));
  } catch (cause) {
    if (!(cause instanceof DecodeError)) throw cause;
    const message = `A reader refuses it at byte ${payloadStart + cause.offset}. ${cause.path}: ${reasonOf(cause)}.`;
    throw new PayloadError(message, undefined, { cause });
  }
}
