import { type Code, call, code } from "../code/index.js";
import { type Action, arrow } from "./action.js";
import { reader, type Step, value, writer } from "./wire.js";

/** How one value travels: a field, an item of a list, or the value of a map. */
export type Item = ScalarItem | MessageItem;

/** The runtime's functions for a whole list. */
export interface Run {
  reader?: Code | undefined;
  writer?: Code | undefined;
}

export interface ScalarItem {
  kind: "scalar";
  wireType: number;
  read(step: Step): Code;
  write(tag: Code | number, value: Code, step: Step): Action;
  /** The runtime's functions, where they need nothing around them. */
  plainReader?: Code | undefined;
  plainWriter?: Code | undefined;
  /** The test for not being the zero value. A value of the wrong type passes it, and so reaches what refuses it. */
  isSet?: ((value: Code) => Code) | undefined;
  /** The runtime's function that both tests and writes. */
  writerIfSet?: Code | undefined;
  /** Faster than those that take a list of any items, and with their parameters. */
  run?: Run | undefined;
  /** A closed enum: the arguments for `isKnown`. */
  guard?: Code | undefined;
}

export interface MessageItem {
  kind: "message";
  /** Reads the fields between the reader and its end. */
  read: Code;
  write(value: Code): Action;
  plainReader?: Code | undefined;
  plainWriter?: Code | undefined;
  /** Whether its reader can take an earlier value and merge into it. Otherwise it must be given all pieces at once. */
  merges: boolean;
  /** Whether that earlier value has to be cast, since its type is read-only. */
  isReadonly?: boolean | undefined;
}

export function messageItem(plainReader: Code, plainWriter: Code, merges = false): MessageItem {
  const write = (given: Code): Code => call(plainWriter, writer, given);
  return { kind: "message", plainReader, plainWriter, merges, read: call(plainReader, reader), write };
}

export function plainItem(plainReader: Code, plainWriter: Code, wireType: number): ScalarItem {
  return {
    kind: "scalar",
    wireType,
    plainReader,
    plainWriter,
    read: (step) => call(plainReader, reader, step),
    write: (tag, given, step) => call(plainWriter, writer, tag, given, step),
  };
}

/** The item's reading half as a function, for the runtime to call. */
export function readerOf(item: Item): Code {
  return item.plainReader ?? arrow(reader, item.kind === "message" ? item.read : item.read(undefined));
}

export function writerOf(item: Item): Code {
  if (item.plainWriter) return item.plainWriter;
  return item.kind === "message"
    ? arrow(code`writer, value`, item.write(value))
    : arrow(code`writer, tag, value`, item.write(code`tag`, value, undefined));
}

type Change = (value: Code, step: Step) => Code;

/** An item whose values go through `afterRead` and `beforeWrite`. */
export function adapted<Kind extends Item>(item: Kind, afterRead: Change, beforeWrite: Change): Kind {
  return wrapped(item, afterRead, (given, step, write) => write(beforeWrite(given, step))) as Kind;
}

export function wrapped(
  item: Item,
  afterRead: Change,
  aroundWrite: (value: Code, step: Step, write: (wire: Code) => Action) => Action,
): Item {
  if (item.kind === "message") {
    const write = (given: Code): Action => aroundWrite(given, undefined, item.write);
    return { kind: "message", read: afterRead(item.read, undefined), write, merges: false };
  }
  return {
    kind: "scalar",
    wireType: item.wireType,
    guard: item.guard,
    read: (step) => afterRead(item.read(step), step),
    write: (tag, given, step) => aroundWrite(given, step, (wire) => item.write(tag, wire, step)),
  };
}
