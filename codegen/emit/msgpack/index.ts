import { type Alias, type Declaration, hasCodec, type Message, referencesOf } from "../../model/index.js";
import { type Code, code } from "../code/index.js";
import { carriedDeclarations } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType } from "../values/index.js";
import { enumFunctions } from "./enums.js";
import { planMessage } from "./message-plan.js";
import { obstaclesOf } from "./obstacles.js";
import { readMessage } from "./read-message.js";
import { readValue } from "./read-value.js";
import { unionFunctions } from "./unions.js";
import { format, runtime, Unit } from "./unit.js";
import { writeMessage } from "./write-message.js";
import { writeValue } from "./write-value.js";

export function emitMsgpack(output: Output): void {
  const { catalog } = output;
  for (const declaration of carriedDeclarations(output, "msgpack", (each) => obstaclesOf(catalog, each))) {
    const unit = new Unit(catalog, declaration);
    const functions = functionsOf(unit, declaration);
    const entryPoints = hasCodec(declaration) && format.entryPoints(declaration);
    output.add(format.path(declaration), entryPoints, ...unit.constants, ...functions);
  }
}

function functionsOf(unit: Unit, declaration: Declaration): Code[] {
  switch (declaration.kind) {
    case "message":
      return messageFunctions(unit, declaration);
    case "enum":
      return enumFunctions(unit, declaration);
    case "union":
      return unionFunctions(unit, declaration);
    case "alias":
      return aliasFunctions(unit, declaration);
  }
}

function messageFunctions(unit: Unit, message: Message): Code[] {
  const plan = planMessage(unit, message);
  const definition = { module: message.module, name: message.name, hooks: message.hooks, type: declaredType(message) };
  return [
    format.readFunction({ ...definition, body: readMessage(plan, definition.type) }),
    format.writeFunction({ ...definition, body: writeMessage(plan) }),
  ];
}

function aliasFunctions(unit: Unit, alias: Alias): Code[] {
  const { catalog } = unit;
  const definition = { module: alias.module, name: alias.name, hooks: alias.hooks, type: declaredType(alias) };
  const read = readValue(unit, alias.type);
  const write = code`${writeValue(unit, alias.type, code`value`)};`;
  // Lists and maps are no level of their own, so an alias that can hold itself without a message must be one.
  const reached = new Set(referencesOf(alias));
  for (const id of reached)
    if (catalog.get(id).kind === "alias") for (const next of referencesOf(catalog.get(id))) reached.add(next);
  if (!reached.has(alias.id)) {
    return [
      format.readFunction({ ...definition, body: code`return ${read};` }),
      format.writeFunction({ ...definition, body: write }),
    ];
  }
  const descend = runtime("descend");
  return [
    format.readFunction({
      ...definition,
      body: code`${descend}(reader);\nconst value = ${read};\nreader.depth++;\nreturn value;`,
    }),
    format.writeFunction({ ...definition, body: code`${descend}(writer);\n${write}\nwriter.depth++;` }),
  ];
}
