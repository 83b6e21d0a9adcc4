import { type Format, formats, reference } from "../../codegen/model/index.js";
import { wireFormats } from "../../codegen/wire/index.js";
import type { Sample } from "../history/revision-file.js";
import { versionsOf } from "../matching/carriers.js";
import { Exchange } from "../matching/exchange.js";
import type { Revision } from "../matching/revision.js";
import { RandomValues } from "../values/random.js";
import { toStored } from "../values/stored.js";
import type { Codecs } from "./codecs.js";
import { hasFailed, Trial } from "./trial.js";

/** The share of optional fields that each sample of a type sets. */
const densities = [1, 0.5];

export function makeSamples(
  revision: Revision,
  roots: string[],
  wanted: readonly Format[] | undefined,
  codecs: Codecs,
): Sample[] {
  const versions = [...versionsOf(revision).values()];
  return roots.flatMap((type) => {
    const trials = formats
      .filter(
        (format) =>
          ((wanted?.includes(format) ?? true) ||
            versions.some((each) => each.type === type && each.format === format)) &&
          codecs.has(revision, type, format),
      )
      .map((format) => new Exchange({ writer: revision, reader: revision, format, between: [], strict: false }))
      .map((exchange) => new Trial(codecs, exchange, type, type));
    const samples = densities.flatMap((density, seed): Sample | [] => {
      const value = new RandomValues(revision, seed, { density, size: 16 }).next(reference(type));
      // Only what reads back today can be expected to read back later.
      const payloads = trials.flatMap((trial) => {
        const outcome = trial.run(value);
        const { format } = trial.exchange;
        return outcome && !hasFailed(outcome)
          ? [[format, Buffer.from(outcome.bytes).toString(encodingOf(format))]]
          : [];
      });
      return payloads.length === 0 ? [] : { type, value: toStored(value), ...Object.fromEntries(payloads) };
    });
    return [...new Map(samples.map((sample) => [JSON.stringify(sample.value), sample])).values()];
  });
}

/** The bytes of a sample's payload. */
export function payloadOf(text: string, format: Format): Uint8Array {
  return Buffer.from(text, encodingOf(format));
}

function encodingOf(format: Format): BufferEncoding {
  return wireFormats[format].isText ? "utf8" : "base64";
}
