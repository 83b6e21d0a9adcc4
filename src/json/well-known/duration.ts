import type { Writer } from "../../bytes/writer.js";
import { fail } from "../../support/failure.js";
import { checkDuration } from "../../support/scalars.js";
import type { Duration } from "../../values.js";
import type { Reader } from "../read/reader.js";
import { readParsed } from "../read/strings.js";
import { putAscii } from "../write/output.js";
import { putNanos } from "./time.js";

/** Ten thousand years, the limit of `google.protobuf.Duration`. */
const longestProtoDuration = 315_576_000_000n;

function parseDuration(text: string): Duration {
  const [, sign, whole, fraction = ""] = /^(-?)(\d{1,19})(?:\.(\d{1,9}))?s$/.exec(text) ?? [];
  if (whole === undefined) fail("wrong_type", 'expected a duration such as "1.5s"');
  const nanos = Number(fraction.padEnd(9, "0"));
  return checkDuration({ seconds: BigInt(sign + whole), nanos: sign ? 0 - nanos : nanos });
}

export function readDuration(reader: Reader): Duration {
  return readParsed(reader, parseDuration);
}

export function writeDuration(writer: Writer, value: Duration): void {
  const { seconds, nanos } = checkDuration(value);
  putAscii(writer, `"${seconds === 0n && nanos < 0 ? "-" : ""}${seconds}`);
  putNanos(writer, Math.abs(nanos));
  putAscii(writer, 's"');
}

function checkProtoDuration(value: Duration): Duration {
  const fits = value.seconds <= longestProtoDuration && value.seconds >= -longestProtoDuration;
  return fits ? value : fail("out_of_range", "the duration is longer than 10,000 years");
}

export function readProtoDuration(reader: Reader): Duration {
  return readParsed(reader, (text) => checkProtoDuration(parseDuration(text)));
}

export function writeProtoDuration(writer: Writer, value: Duration): void {
  writeDuration(writer, checkProtoDuration(checkDuration(value)));
}
