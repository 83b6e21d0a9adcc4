import { wireFormats } from "../../codegen/wire/index.js";
import type { Extension } from "../matrix.js";
import { type Cell, currentLabel, type Finding, type Witness, worstOf } from "../report.js";
import { hexOf } from "../running/show.js";
import { toStored } from "../values/stored.js";
import type { VersionReader } from "./reading/readers.js";

/** The parts of a check's report that kept records and steps add to. */
export type Found = Parameters<Extension>[0];

/** A cell outside the matrix, where today's schemas read what `writer` gives them. */
export function cellOf(
  writer: string,
  { contract, manifest, format }: Pick<VersionReader, "manifest" | "format"> & { contract?: { name: string } },
  findings: Finding[],
): Cell {
  const root = contract?.name ?? manifest;
  return {
    writer,
    reader: currentLabel,
    direction: "backward",
    format,
    root,
    manifest,
    verdict: worstOf(findings),
    counts: true,
    findings,
  };
}

/** `value` is what the bytes mean, if they can be read. */
export function witnessOf(reader: VersionReader, bytes: Uint8Array, value: unknown, summary: string): Witness {
  const text = wireFormats[reader.format].isText && { text: new TextDecoder().decode(bytes) };
  return { summary, type: reader.declaration.fullName, value: toStored(value ?? null), bytes: hexOf(bytes), ...text };
}

/** How many stored records some kept ones stand for. One that is listed twice counts once. */
export function storedCount(kept: { records: number }[]): number {
  return [...new Set(kept)].reduce((sum, { records }) => sum + records, 0);
}
