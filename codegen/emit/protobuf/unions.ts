import type { Catalog, Union, UnionCase } from "../../model/index.js";
import { call, code, literal, member, type Part, propertyKey } from "../code/index.js";
import { declaredType, support } from "../values/index.js";
import { protobuf, reader, runtime, tagOf, value, wireTypes } from "./wire.js";

// A union is a message with a oneof, in which each case has the number key + 1.

const caseTag = ({ key }: UnionCase): number => tagOf((key as number) + 1, wireTypes.delimited);

export function unionReader(catalog: Catalog, union: Union): Part {
  const discriminator = propertyKey(union.discriminator);
  const results = union.cases.map((unionCase) => {
    const message = catalog.message(unionCase.message);
    const read = call(runtime("readPieces"), reader, code`result`, protobuf.reader(message));
    const tag = code`${discriminator}: ${literal(unionCase.tag)}`;
    const declaresTag = message.fields.some(({ property }) => property === union.discriminator);
    return code`case ${caseTag(unionCase)}: return ${declaresTag ? code`{ ...${read}, ${tag} }` : code`{ ${tag}, ...${read} }`};`;
  });
  return code`const value: ${declaredType(union)} = { ${discriminator}: "$unknown" };
    let result: ${protobuf.runtimeType("Pieces")} | undefined;
    if (reader.position === reader.end && !reader.nextPiece?.()) ${support("missing")}(${union.discriminator});
    while (${runtime("nextField")}(reader)) {
      switch (reader.tag) {
        ${union.cases.map((unionCase) => code`case ${caseTag(unionCase)}: result = ${runtime("locate")}(reader, result); break;`)}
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
    return code`case ${literal(unionCase.tag)}: ${runtime("writeMessage")}(writer, ${caseTag(unionCase)}, value, ${write}); break;`;
  });
  return code`${support("checkObject")}(value);
    switch (${member(value, union.discriminator)}) {
      ${cases}
      case "$unknown": ${runtime("writeUnknownCase")}(writer, value); break;
      default: ${runtime("refuseCase")}(${union.discriminator});
    }`;
}
