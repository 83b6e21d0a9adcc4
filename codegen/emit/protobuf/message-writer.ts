import type { Catalog, LiteralType, Message } from "../../model/index.js";
import { type Code, call, code, literal, local, type Part } from "../code/index.js";
import { isPresent, objectCheck, type Unit } from "../codec/index.js";
import { getProperty, isInherited } from "../values/index.js";
import { type Action, caseOf, statementsOf, when } from "./action.js";
import { hasOwnLoop, writeField, writeIfSet } from "./field-writer.js";
import type { FieldPlan } from "./planner.js";
import { runtime, support, value } from "./wire.js";

/** The statements that write `value`. Fields go in the order of their numbers, as protoc writes them. */
export function messageWriter(unit: Unit, message: Message, plans: FieldPlan[]): Part {
  const { catalog, favoursSpeed } = unit;
  const absentable = new Set(
    message.fields.filter(({ presence }) => presence === "optional").map(({ oneof, property }) => oneof ?? property),
  );
  // Engines look a property up quickly in up to four shapes of object. With more, it pays to do that only once.
  const hasManyShapes = favoursSpeed && absentable.size > 2;
  const variables = new Map<string, Code>();
  const actions: Action[] = [];

  /** An inherited name always needs a variable, as TypeScript does not narrow the call that reads it. */
  function access(property: string, isUsedOften: boolean): Code {
    if (!isUsedOften && !isInherited(property)) return getProperty(value, property);
    if (!variables.has(property)) {
      // The variables of converters have this form.
      const variable = local(property.startsWith("wire_") ? "" : property, variables.size);
      variables.set(property, variable);
      actions.push(code`const ${variable} = ${getProperty(value, property)}`);
    }
    return variables.get(property) as Code;
  }

  const checkedOneofs = new Set<string>();
  for (const run of runsOf(plans)) {
    const [plan] = run as [FieldPlan];
    const { oneof, property, presence } = plan.field;
    const isTested = presence === "optional" || plan.shape.kind === "single";
    const given = access(oneof ?? property, hasOwnLoop(plan) || (hasManyShapes && isTested));
    if (oneof === undefined) actions.push(fieldWriter(catalog, plan, given));
    else {
      const isFirst = checkedOneofs.size < checkedOneofs.add(oneof).size;
      const others = isFirst && plans.filter((other) => other.field.oneof === oneof && !run.includes(other));
      actions.push(oneofWriter(given, oneof, run, others));
    }
  }

  return [
    objectCheck(unit, message),
    actions.map(statementsOf),
    code`if (value.$unknown) ${runtime("writeUnknown")}(writer, value.$unknown);`,
  ];
}

function fieldWriter(catalog: Catalog, plan: FieldPlan, given: Code): Action {
  const { field } = plan;
  if (field.number === undefined) {
    const expected = literal((catalog.resolve(field.type) as LiteralType).value);
    return call(support("checkLiteral"), given, expected, field.property);
  }
  if (field.presence !== "optional") return writeField(plan, given);
  // A union's case may be one that this format has no data for.
  const isUnion = catalog.declarationOf(field.type)?.kind === "union";
  const inOneCall = !isUnion && writeIfSet(plan, given);
  return inOneCall || when(isPresent(catalog, field, given, "protobuf"), writeField(plan, given));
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
function oneofWriter(given: Code, oneof: string, run: FieldPlan[], others: FieldPlan[] | false): Action {
  const cases = run.map((plan) => caseOf(plan.field.property, writeField(plan, code`${given}.value`)));
  const check = others && [
    others.map(({ field }) => code`case ${field.property}: break;`),
    code`default: if (${given} !== undefined) ${runtime("refuseCase")}(${oneof});`,
  ];
  return [code`switch (${given}?.case) {\n${cases}\n${check}\n}`];
}
