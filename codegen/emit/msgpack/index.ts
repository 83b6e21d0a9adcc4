import { wireFormats } from "../../wire/index.js";
import { emitCodecs } from "../codec/index.js";
import type { Output } from "../output.js";
import { type Dialect, declareReader, declareWriter } from "../self-describing/index.js";
import { enumReaders, enumWriter } from "./enums.js";
import { format, runtime } from "./names.js";
import { obstaclesOf } from "./obstacles.js";
import { reading } from "./read-message.js";
import { table, unions } from "./tables.js";
import { values } from "./values.js";
import { writing } from "./write-message.js";

const dialect: Dialect = { format, wire: wireFormats.msgpack, runtime, values, table, reading, writing, unions };

export function emitMsgpack(output: Output): void {
  emitCodecs(output, {
    format,
    obstaclesOf: (declaration) => obstaclesOf(output.catalog, declaration),
    readers: (unit) =>
      unit.declaration.kind === "enum" ? enumReaders(unit, unit.declaration) : [declareReader(unit, dialect)],
    writers: (unit) => [
      unit.declaration.kind === "enum" ? enumWriter(unit, unit.declaration) : declareWriter(unit, dialect),
    ],
  });
}
