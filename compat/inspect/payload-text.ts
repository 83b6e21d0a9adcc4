import { Buffer } from "node:buffer";
import type { Config } from "../../codegen/config/index.js";
import { toUtf8 } from "../../codegen/project/decode-text.js";

export type Encoding = NonNullable<Config["encoding"]>;

/** The payload that `input` spells in an encoding, or undefined if it is not in that one. */
export function decodePayload(input: Uint8Array, encoding: Encoding): Uint8Array | undefined {
  if (encoding === "bytes") return hasByteOrderMark(input) ? (toUtf8(input) ?? input) : input;
  const digits = encoding === "hex" ? hexDigits(input) : base64Digits(input);
  return digits === undefined || (encoding === "hex" && digits.length % 2) ? undefined : Buffer.from(digits, encoding);
}

export function guessEncoding(input: Uint8Array): Encoding {
  // A line feed is also the tag of Protobuf's field 1, and the text in that field may well be all digits.
  if (input[0] === 0x0a) return "bytes";
  if (hexDigits(input) !== undefined) return "hex";
  return base64Digits(input) === undefined ? "bytes" : "base64";
}

/** As debuggers, PostgreSQL and packet analysers print them. */
function hexDigits(input: Uint8Array): string | undefined {
  const digits = textOf(input).replace(/0x|\\x|[ \t\r\n,:]/gi, "");
  return /^[\da-f]+$/i.test(digits) ? digits : undefined;
}

function base64Digits(input: Uint8Array): string | undefined {
  const digits = textOf(input)
    .replace(/^ +|[\r\n]/g, "")
    .trimEnd();
  return /^[\w+/-]+={0,2}$/.test(digits) && digits.length % 4 !== 1 ? digits : undefined;
}

function textOf(input: Uint8Array): string {
  return Buffer.from(decodePayload(input, "bytes") ?? input).toString("latin1");
}

/** No Protobuf or MessagePack payload starts with one, so it can only be text. */
function hasByteOrderMark(input: Uint8Array): boolean {
  return /^(efbbbf|fffe|feff)/.test(Buffer.from(input.subarray(0, 3)).toString("hex"));
}
