import type { Union, UnionCase } from "../../model/index.js";
import { type Code, call, code, literal, member, propertyKey, userExport } from "../code/index.js";
import { caseType } from "../types/index.js";
import { declaredType, support } from "../values/index.js";
import type { Bodies } from "./bodies.js";
import { fieldsSymbol, fieldsTable } from "./names.js";
import { readMessage } from "./read-message.js";
import { json, runtimeCall, type Scope } from "./scope.js";
import { writeMessage } from "./write-message.js";

const reader = code`reader`;
const writer = code`writer`;
const value = code`value`;

export function unionBodies(scope: Scope, union: Union): Bodies {
  const { discriminator } = union;
  const cases = union.cases.map((unionCase, index) => ({
    tag: literal(unionCase.tag),
    ...caseCalls(scope, union, unionCase, `${union.name}$${index + 1}`),
  }));
  return {
    read: code`switch (${runtimeCall("peekTag", reader, discriminator)}) {
      ${cases.map(({ tag, read }) => code`case ${tag}:\nreturn ${read};`)}
      default:
        return ${runtimeCall("readUnknownCase", reader, discriminator)};
    }`,
    write: code`${support("checkObject")}(value);
    switch (${member(value, discriminator)}) {
      ${cases.map(({ tag, write }) => code`case ${tag}:\n${write};\nbreak;`)}
      default:
        ${runtimeCall("writeUnknownCase", writer, value, discriminator)};
    }`,
    helpers: cases.map(({ helpers }) => helpers),
  };
}

/** A message that does not declare the tag gets functions of its own here, which take the tag for one more field. */
function caseCalls(
  scope: Scope,
  union: Union,
  unionCase: UnionCase,
  name: string,
): { read: Code; write: Code; helpers?: Code } {
  const { catalog } = scope;
  const message = catalog.message(unionCase.message);
  const own = message.fields.find(({ property }) => property === union.discriminator);
  if (own?.presence === "required" && own.type.kind === "literal") {
    return { read: call(json.reader(message), reader), write: call(json.writer(message), writer, value) };
  }
  const tagged = catalog.caseMessage(union, unionCase);
  const type = caseType(catalog, union, unionCase);
  const fields = fieldsSymbol(union, name);
  const [read, write] = [json.symbol(union, `read${name}`), json.symbol(union, `write${name}`)];
  const caseScope = scope.inside(message);
  const helpers = code`${fieldsTable(fields, tagged)}

    function ${read}(reader: ${json.runtimeType("Reader")}): ${type} {
      ${readMessage(caseScope, tagged, fields, type)}
    }

    function ${write}(writer: ${json.runtimeType("Writer")}, value: ${declaredType(message)}): void {
      ${writeMessage(caseScope, tagged, fields, tagged.fields[0])}
    }`;
  if (!message.hooks) return { read: call(read, reader), write: call(write, writer, value), helpers };
  const hooks = userExport(message.hooks);
  const decoded = code`${support("afterDecode")}<${declaredType(message)}>(${hooks}, ${read}(reader))`;
  return {
    read: code`{ ...${decoded}, ${propertyKey(union.discriminator)}: ${literal(unionCase.tag)} }`,
    write: code`${support("writeHooked")}<${declaredType(message)}>(writer, value, ${hooks}, ${write})`,
    helpers,
  };
}
