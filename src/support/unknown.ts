import type { Reader } from "../bytes/reader.js";
import type { Writer } from "../bytes/writer.js";
import type { Format } from "../codec.js";
import type { UnknownData } from "../values.js";
import { countUnknown } from "./alternatives.js";
import { fail, type Step } from "./failure.js";
import type { Extensible } from "./objects.js";

/** Applies the `unknown` option to something that the schema does not declare. True if it is to be kept. */
export function keepsUnknown({ options }: Reader, what: string, step?: Step): boolean {
  if (options.unknown === "reject") fail("unknown_data", `unknown ${what}`, step);
  return options.unknown !== "drop";
}

/** `keepsUnknown` for the formats that have untagged unions, which hold it against the branch that they are trying. */
export function meetUnknown(reader: Reader, what: string, step?: Step): boolean {
  countUnknown(reader);
  return keepsUnknown(reader, what, step);
}

/** The part of a value's unknown data that `format` writes back, after applying the `unknown` option. */
export function unknownPart<Name extends Format>(
  writer: Writer,
  unknown: UnknownData,
  format: Name,
): UnknownData[Name] | undefined {
  const policy = writer.options.unknown;
  if (policy === "reject" && Object.keys(unknown).some((name) => name !== format)) {
    fail("unknown_data", `${format} cannot hold unknown data from another format`);
  }
  return policy === "drop" ? undefined : unknown[format];
}

/** `unknownPart` for the formats that have untagged unions, which prefer a branch that knows unknown data as such. */
export function unknownToWrite<Name extends Format>(
  writer: Writer,
  unknown: UnknownData,
  format: Name,
): UnknownData[Name] | undefined {
  if (writer.outcomes && Array.isArray(unknown.json ?? unknown.msgpack)) writer.outcomes.unknownCount++;
  return unknownPart(writer, unknown, format);
}

/** What `format` writes for an unknown union case, which has nothing else to it. */
export function unknownCaseToWrite<Name extends Format>(
  writer: Writer,
  value: Extensible,
  format: Name,
): NonNullable<UnknownData[Name]> {
  return (
    unknownToWrite(writer, value.$unknown ?? {}, format) ??
    fail("unknown_data", "an unknown union case can only be written in the format that it was read from")
  );
}

/** Whether an optional union field is left out, because its case is unknown and `format` has no data for it. */
export function isForeignCase(writer: Writer, value: unknown, discriminator: string, format: Format): boolean {
  return (
    (value as Record<string, unknown> | null)?.[discriminator] === "$unknown" &&
    !unknownToWrite(writer, (value as Extensible).$unknown ?? {}, format)
  );
}
