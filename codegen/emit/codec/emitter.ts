import { type Declaration, hasCodec } from "../../model/index.js";
import type { Code } from "../code/index.js";
import type { EmitOptions, Output } from "../output.js";
import { carriedDeclarations, type Obstacle } from "./carried.js";
import type { FormatCode } from "./format-code.js";
import { Unit } from "./unit.js";

/** What a format adds to the skeleton that all formats share. */
export interface Emitter {
  format: FormatCode;
  obstaclesOf(declaration: Declaration): Obstacle[];
  /** Sees every declaration that the format carries, before any is emitted. */
  prepare?(carried: Declaration[]): void;
  /** The functions that read `unit.declaration`. An enum without a codec gets its turn too. */
  readers(unit: Unit): Code[];
  /** The functions that write it. A consumer's output has none, so this is then not called. */
  writers(unit: Unit): Code[];
  /** Whether some reader needs the writer of this declaration, so that even a consumer's output has it. */
  readersWrite?(declaration: Declaration): boolean;
}

/** Gives each declaration that the format carries its entry points, then its helpers, readers and writers. */
export function emitCodecs(output: Output, emitter: Emitter): void {
  const { format } = emitter;
  const half = output.options.passedOver ? "readers" : output.options.half;
  const carried = carriedDeclarations(output, format.format, (declaration) => emitter.obstaclesOf(declaration));
  emitter.prepare?.(carried);
  for (const declaration of carried) {
    const unit = new Unit(output.catalog, declaration, format.path(declaration), output.options);
    const functions = [
      ...(half === "writers" ? [] : emitter.readers(unit)),
      ...(half !== "readers" || emitter.readersWrite?.(declaration) ? emitter.writers(unit) : []),
    ];
    const entryPoints = hasCodec(declaration) ? [entryPointsOf(format, declaration, half)] : [];
    const parts = [...entryPoints, ...unit.helpers, ...functions];
    if (parts.length > 0) output.add(unit.path, ...parts);
  }
}

function entryPointsOf(format: FormatCode, declaration: Declaration, half: EmitOptions["half"]): Code {
  if (half === undefined) return format.entryPoints(declaration);
  return half === "readers" ? format.decodeFunction(declaration) : format.encodeFunction(declaration);
}
