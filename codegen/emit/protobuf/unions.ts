import type { Catalog, Union, UnionCase } from "../../model/index.js";
import { tagOf, wireFormats, wireTypes } from "../../wire/index.js";
import { call, code, literal, member, type Part, propertyKey } from "../code/index.js";
import { declaredType } from "../values/index.js";
import { protobuf, reader, runtime, support, value } from "./wire.js";

// A union is a message with a oneof of its cases.

function caseTag(union: Union, unionCase: UnionCase): number {
  return tagOf(wireFormats.protobuf.caseLabel(union, unionCase) as number, wireTypes.delimited);
}

export function unionReader(catalog: Catalog, union: Union): Part {
  const discriminator = propertyKey(union.discriminator);
  const results = union.cases.map((unionCase) => {
    const message = catalog.message(unionCase.message);
    const read = call(runtime("readPieces"), reader, code`result`, protobuf.reader(message));
    const tag = code`${discriminator}: ${literal(unionCase.tag)}`;
    const declaresTag = message.fields.some(({ property }) => property === union.discriminator);
    return code`case ${caseTag(union, unionCase)}: return ${declaresTag ? code`{ ...${read}, ${tag} }` : code`{ ${tag}, ...${read} }`};`;
  });
  return code`const value: ${declaredType(union)} = { ${discriminator}: "$unknown" };
    let result: ${runtime.type("Pieces")} | undefined;
    if (reader.position === reader.end && !reader.nextPiece?.()) ${support("missing")}(${union.discriminator});
    while (${runtime("nextField")}(reader)) {
      switch (reader.tag) {
        ${union.cases.map((unionCase) => code`case ${caseTag(union, unionCase)}: result = ${runtime("locate")}(reader, result); break;`)}
        default: ${runtime("readUnknown")}(reader, value);
      }
    }
    switch (result?.tag) {
      ${results}
      default: return value;
    }`;
}

export function unionWriter(catalog: Catalog, union: Union): Part {
  const cases = union.cases.map((unionCase) => {
    const write = protobuf.writer(catalog.get(unionCase.message));
    return code`case ${literal(unionCase.tag)}: ${runtime("writeMessage")}(writer, ${caseTag(union, unionCase)}, value, ${write}); break;`;
  });
  return code`${support("checkObject")}(value);
    switch (${member(value, union.discriminator)}) {
      ${cases}
      case "$unknown": ${runtime("writeUnknownCase")}(writer, value); break;
      default: ${runtime("refuseCase")}(${union.discriminator});
    }`;
}
