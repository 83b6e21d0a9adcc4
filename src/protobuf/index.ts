// "everwire/runtime/protobuf": what generated Protobuf code calls. Code generated earlier depends on each export.
export { countValues, decode, type Reader } from "../bytes/reader.js";
// Without the code that lets long lengths wait, which matters only where large values nest deeply.
export { encode as encodeSmall, type Writer } from "../bytes/writer.js";
export * from "./fast/read-bytes-list.js";
export * from "./fast/read-maps.js";
export { enter, finishTag, leave, noFields } from "./fast/read-messages.js";
export * from "./fast/read-packed.js";
export * from "./fast/read-scalars.js";
export * from "./fast/write-collections.js";
export * from "./fast/write-messages.js";
export {
  writeBoolFast,
  writeBytesFast,
  writeDoubleFast,
  writeFixed32Fast,
  writeFixed64Fast,
  writeFloatFast,
  writeInt32Fast,
  writeInt64Fast,
  writeSint32Fast,
  writeStringFast,
  writeUint32Fast,
  writeUint64Fast,
} from "./fast/write-scalars.js";
export { readFreeForm, writeFreeForm } from "./free-form.js";
export { takeMarker, writeEmpty, writeNull } from "./markers.js";
export { locateSetItem, peekSetItem, writeSetItem } from "./message-set.js";
export * from "./raw.js";
export * from "./read/enums.js";
export { nextField } from "./read/framing.js";
export * from "./read/lists.js";
export { readEntry, readMap, readMessageEntry, readMessageMap } from "./read/maps.js";
export { type Box, caseValue, readGroup, readMessage, readMessageInto } from "./read/messages.js";
export { locate, type Pieces, readPieces } from "./read/pieces.js";
export * from "./read/scalars.js";
export { keepUnknown, readUnknown, skipField } from "./read/unknown.js";
export * from "./time.js";
export * from "./write/collections.js";
export * from "./write/if-set.js";
export * from "./write/messages.js";
export {
  writeBool,
  writeBytes,
  writeDouble,
  writeFixed32,
  writeFixed64,
  writeFloat,
  writeInt32,
  writeInt64,
  writeSfixed32,
  writeSfixed64,
  writeSint32,
  writeSint64,
  writeString,
  writeUint32,
  writeUint64,
} from "./write/scalars.js";
