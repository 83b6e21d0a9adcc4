import type { Writer } from "../bytes/writer.js";
import type { DecodeOptions } from "../codec.js";
import { DecodeError } from "../errors.js";
import type { Reader } from "../json/read/reader.js";
import { asFailure } from "../support/failure.js";
import { getOwn } from "../support/objects.js";
import { checkOptions } from "../support/options.js";

/** Reads, writes and applies the JSON Merge Patches (RFC 7396) of one type. Generated code gives it its types. */
export interface Patcher {
  /** Given the `target`, a union need not put off a patch that names no case. */
  read(reader: Reader, target?: unknown): unknown;
  write(writer: Writer, patch: unknown): void;
  /** `target` is undefined where there is no value yet. Neither it nor the patch is changed. */
  apply(target: unknown, patch: unknown, options: DecodeOptions): unknown;
}

export type Properties = Record<string, unknown>;

export function partOf(target: unknown, name: string): unknown {
  return target ? getOwn(target as Properties, name) : undefined;
}

/** Built on first use, so that types may refer to each other. */
export function lazyPatcher(build: () => Patcher): Patcher {
  let built: Patcher | undefined;
  const patcher = (): Patcher => {
    built ??= build();
    return built;
  };
  return {
    read: (reader, target) => patcher().read(reader, target),
    write: (writer, patch) => patcher().write(writer, patch),
    apply: (target, patch, options) => patcher().apply(target, patch, options),
  };
}

/** A patch that does not fit its target is bad input, like one that does not decode. */
export function applyPatch<Value>(
  name: string,
  patcher: Patcher,
  value: Value,
  patch: unknown,
  options: DecodeOptions = {},
): Value {
  checkOptions(options);
  try {
    return patcher.apply(value, patch, options) as Value;
  } catch (error) {
    const failure = asFailure(error);
    throw new DecodeError(failure.code, name + failure.path, failure.reason, 0, failure);
  }
}
