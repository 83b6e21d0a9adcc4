// "everwire/runtime/msgpack": what generated MessagePack code calls. Code generated earlier depends on each export.
export type { Read, Reader } from "../bytes/reader.js";
export { descend, type Write, type Writer } from "../bytes/writer.js";
export { closeExtras } from "../support/extras.js";
export { checkInt32, checkInt64, checkUint32, checkUint64 } from "../support/numbers.js";
export { checkNoCase } from "../support/oneofs.js";
export { type Fields, type Key, withinField } from "./fields.js";
export {
  openList,
  readBoolKey,
  readByteList,
  readBytesList,
  readDoubleList,
  readIntegerKey,
  readIntegerList,
  readList,
  readMap,
  readTuple,
  roomFor,
} from "./read/collections.js";
export { isUndeclared, keepUndeclared, meetUndeclared, readDeclared, refuseUndeclared } from "./read/enums.js";
export { readAny, readLiteral } from "./read/free-form.js";
export { isArray, takeNil } from "./read/headers.js";
export {
  extraName,
  extraOf,
  keepUnknown,
  nextEntry,
  openEntries,
  openMessage,
  passUnknown,
  readExtra,
  readUntagged,
  skipAbsent,
  skipFiller,
} from "./read/message.js";
export { decode } from "./read/payload.js";
export { nextField, openFields, openSlots, readKey } from "./read/quick-message.js";
export {
  readBytes,
  readDecimal,
  readDouble,
  readFloat,
  readInt32,
  readInt64,
  readInteger,
  readLoneString,
  readNumber,
  readSafeInteger,
  readString,
  readUint32,
  readUint64,
  readUuid,
} from "./read/quick-scalars.js";
export { readBinary, readBool, readExactInteger, readNumeric, readText, readWhole } from "./read/scalars.js";
export { absentRaw, passOver, readRaw } from "./read/skip.js";
export { readDateTimeOffset, readDuration, readTimestamp } from "./read/time.js";
export { type Cases, readTag, readUnknownCase } from "./read/union.js";
export {
  writeBoolKey,
  writeIntegerKey,
  writeList,
  writeMap,
  writeNullable,
  writeNumberList,
  writeTuple,
} from "./write/collections.js";
export { checkNotNull, writeAny, writeLiteral, writeRaw } from "./write/free-form.js";
export { writeGap, writeNil } from "./write/headers.js";
export {
  checkOneof,
  extraNames,
  notePlaces,
  openArray,
  openMap,
  setCount,
  startMessage,
  writeExtras,
  writeFiller,
} from "./write/message.js";
export { encode } from "./write/payload.js";
export {
  writeBytes,
  writeDecimal,
  writeDouble,
  writeFloat,
  writeInt32,
  writeInt64,
  writeInteger,
  writeKey,
  writeName,
  writeNumber,
  writeSafeInteger,
  writeString,
  writeUint32,
  writeUint64,
  writeUuid,
} from "./write/quick-scalars.js";
export { printDouble, printInteger, printKey, writeBool, writeText } from "./write/scalars.js";
export { writeDateTimeOffset, writeDuration, writeTimestamp } from "./write/time.js";
export { mergeEntries, writeCaseKey, writeUnknown, writeUnknownCase } from "./write/unknown.js";
