import { type Catalog, type Declaration, hasCodec, typesWithin } from "../../model/index.js";
import { emitCodecs } from "../codec/index.js";
import type { Output } from "../output.js";
import { declareReader, declareWriter } from "../self-describing/index.js";
import { dialect } from "./dialect.js";
import { enumTable } from "./names.js";

export function emitJson(output: Output): void {
  let writtenAsZero = new Set<string>();
  emitCodecs(output, {
    format: dialect.format,
    // JSON carries every type of the model.
    obstaclesOf: () => [],
    prepare(carried) {
      if (output.options.passedOver) writtenAsZero = withinImplicitRaw(output.catalog, carried);
    },
    readers(unit) {
      if (unit.declaration.kind === "enum") unit.helpers.push(enumTable(unit.declaration));
      return hasCodec(unit.declaration) ? [declareReader(unit, dialect)] : [];
    },
    writers: (unit) => (hasCodec(unit.declaration) ? [declareWriter(unit, dialect)] : []),
    readersWrite: ({ id }) => writtenAsZero.has(id),
  });
}

/** A missing raw field reads as the text of its zero value, which takes the writers of these. */
function withinImplicitRaw(catalog: Catalog, declarations: Declaration[]): Set<string> {
  const types = declarations
    .flatMap((declaration) => (declaration.kind === "message" ? declaration.fields : []))
    .flatMap(({ presence, type }) => (presence === "implicit" && type.kind === "raw" ? typesWithin(type) : []));
  return catalog.reachable(types.flatMap((type) => (type.kind === "reference" ? type.id : [])));
}
