import type { Catalog, LiteralType, Message } from "../../model/index.js";
import { type Code, call, code, literal, local, type Part } from "../code/index.js";
import { isPresent } from "../codec/index.js";
import { getProperty, isInherited, support } from "../values/index.js";
import { when, writeField, writeIfSet } from "./field-writer.js";
import type { FieldPlan } from "./planner.js";
import { runtime, value } from "./wire.js";

/** The statements that write `value`. Fields go in the order of their numbers, as protoc writes them. */
export function messageWriter(catalog: Catalog, message: Message, plans: FieldPlan[]): Part {
  const variables = new Map<string, Code>();
  const statements: Part[] = [code`${support("checkObject")}(value);`];

  /** TypeScript narrows a variable, but not the call that reads an inherited name. */
  function access(property: string): Code {
    if (!isInherited(property)) return getProperty(value, property);
    if (!variables.has(property)) {
      const variable = local(`own_${property}`, variables.size);
      variables.set(property, variable);
      statements.push(code`const ${variable} = ${getProperty(value, property)};`);
    }
    return variables.get(property) as Code;
  }

  const checkedOneofs = new Set<string>();
  for (const run of runsOf(plans)) {
    const [plan] = run as [FieldPlan];
    const { field } = plan;
    const given = access(field.oneof ?? field.property);
    if (field.oneof !== undefined) {
      const isFirst = checkedOneofs.size < checkedOneofs.add(field.oneof).size;
      const others = isFirst && plans.filter((other) => other.field.oneof === field.oneof && !run.includes(other));
      statements.push(oneofWriter(given, field.oneof, run, others));
    } else if (field.number === undefined) {
      const expected = literal((catalog.resolve(field.type) as LiteralType).value);
      statements.push(code`${call(support("checkLiteral"), given, expected, field.property)};`);
    } else if (field.presence !== "optional") {
      statements.push(writeField(plan, given));
    } else {
      const condition = isPresent(catalog, field, given, "protobuf");
      const isPlain = !message.messageSet && condition.text.endsWith("!== undefined");
      statements.push(
        (isPlain && writeIfSet(plan, given)) || when(condition, writeField(plan, given, message.messageSet)),
      );
    }
  }
  return [statements, code`if (value.$unknown) ${runtime("writeUnknown")}(writer, value.$unknown);`];
}

/** The fields by number, with neighbours of one oneof together. */
function runsOf(plans: FieldPlan[]): FieldPlan[][] {
  const runs: FieldPlan[][] = [];
  for (const plan of plans.toSorted((a, b) => (a.field.number ?? 0) - (b.field.number ?? 0))) {
    const last = runs.at(-1);
    if (last && plan.field.oneof !== undefined && last[0]?.field.oneof === plan.field.oneof) last.push(plan);
    else runs.push([plan]);
  }
  return runs;
}

/** With `others`, the members that are written later, it also refuses what is no member at all. */
function oneofWriter(given: Code, oneof: string, run: FieldPlan[], others: FieldPlan[] | false): Code {
  const cases = run.map((plan) => {
    const write = code`${writeField(plan, code`${given}.value`)}`;
    const label = code`case ${plan.field.property}:`;
    return write.text.includes("\n") ? code`${label}\n${write}\nbreak;` : code`${label} ${write} break;`;
  });
  const check = others && [
    others.map(({ field }) => code`case ${field.property}: break;`),
    code`default: if (${given} !== undefined) ${runtime("refuseCase")}(${oneof});`,
  ];
  return code`switch (${given}?.case) {\n${cases}\n${check}\n}`;
}
