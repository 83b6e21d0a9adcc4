import { type Code, call, code, identifier, type Part } from "../code/index.js";

export const reader = identifier("reader");
export const writer = identifier("writer");
export const value = identifier("value");
export const item = identifier("item");

/** How one value is read. */
export interface Read {
  expression: Code;
  /** The function that the expression calls, if it does no more than pass it the reader. */
  callee?: Code | undefined;
}

/** How one value is checked and written. */
export interface Write {
  /** It evaluates `source` once. */
  expression(source: Code): Code;
  /** The function that the expression calls, if it does no more than pass it the writer and the value. */
  callee?: Code | undefined;
}

const isGiven = (part: Part): boolean => part !== undefined && part !== false;

export function readBy(callee: Code, ...parameters: Part[]): Read {
  return { expression: call(callee, reader, ...parameters), callee: parameters.some(isGiven) ? undefined : callee };
}

export function writeBy(callee: Code, ...parameters: Part[]): Write {
  return {
    expression: (source) => call(callee, writer, source, ...parameters),
    callee: parameters.some(isGiven) ? undefined : callee,
  };
}

/** A read whose result goes through `change`. */
export function readThrough(change: Code | false | undefined, read: Read): Read {
  return change ? { expression: call(change, read.expression) } : read;
}

/** A write whose value goes through `change` first. */
export function writeThrough(change: Code | false | undefined, write: Write): Write {
  return change ? { expression: (source) => write.expression(call(change, source)) } : write;
}

export function readerOf({ expression, callee }: Read): Code {
  return callee ?? code`(reader) => ${expression}`;
}

/** `type` is for where the compiler cannot infer the type of the value. */
export function writerOf({ expression, callee }: Write, type?: Code): Code {
  return callee ?? code`(writer, item${type && code`: ${type}`}) => ${expression(item)}`;
}
