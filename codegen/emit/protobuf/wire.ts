import * as protobufRuntime from "../../../src/protobuf/index.js";
import { type Code, identifier, runtime as runtimes } from "../code/index.js";
import { FormatCode } from "../codec/index.js";

export const protobuf = new FormatCode("protobuf");

export const runtime: typeof runtimes.protobuf = runtimes.protobuf;
export const support: typeof runtimes.support = runtimes.support;

type RuntimeName = keyof typeof protobufRuntime;

/** A function of the runtime or, for speed, its faster namesake if it has one. */
export function variant(name: RuntimeName, favoursSpeed: boolean): Code {
  const fast = `${name}Fast`;
  return runtime(favoursSpeed && fast in protobufRuntime ? (fast as RuntimeName) : name);
}

/** The name of a field in an error's path. The field of a box has none. */
export type Step = string | undefined;

export const reader = identifier("reader");
export const writer = identifier("writer");
export const value = identifier("value");
