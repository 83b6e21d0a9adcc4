// "everwire/runtime/json": what generated JSON codecs call. Code generated earlier depends on each export.

export * from "../bind/index.js";
export { descend, type Write, type Writer } from "../bytes/writer.js";
export * from "../patch/index.js";
export { closeExtras } from "../support/extras.js";
export { checkDouble, checkInt32, checkInt64, checkUint32, checkUint64 } from "../support/numbers.js";
export { checkNoCase } from "../support/oneofs.js";
export { readEnumName, writeEnumName } from "./enum-names.js";
export type { EnumNames } from "./enums.js";
export { type Fields, inField, memberNamed } from "./fields.js";
export { boolKey, matchesGlob, signedKey, unsignedKey } from "./map-keys.js";
export { putPhrase as writeKey } from "./phrases.js";
export { readInt64, readUint64 } from "./read/bigints.js";
export { readBytes, readBytesList } from "./read/bytes.js";
export {
  knownItems,
  readList,
  readMap,
  readTuple,
  unlessEmpty,
} from "./read/collections.js";
export { decode } from "./read/decode.js";
export { fromKnownWire, readEnum, readKnownEnum, scanEnumName } from "./read/enums.js";
export { readFreeForm, readLiteral, readRaw } from "./read/free-form.js";
export { nextMember } from "./read/members.js";
export {
  checkUnset,
  keepOriginal,
  keepUnknown,
  once,
  onceAmong,
  passUnknown,
  readExtra,
  readUnknown,
  type UnknownMembers,
} from "./read/messages.js";
export { readDoubles, readIntegers } from "./read/number-lists.js";
export { readExactInteger, readWhole } from "./read/number-text.js";
export {
  bare,
  readBool,
  readDouble,
  readDoubleText,
  readFloat,
  readInt32,
  readInteger,
  readIntegerKey,
  readLenientBool,
  readNumber,
  readUint32,
} from "./read/numbers.js";
export { passOver } from "./read/pass-over.js";
export { enterField, firstField, firstKeyAt, nextField, nextKeyAt } from "./read/quick-fields.js";
export { scanString, scanUnicode } from "./read/quick-strings.js";
export { peekKind, type Read, type Reader, takeNull } from "./read/reader.js";
export { readParsed, readString, readUnicode } from "./read/strings.js";
export { skipAhead } from "./read/structure.js";
export { peekTag, type ReadsByKind, readAlternatives, readByKind, readUnknownCase } from "./read/unions.js";
export { readPacked, writePacked } from "./well-known/any.js";
export { readDuration, readProtoDuration, writeDuration, writeProtoDuration } from "./well-known/duration.js";
export { readFieldPaths, writeFieldPaths } from "./well-known/field-mask.js";
export { readDateTimeOffset, readTimestamp, writeDateTimeOffset, writeTimestamp } from "./well-known/time.js";
export { writeList, writeMap, writeNullable, writeTuple } from "./write/collections.js";
export { encode, rawOf, stringify } from "./write/encode.js";
export { writeEnum } from "./write/enums.js";
export { writeFreeForm, writeLiteral, writeRaw } from "./write/free-form.js";
export {
  closeKeys,
  closeMessage,
  keysOf,
  mergeUnknown,
  notePlaces,
  openKeys,
  openMessage,
  printKey,
  writeExtras,
  writeUnknown,
} from "./write/messages.js";
export {
  printNumber,
  writeBool,
  writeDouble,
  writeFloat,
  writeInt32,
  writeInt64,
  writeInteger,
  writeIntegers,
  writeNumber,
  writeUint32,
  writeUint64,
} from "./write/numbers.js";
export { writeBytes, writeString, writeText, writeUnicode } from "./write/strings.js";
export { type WritesByKind, writeByKind, writeUnknownCase } from "./write/unions.js";
