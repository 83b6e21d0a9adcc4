import { Code, call, code, type Part } from "../code/index.js";
import { reader, runtime, type Step, value, writer } from "./wire.js";

/** How one value travels: a field, an item of a list, or the value of a map. */
export type Item = ScalarItem | MessageItem;

export interface ScalarItem {
  kind: "scalar";
  wireType: number;
  read(step: Step): Code;
  write(tag: Code | number, value: Code, step: Step): Part;
  /** The runtime's functions, where they need nothing around them. */
  plainReader?: Code | undefined;
  plainWriter?: Code | undefined;
  /** The test for not being the value that Protobuf leaves out. Without it, the value is always written. */
  isSet?: ((value: Code) => Code) | undefined;
  /** The runtime's function that both tests and writes. */
  writerIfSet?: Code | undefined;
  /** An int32 or uint32, for which packed lists have a faster path. */
  smallVarint?: boolean | undefined;
  /** A closed enum: the arguments for `isKnown`. */
  guard?: Code | undefined;
}

export interface MessageItem {
  kind: "message";
  /** Reads the fields between the reader and its end. */
  read: Code;
  write(value: Code): Part;
  plainReader?: Code | undefined;
  plainWriter?: Code | undefined;
  /** Whether its reader can take an earlier value and merge into it. Otherwise it must be given all pieces at once. */
  merges: boolean;
}

export function messageItem(plainReader: Code, plainWriter: Code, merges = false): MessageItem {
  const write = (given: Code): Code => code`${call(plainWriter, writer, given)};`;
  return { kind: "message", plainReader, plainWriter, merges, read: call(plainReader, reader), write };
}

/** The item's reading half as a function, for the runtime to call. */
export function readerOf(item: Item): Code {
  return item.plainReader ?? code`(reader) => ${item.kind === "message" ? item.read : item.read(undefined)}`;
}

export function writerOf(item: Item): Code {
  if (item.plainWriter) return item.plainWriter;
  return item.kind === "message"
    ? arrow(code`writer, value`, item.write(value))
    : arrow(code`writer, tag, value`, item.write(code`tag`, value, undefined));
}

function arrow(parameters: Code, statements: Part): Code {
  const { text } = code`${statements}`;
  return code`(${parameters}) => ${new Code(text.includes("\n") ? `{\n${text}\n}` : text.slice(0, -1))}`;
}

/** The item for the runtime's `read<suffix>` and `write<suffix>`. */
export function plainItem(suffix: string, wireType: number, writeSuffix = suffix): ScalarItem {
  const plainReader = runtime(`read${suffix}`);
  const plainWriter = runtime(`write${writeSuffix}`);
  return {
    kind: "scalar",
    wireType,
    plainReader,
    plainWriter,
    read: (step) => call(plainReader, reader, step),
    write: (tag, given, step) => code`${call(plainWriter, writer, tag, given, step)};`,
  };
}

type Change = (value: Code, step: Step) => Code;

/** An item whose values go through `afterRead` and `beforeWrite`. */
export function adapted(item: Item, afterRead: Change, beforeWrite: Change): Item {
  return wrapped(item, afterRead, (given, step, write) => write(beforeWrite(given, step)));
}

export function wrapped(
  item: Item,
  afterRead: Change,
  aroundWrite: (value: Code, step: Step, write: (wire: Code) => Part) => Part,
): Item {
  if (item.kind === "message") {
    const write = (given: Code): Part => aroundWrite(given, undefined, item.write);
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
