import type { Field, Message, Union, UnionCase } from "../../model/index.js";
import { type Code, code, join, literal, propertyKey, userExport } from "../code/index.js";
import { caseType } from "../types/index.js";
import { declaredType, getProperty, isInherited, support } from "../values/index.js";
import { isConstant, planMessage } from "./message-plan.js";
import { readMessage } from "./read-message.js";
import { format, runtime, type Unit } from "./unit.js";
import { writeMessage } from "./write-message.js";

/** How one case is read and written, with the functions that it needs of its own. */
interface CaseCode {
  read: Code;
  writer: Code;
  functions: Code[];
}

export function unionFunctions(unit: Unit, union: Union): Code[] {
  const { module, name, hooks, discriminator, layout } = union;
  const type = declaredType(union);
  const cases = union.cases.map((unionCase) => ({ ...unionCase, ...caseCode(unit, union, unionCase) }));
  const tags = cases.flatMap(({ key, tag }) => (key === undefined ? [] : code`${key}: ${literal(tag)}`));
  const table = unit.constant(
    "cases",
    format.runtimeType("Cases"),
    code`{
      layout: ${layout},
      discriminator: ${discriminator},
      ${tags.length > 0 && code`tags: { ${join(tags, ", ")} },`}
    }`,
  );

  const read = code`const start = reader.position;
    switch (${runtime("readTag")}(reader, ${table})) {
      ${cases.map(({ tag, read }) => code`case ${literal(tag)}:\nreturn ${read};`)}
      default:
        return { ${propertyKey(discriminator)}: "$unknown", ...${runtime("readUnknownCase")}(reader, start, ${table}) };
    }`;
  const narrowed = (id: string): Code =>
    isInherited(discriminator) ? code`value as ${declaredType(unit.catalog.get(id))}` : code`value`;
  const write = code`${support("checkObject")}(value);
    switch (${getProperty(code`value`, discriminator)}) {
      ${cases.map(
        ({ tag, key, message, writer }) => code`case ${literal(tag)}:
          ${layout === "keyed" && code`${runtime("writeCaseKey")}(writer, ${key});`}
          ${writer}(writer, ${narrowed(message)});
          break;`,
      )}
      default:
        ${runtime("writeUnknownCase")}(writer, value, ${discriminator});
    }`;
  return [
    format.readFunction({ module, name, type, hooks, body: read }),
    format.writeFunction({ module, name, type, hooks, body: write }),
    ...cases.flatMap(({ functions }) => functions),
  ];
}

/** A message's own functions serve where they deal with the tag rightly. Elsewhere the case gets a pair of its own. */
function caseCode(unit: Unit, union: Union, unionCase: UnionCase): CaseCode {
  const { catalog } = unit;
  const message = catalog.message(unionCase.message);
  const own = message.fields.find(({ property }) => property === union.discriminator);
  const isKeyed = union.layout === "keyed";
  const readsTag = own !== undefined && isConstant(own);
  const writesTag = own ? readsTag && (isKeyed || message.layout === "names") : isKeyed && !message.extras;
  const result = {
    read: code`${format.reader(message)}(reader)`,
    writer: format.writer(message),
    functions: [] as Code[],
  };
  if (readsTag && writesTag) return result;

  const tagged = taggedMessage(catalog.caseMessage(union, unionCase), own, isKeyed);
  const plan = planMessage(unit, tagged, tagged.fields[0]);
  const definition = { module: union.module, name: unit.partName(`as${message.name}`) };
  if (!readsTag) {
    const type = caseType(catalog, union, unionCase);
    result.functions.push(format.readFunction({ ...definition, type, body: readMessage(plan, type) }));
    result.read = code`${format.symbol(union, `read${definition.name}`)}(reader)`;
    if (message.hooks) {
      const hooked = code`${support("afterDecode")}<${declaredType(message)}>(${userExport(message.hooks)}, ${result.read})`;
      result.read = code`{ ...${hooked}, ${propertyKey(union.discriminator)}: ${literal(unionCase.tag)} }`;
    }
  }
  if (!writesTag) {
    const body = writeMessage(plan, isKeyed && !own);
    result.functions.push(
      format.writeFunction({ ...definition, type: declaredType(message), hooks: message.hooks, body }),
    );
    result.writer = format.symbol(union, `write${definition.name}`);
  }
  return result;
}

/** The tag keeps the key of the field that it replaces. */
function taggedMessage(message: Message, own: Field | undefined, isKeyed: boolean): Message {
  const key = own?.key;
  return {
    ...message,
    layout: isKeyed ? message.layout : "names",
    fields: message.fields.map((field, index) => (index === 0 && key !== undefined ? { ...field, key } : field)),
  };
}
