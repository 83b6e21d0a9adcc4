import { Diagnostics, type Format, formats, type RequestedOutput, type Schema } from "../model/index.js";
import { emitBinders } from "./bind/index.js";
import { emitContracts } from "./contracts/index.js";
import { emitEquality } from "./equality/index.js";
import { emitFieldMasks } from "./field-mask/index.js";
import { emitJson } from "./json/index.js";
import { emitMsgpack } from "./msgpack/index.js";
import { type EmitOptions, type GeneratedFile, Output } from "./output.js";
import { emitPatches } from "./patch/index.js";
import { emitProtobuf } from "./protobuf/index.js";
import { emitRegistry } from "./registry/index.js";
import { emitDescriptors, emitGrpc, emitRpc } from "./services/index.js";
import { emitTypes } from "./types/index.js";
import { emitValidators } from "./validate/index.js";
import { emitViews } from "./views/index.js";
import { emitZod } from "./zod/index.js";

type Emitter = (output: Output) => void;

const formatEmitters: Record<Format, Emitter> = { protobuf: emitProtobuf, msgpack: emitMsgpack, json: emitJson };

/** These write nothing when the schema has nothing for them. */
const standingEmitters: Emitter[] = [emitContracts, emitRegistry, emitViews];

const requestedEmitters: Record<RequestedOutput, Emitter> = {
  equality: emitEquality,
  grpc: emitGrpc,
  rpc: emitRpc,
  descriptors: emitDescriptors,
  validate: emitValidators,
  zod: emitZod,
  patch: emitPatches,
  bind: emitBinders,
  "field-mask": emitFieldMasks,
};

export function emitFiles(schema: Schema, options: EmitOptions, diagnostics: Diagnostics): GeneratedFile[] {
  return emitOutput(schema, options, diagnostics).files();
}

/** The code before it is printed, with what the emitters found out on the way. */
export function emitOutput(schema: Schema, options: EmitOptions, diagnostics: Diagnostics): Output {
  const output = new Output(schema, options, diagnostics);
  emitTypes(output);
  emitFormats(output);
  if (options.passedOver) emitContracts(output);
  else if (!options.only) for (const emit of standingEmitters) emit(output);
  for (const [name, emit] of Object.entries(requestedEmitters)) if (options.emit.includes(name)) emit(output);
  diagnostics.throwIfFailed();
  return output;
}

/** For each format, the ids of the declarations that it can carry. `diagnostics` gets the obstacles of the others. */
export function availableCodecs(
  schema: Schema,
  wanted?: readonly Format[],
  diagnostics = new Diagnostics(),
): Record<Format, Set<string>> {
  const options = { formats: wanted, emit: [], importExtension: "js", projectPath: "..", planOnly: true } as const;
  const output = new Output(schema, options, diagnostics);
  emitFormats(output);
  return output.codecs;
}

export function emitFormats(output: Output): void {
  for (const format of formats) if (output.options.formats?.includes(format) ?? true) formatEmitters[format](output);
}
