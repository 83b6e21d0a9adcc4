import type { Catalog, Field, Message, Type } from "../../model/index.js";
import { type Code, code, generated, join } from "../code/index.js";
import type { Output } from "../output.js";
import { initType } from "../types/init.js";
import { createFunction, declaredType, support } from "../values/index.js";

export function emitFieldMasks(output: Output): void {
  const { catalog } = output;
  for (const message of output.declarations) {
    if (message.kind !== "message" || message.wellKnown) continue;
    output.add(pathOf(message), functions(catalog, message), table(catalog, message));
  }
}

function pathOf({ module }: Message): string {
  return `${module}.field-mask`;
}

function tableName(message: Message): Code {
  return generated(pathOf(message), `fieldsOf${message.name}`);
}

function functions(catalog: Catalog, message: Message): Code {
  const type = declaredType(message);
  const paths = support.type("FieldPaths");
  const apply = generated(pathOf(message), `apply${message.name}Mask`);
  const pick = generated(pathOf(message), `pick${message.name}`);
  return code`export function ${apply}(target: ${type}, source: ${initType(catalog, message)}, mask: ${paths}): ${type} {
    return ${support("applyMask")}(${tableName(message)}, target, source, mask);
  }

  export function ${pick}(value: ${type}, mask: ${paths} | undefined): ${type} {
    return ${support("pickMask")}(${tableName(message)}, value, mask);
  }`;
}

function table(catalog: Catalog, message: Message): Code {
  return code`export const ${tableName(message)}: ${support.type("Maskable")} = () => ({
    typeName: ${message.fullName},
    create: ${createFunction(message)},
    fields: [
      ${message.fields.map((field) => code`${entry(catalog, field)},`)}
    ],
  });`;
}

function entry(catalog: Catalog, { name, property, oneof, type }: Field): Code {
  const withoutNull = (part: Type): Type => {
    const resolved = catalog.resolve(part);
    return resolved.kind === "nullable" ? withoutNull(resolved.type) : resolved;
  };
  const held = withoutNull(type);
  const inner = catalog.declarationOf(held.kind === "map" ? withoutNull(held.value) : held);
  const facts = [
    name !== property && code`name: ${name}`,
    code`property: ${property}`,
    oneof !== undefined && code`oneof: ${oneof}`,
    held.kind === "map" && code`map: true`,
    inner?.kind === "message" && !inner.wellKnown && code`message: ${tableName(inner)}`,
  ];
  return code`{ ${join(facts, ", ")} }`;
}
