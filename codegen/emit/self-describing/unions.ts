import type { Field, Message, Union, UnionCase } from "../../model/index.js";
import { type Code, code, literal, propertyKey, runtime, userExport } from "../code/index.js";
import { caseType } from "../types/index.js";
import { declaredType, getProperty, isInherited } from "../values/index.js";
import { value } from "./access.js";
import type { Bodies } from "./dialect.js";
import { isConstant, type MessagePlan, planMessage } from "./plan.js";
import { readMessage } from "./read-message.js";
import { Scope } from "./scope.js";
import { writeMessage } from "./write-message.js";

// A message's own functions serve a case where they deal with the tag rightly. Elsewhere it gets a pair of its own.

export function unionBodies(scope: Scope, union: Union): Bodies {
  const { unions, runtime } = scope.dialect;
  const { discriminator, cases } = union;
  return {
    read() {
      const { opening, tag, unknownCase } = unions.read(scope, union);
      return code`${opening}
        switch (${tag}) {
          ${cases.map((each) => code`case ${literal(each.tag)}: return ${readCase(scope, union, each)};`)}
          default: return ${unknownCase};
        }`;
    },
    write: () => code`${checkObject}(value);
      switch (${getProperty(value, discriminator)}) {
        ${cases.map((each) => code`case ${literal(each.tag)}: ${writeCase(scope, union, each)} break;`)}
        default: ${runtime("writeUnknownCase")}(writer, value, ${discriminator});
      }`,
  };
}

const checkObject = runtime.support("checkObject");

function readCase(scope: Scope, union: Union, unionCase: UnionCase): Code {
  const { catalog, unit, dialect } = scope;
  const message = catalog.message(unionCase.message);
  const own = ownTag(message.fields, union);
  if (own && isConstant(own)) return code`${dialect.format.reader(message)}(reader)`;
  const { plan, name } = planCase(scope, union, unionCase);
  const type = caseType(catalog, union, unionCase);
  unit.helpers.push(dialect.format.readFunction({ module: union.module, name, type, body: readMessage(plan, type) }));
  const read = code`${dialect.format.symbol(union, `read${name}`)}(reader)`;
  if (!message.hooks) return read;
  const hooked = code`${runtime.support("afterDecode")}<${declaredType(message)}>(${userExport(message.hooks)}, ${read})`;
  return code`{ ...${hooked}, ${propertyKey(union.discriminator)}: ${literal(unionCase.tag)} }`;
}

function writeCase(scope: Scope, union: Union, unionCase: UnionCase): Code {
  const { catalog, unit, dialect } = scope;
  const { format, wire } = dialect;
  const message = catalog.message(unionCase.message);
  const type = declaredType(message);
  const own = ownTag(message.fields, union);
  const isInline = wire.unionLayout(union) === "inline";
  const servesAsItIs = own
    ? isConstant(own) && (!isInline || typeof wire.label(message, own) === "string")
    : !isInline && !message.extras;
  let write = format.writer(message);
  if (!servesAsItIs) {
    const { plan, name } = planCase(scope, union, unionCase);
    const body = writeMessage(plan, !isInline && !own);
    unit.helpers.push(format.writeFunction({ module: union.module, name, type, hooks: message.hooks, body }));
    write = format.symbol(union, `write${name}`);
  }
  const statement = code`${write}(writer, ${isInherited(union.discriminator) ? code`value as ${type}` : value});`;
  const opening = dialect.unions.openCase(union, unionCase);
  return opening ? code`${opening} ${statement}` : statement;
}

function ownTag(fields: readonly Field[], { discriminator }: Union): Field | undefined {
  return fields.find(({ property }) => property === discriminator);
}

/** The plan for a case's message with the tag as its first field, and the name of its functions. */
function planCase(
  { catalog, unit, dialect }: Scope,
  union: Union,
  unionCase: UnionCase,
): { plan: MessagePlan; name: string } {
  return unit.once(unionCase, () => {
    const message = catalog.message(unionCase.message);
    const [tag, ...fields] = catalog.caseMessage(union, unionCase).fields as [Field, ...Field[]];
    // The tag keeps the key of the field that it replaces.
    const key = ownTag([...message.fields, ...(unit.passedOver(message) ?? [])], union)?.key;
    const tagged: Message = {
      ...message,
      layout: dialect.wire.unionLayout(union) === "inline" ? "names" : message.layout,
      fields: [key === undefined ? tag : { ...tag, key }, ...fields],
    };
    const plan = planMessage(new Scope(unit, dialect, message), tagged, tagged.fields[0]);
    return { plan, name: unit.partName(`as${message.name}`) };
  });
}
