import {
  type Alias,
  type Declaration,
  type Enum,
  hasCodec,
  type Message,
  reference,
  type Type,
} from "../../model/index.js";
import { type Code, code, type Part } from "../code/index.js";
import { carriedDeclarations } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType, draftType, fillDefaults, valueType } from "../values/index.js";
import { memberTestFunction } from "./enums.js";
import { writeField } from "./field-writer.js";
import { needsBox, peel } from "./layers.js";
import { mergeableMessages } from "./mergeable.js";
import { MessageReader } from "./message-reader.js";
import { messageWriter } from "./message-writer.js";
import { obstacleFinder } from "./obstacles.js";
import { boxField, Planner } from "./planner.js";
import { unionReader, unionWriter } from "./unions.js";
import { protobuf, runtime, value } from "./wire.js";

export function emitProtobuf(output: Output): void {
  const { catalog } = output;
  const carried = carriedDeclarations(output, "protobuf", obstacleFinder(catalog, catalog.schema.declarations));
  const planner = new Planner(catalog, mergeableMessages(catalog, carried));
  for (const declaration of carried) {
    const path = protobuf.path(declaration);
    const memberTest = declaration.kind === "enum" && memberTestFunction(declaration);
    if (memberTest) output.add(path, memberTest);
    if (!hasCodec(declaration)) continue;
    output.add(path, protobuf.entryPoints(declaration), ...functionsOf(planner, declaration));
    for (let box = planner.boxes.shift(); box; box = planner.boxes.shift()) {
      const type = valueType(catalog, box.type, box.owner.readonly);
      output.add(
        path,
        ...declare({ module: box.owner.module, name: box.name }, type, boxBodies(planner, box.owner, box.type)),
      );
    }
  }
}

interface Bodies {
  read: Part;
  write: Part;
}

function declare(
  owner: Pick<Declaration, "module" | "name" | "hooks">,
  type: Code,
  { read, write }: Bodies,
): [Code, Code] {
  const { module, name, hooks } = owner;
  return [
    protobuf.writeFunction({ module, name, hooks, type, body: write }, runtime("writeHooked")),
    protobuf.readFunction({ module, name, hooks, type, body: read }),
  ];
}

function functionsOf(planner: Planner, declaration: Declaration): Code[] {
  if (declaration.kind === "message") return messageFunctions(planner, declaration);
  const { catalog } = planner;
  const bodies =
    declaration.kind === "union"
      ? { read: unionReader(catalog, declaration), write: unionWriter(catalog, declaration) }
      : rootBodies(planner, declaration);
  return declare(declaration, declaredType(declaration), bodies);
}

function messageFunctions(planner: Planner, message: Message): Code[] {
  const { catalog } = planner;
  const plans = message.fields.map((field) => planner.field(message, field, field.property));
  const fields = new MessageReader(plans, message);
  const draft = draftType(message);
  const start = code`value: ${draft} = ${fields.blank(draft)}`;
  const rest = [fields.statements(), fillDefaults(catalog, message, value), code`return value;`];
  const type = declaredType(message);
  const [write, read] = declare(message, type, {
    read: [code`const ${start};`, rest],
    write: messageWriter(catalog, message, plans),
  });
  if (!planner.merges(message)) return [write, read];
  const parameters = code`reader: ${protobuf.runtimeType("Reader")}, ${start}`;
  return [write, code`export function ${protobuf.reader(message)}(${parameters}): ${type} {\n${rest}\n}`];
}

/** A payload is always a message, so any other type goes in a box. */
function rootBodies(planner: Planner, declaration: Alias | Enum): Bodies {
  const type = declaration.kind === "alias" ? declaration.type : reference(declaration.id);
  const item = needsBox(peel(planner.catalog, type)) ? undefined : planner.item(declaration, type);
  if (item?.kind !== "message") return boxBodies(planner, declaration, type);
  return { read: code`return ${item.read};`, write: item.write(value) };
}

function boxBodies(planner: Planner, owner: Declaration, type: Type): Bodies {
  const plan = planner.field(owner, boxField(type, owner.position), undefined);
  const fields = new MessageReader([plan], {});
  const box = code`${protobuf.runtimeType("Box")}<${valueType(planner.catalog, type, owner.readonly)}>`;
  return {
    read: [code`const value: ${box} = ${fields.blank(box)};`, fields.statements(), code`return value.value;`],
    write: writeField(plan, value),
  };
}
