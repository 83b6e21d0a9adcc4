import { type Declaration, hasCodec, type Message } from "../../model/index.js";
import { type Code, code, type Part } from "../code/index.js";
import { emitCodecs, type Unit } from "../codec/index.js";
import type { Output } from "../output.js";
import { declaredType } from "../values/index.js";
import { statementsOf } from "./action.js";
import { memberTestFunction } from "./enums.js";
import { writeField } from "./field-writer.js";
import { isMergeable } from "./mergeable.js";
import { MessageReader, type ReaderParts, readerInPlace } from "./message-reader.js";
import { messageWriter } from "./message-writer.js";
import { obstacleFinder } from "./obstacles.js";
import { type FieldPlan, Planner } from "./planner.js";
import { isSmall, smallReader } from "./small-reader.js";
import { unionReader, unionWriter } from "./unions.js";
import { protobuf, runtime, smallProtobuf, value } from "./wire.js";

export function emitProtobuf(output: Output): void {
  const { catalog } = output;
  const pairs = (unit: Unit): Pair[] => unit.once(pairsOf, () => pairsOf(unit));
  emitCodecs(output, {
    format: output.options.optimize === "size" ? smallProtobuf : protobuf,
    obstaclesOf: obstacleFinder(catalog, catalog.schema.declarations),
    readers(unit) {
      const memberTest = unit.declaration.kind === "enum" && memberTestFunction(unit.declaration);
      return [...(memberTest ? [memberTest] : []), ...pairs(unit).map((pair) => pair.reader())];
    },
    writers: (unit) => pairs(unit).map((pair) => pair.writer()),
  });
}

/** The two functions for one type, made on demand from one plan. */
interface Pair {
  reader(): Code;
  writer(): Code;
}

type Owner = Pick<Declaration, "module" | "name" | "hooks">;

function pairOf({ module, name, hooks }: Owner, type: Code, read: () => Part, write: () => Part): Pair {
  return {
    reader: () => protobuf.readFunction({ module, name, hooks, type, body: read() }),
    writer: () => protobuf.writeFunction({ module, name, hooks, type, body: write() }, runtime("writeHooked")),
  };
}

/** For the declaration, and for the boxes inside it. */
function pairsOf(unit: Unit): Pair[] {
  const { declaration } = unit;
  if (!hasCodec(declaration)) return [];
  const planner = new Planner(unit);
  const own = ownPair(unit, planner);
  const { module } = declaration;
  return [
    own,
    ...planner.boxes.map(({ name, type, plan }) => boxPair(unit, { module, name }, unit.typeOf(type), plan)),
  ];
}

function ownPair(unit: Unit, planner: Planner): Pair {
  const { catalog, declaration } = unit;
  if (declaration.kind === "message") return messagePair(unit, planner, declaration);
  const type = declaredType(declaration);
  if (declaration.kind === "union") {
    return pairOf(
      declaration,
      type,
      () => unionReader(catalog, declaration),
      () => unionWriter(catalog, declaration),
    );
  }
  const root = planner.root(declaration);
  if (!("kind" in root)) return boxPair(unit, declaration, type, root);
  return pairOf(
    declaration,
    type,
    () => code`return ${root.read};`,
    () => statementsOf(root.write(value)),
  );
}

function messagePair(unit: Unit, planner: Planner, message: Message): Pair {
  const plans = message.fields.map((field) => planner.field(message, field, field.property));
  const type = declaredType(message);
  const merges = isMergeable(unit.catalog, message.id);
  const read = (): ReaderParts =>
    isSmall(unit, message, plans)
      ? smallReader(unit, message, plans, merges)
      : readerInPlace(unit, message, plans, merges);
  const pair = pairOf(
    message,
    type,
    () => read().body,
    () => messageWriter(unit, message, plans),
  );
  const mergingReader = (): Code => {
    const { earlier, body } = read();
    const parameters = code`reader: ${runtime.type("Reader")}, ${earlier}`;
    return code`export function ${protobuf.reader(message)}(${parameters}): ${type} {\n${body}\n}`;
  };
  return merges ? { ...pair, reader: mergingReader } : pair;
}

function boxPair(unit: Unit, owner: Owner, type: Code, plan: FieldPlan): Pair {
  const read = (): Part => {
    const fields = new MessageReader(unit, [plan]);
    const box = code`${runtime.type("Box")}<${unit.typeOf(plan.field.type)}>`;
    return [code`const value: ${box} = ${fields.blank(box)};`, fields.statements(), code`return value.value;`];
  };
  return pairOf(owner, type, read, () => statementsOf(writeField(plan, value)));
}
